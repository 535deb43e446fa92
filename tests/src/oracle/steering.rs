//! A lexer under a parser, as `docs/parsers.md` describes it.
//!
//! It keeps a whole cursor with each token that is lexed ahead, so it never has to undo anything.

use super::lexing::{Cursor, Lexed, Lexing};
use super::script::{Cause, Item, Place, SLOTS, Subject, Token};
use std::collections::VecDeque;

const LOOKAHEAD: usize = 8;
const MOST_POPPED: usize = 64;

#[derive(Clone, Default)]
struct Progress {
    /// The cursor after the last token given.
    cursor: Cursor,
    /// What `peek_nth` has lexed, each with the cursor after it.
    ahead: VecDeque<(Option<Lexed>, Cursor)>,
    state: usize,
}

pub(super) struct Steered<'a> {
    lexing: Lexing<'a>,
    now: Progress,
    span: [usize; 2],
    checkpoints: [Progress; SLOTS],
}

impl<'a> Steered<'a> {
    pub fn new(lexing: Lexing<'a>) -> Self {
        Self {
            lexing,
            now: Progress::default(),
            span: [0, 0],
            checkpoints: Default::default(),
        }
    }

    fn take(&mut self) -> Option<Lexed> {
        self.peek_nth(0);
        let (lexed, cursor) = self.now.ahead.pop_front().unwrap();
        self.now.cursor = cursor;
        let [_, start, end] = lexed?.token;
        self.span = [start, end];
        lexed
    }

    /// How many of the modes that were saved before them the tokens ahead have popped.
    fn popped_ahead(&self) -> usize {
        let (mut depth, mut popped) = (self.now.cursor.stack.len(), 0);
        for (_, after) in &self.now.ahead {
            popped += depth - after.lowest_depth;
            depth = after.stack.len();
        }
        popped
    }

    /// Drops the tokens ahead. What their hooks did to the state stays.
    fn steer(&mut self) -> &mut Cursor {
        self.now.ahead.clear();
        self.now.cursor.empties_in_a_row = 0;
        &mut self.now.cursor
    }

    fn clear_span(&mut self) {
        self.span = [self.now.cursor.offset; 2];
    }
}

impl Subject for Steered<'_> {
    fn kind_count(&self) -> usize {
        self.lexing.lexer.kinds.len()
    }

    fn mode_count(&self) -> usize {
        self.lexing.lexer.modes_for_steering().len()
    }

    fn place(&mut self) -> Place {
        let Progress { cursor, state, .. } = &self.now;
        Place {
            span: self.span,
            offset: cursor.offset,
            mode: cursor.mode,
            depth: cursor.stack.len(),
            state: *state,
        }
    }

    fn next(&mut self) -> Option<Token> {
        Some(self.take()?.token)
    }

    fn next_item(&mut self) -> Option<Item> {
        Some(self.take()?.item())
    }

    fn peek(&mut self) -> Option<Token> {
        let before = self.now.clone();
        let token = self.peek_nth(0);
        self.now = before;
        token
    }

    fn peek_nth(&mut self, n: usize) -> Option<Token> {
        while self.now.ahead.len() <= n {
            if n >= LOOKAHEAD || self.popped_ahead() > MOST_POPPED {
                return None;
            }
            let last = self.now.ahead.back();
            let mut cursor = last.map_or(&self.now.cursor, |last| &last.1).clone();
            let lexed = self.lexing.next(&mut cursor, &mut self.now.state);
            self.now.ahead.push_back((lexed, cursor));
        }
        Some(self.now.ahead[n].0?.token)
    }

    fn next_if(&mut self, kind: usize) -> Option<Token> {
        self.peek_nth(0).filter(|token| token[0] == kind)?;
        self.next()
    }

    fn lex_into(&mut self, put: &mut dyn FnMut(Token)) {
        while let Some(token) = self.next() {
            put(token);
        }
        self.clear_span();
    }

    fn add_to_state(&mut self) {
        self.now.state += usize::from(self.lexing.lexer.has_state);
    }

    fn seek(&mut self, offset: usize) -> Result<(), Cause> {
        if self.lexing.input.boundary(offset) != offset {
            return Err(Cause::BadOffset);
        }
        let cursor = self.steer();
        cursor.has_ended &= cursor.offset == offset;
        cursor.offset = offset;
        cursor.emitted.clear();
        Ok(())
    }

    fn goto(&mut self, mode: usize) {
        self.steer().mode = mode;
    }

    fn push(&mut self, mode: usize) -> Result<(), Cause> {
        self.now.cursor.push(mode, self.lexing.lexer)?;
        self.steer();
        Ok(())
    }

    fn pop(&mut self) -> Result<(), Cause> {
        self.now.cursor.pop()?;
        self.steer();
        Ok(())
    }

    fn become_clone(&mut self) {}

    fn save(&mut self, slot: usize) {
        self.checkpoints[slot] = self.now.clone();
    }

    fn restore(&mut self, slot: usize, moved_to: Option<usize>) {
        self.now = self.checkpoints[slot].clone();
        let offset = moved_to.map(|offset| self.lexing.input.boundary(offset));
        if let Some(offset) = offset.filter(|&offset| offset != self.now.cursor.offset) {
            let cursor = self.steer();
            (cursor.offset, cursor.has_ended) = (offset, false);
        }
        self.clear_span();
    }

    fn resume(&mut self, slot: usize, moved_to: Option<usize>) {
        self.restore(slot, moved_to);
    }

    fn lex_at(&mut self, offset: usize) {
        self.now = Progress::default();
        self.now.cursor.offset = self.lexing.input.boundary(offset);
        self.clear_span();
    }
}
