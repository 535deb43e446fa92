//! The tokens that `peek_nth` has lexed, and that the lexer has yet to give.
//!
//! The cursor stands past the last of them, and their hooks have run. Each keeps what it takes to
//! put the cursor back before it, except for the user's state.

use crate::generated::lexer::Kind;
use crate::lanes::driver::Lanes;
use crate::lexer::cause::Cause;
use crate::lexer::cursor::Cursor;
use crate::lexer::emitted::Emitted;
use crate::lexer::empty::EmptyMatches;
use crate::lexer::hook_error::HookError;
use crate::lexer::modes::Modes;
use crate::lexer::token::Token;
use crate::lexer::trail::ModeMark;
use crate::source::Source;

pub(crate) const LOOKAHEAD: usize = 8;

/// A token that was lexed ahead, or the end. A `Token` would be copied with its padding, slowly.
#[derive(Clone)]
pub(crate) struct Ahead {
    kind: Option<Kind>,
    start: usize,
    end: usize,
    #[cfg(modes)]
    pub(crate) modes: ModeMark,
    #[cfg(empties)]
    pub(crate) empties: EmptyMatches,
    /// Whether the hook of an earlier match had emitted it.
    #[cfg(hooks)]
    was_waiting: bool,
    #[cfg(actions)]
    cause: Option<Cause>,
    #[cfg(hooks)]
    #[cfg(user_error)]
    error: HookError,
}

impl Ahead {
    #[inline]
    pub(crate) fn token(&self) -> Option<Token> {
        let (kind, start, end) = (self.kind?, self.start, self.end);
        Some(Token { kind, start, end })
    }
}

/// A ring of `count` tokens, which come after `offset`. It is not filled until it is needed.
#[derive(Clone)]
pub(crate) struct Lookahead {
    pub(crate) count: usize,
    pub(crate) offset: usize,
    first: usize,
    ring: Option<[Ahead; LOOKAHEAD]>,
}

impl Lookahead {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            count: 0,
            offset: 0,
            first: 0,
            ring: None,
        }
    }

    #[inline]
    pub(crate) const fn held(&self, index: usize) -> Option<&Ahead> {
        match &self.ring {
            Some(ring) if index < self.count => Some(&ring[(self.first + index) % LOOKAHEAD]),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn held_tokens(&self) -> impl Iterator<Item = Token> + '_ {
        (0..self.count).filter_map(|index| self.held(index)?.token())
    }

    /// Lexes until it holds the token with this `index`, and gives that.
    #[inline]
    pub(crate) fn lex_up_to(
        &mut self,
        index: usize,
        #[cfg(lanes)] driver: &mut Lanes,
        cursor: &mut Cursor,
        source: &Source,
    ) -> Option<Token> {
        if self.count == 0 {
            self.offset = cursor.pos;
        }
        #[cfg(lanes)]
        driver.return_to_queue(cursor);
        while self.count <= index && index < LOOKAHEAD {
            #[cfg(modes)]
            if !cursor.modes.trail.has_room() {
                break;
            }
            // If all were held, a parser that always looks past one would never get to the queue.
            #[cfg(lanes)]
            if let Some(token) = driver.queue.nth(index - self.count) {
                self.go_before(driver);
                return Some(token);
            }
            #[cfg(lanes)]
            let ahead = lex_ahead(cursor, |cursor| driver.next_token(cursor, source));
            #[cfg(not(lanes))]
            let ahead = lex_ahead(cursor, |cursor| cursor.lex_token::<false>(source));
            let blank = || ::core::array::from_fn(|_| ahead.clone());
            let ring = self.ring.get_or_insert_with(blank);
            ring[(self.first + self.count) % LOOKAHEAD] = ahead;
            self.count += 1;
        }
        #[cfg(lanes)]
        self.go_before(driver);
        self.held(index)?.token()
    }

    /// Sees to it that the tokens held here, if any, are given before those of `driver`.
    #[cfg(lanes)]
    #[inline]
    pub(crate) const fn go_before(&self, driver: &mut Lanes) {
        if self.count > 0 {
            driver.queue.set_aside();
        }
    }

    /// Takes the first token. There must be one, or the end.
    #[inline]
    pub(crate) fn take_held(&mut self, cursor: &mut Cursor) -> Option<Token> {
        let ahead = &mut self.ring.as_mut()?[self.first % LOOKAHEAD];
        (self.first, self.count) = ((self.first + 1) % LOOKAHEAD, self.count - 1);
        self.offset = ahead.end;
        #[cfg(modes)]
        cursor.modes.trail.forget(ahead.modes);
        #[cfg(actions)]
        {
            cursor.cause = ahead.cause;
        }
        #[cfg(hooks)]
        #[cfg(user_error)]
        {
            cursor.error.0 = ahead.error.0.take();
        }
        ahead.token()
    }

    /// Drops all the tokens, and puts the cursor back before them.
    #[inline]
    pub(crate) fn rewind(&mut self, cursor: &mut Cursor) {
        if self.count > 0 {
            #[cfg(modes)]
            self.undo_modes(&mut cursor.modes);
            #[cfg(empties)]
            {
                cursor.empties = self.empties_before(cursor);
            }
            #[cfg(hooks)]
            {
                cursor.emitted = self.emitted_before(cursor);
            }
            (cursor.pos, self.count) = (self.offset, 0);
        }
    }

    /// Turns the cursor's `modes` into those before the first token.
    #[cfg(modes)]
    #[inline]
    pub(crate) fn undo_modes(&self, modes: &mut Modes) {
        for ahead in (0..self.count).rev().filter_map(|index| self.held(index)) {
            modes.undo(ahead.modes);
        }
    }

    #[cfg(empties)]
    #[inline]
    pub(crate) fn empties_before(&self, cursor: &Cursor) -> EmptyMatches {
        self.held(0).map_or(cursor.empties, |first| first.empties)
    }

    /// The emitted tokens that were waiting before the first was lexed. Their hook's match has been
    /// passed, so no scan would find them again.
    #[cfg(hooks)]
    #[inline]
    pub(crate) fn emitted_before(&self, cursor: &Cursor) -> Emitted {
        let mut emitted = Emitted::NONE;
        for ahead in (0..self.count).filter_map(|index| self.held(index)) {
            match ahead.kind {
                Some(kind) if ahead.was_waiting => emitted.add(kind, 1),
                _ => return emitted,
            };
        }
        for &(kind, count) in cursor.emitted.runs_left() {
            emitted.add(kind, count);
        }
        emitted
    }
}

#[inline]
fn lex_ahead(cursor: &mut Cursor, step: impl FnOnce(&mut Cursor) -> Option<Token>) -> Ahead {
    #[cfg(modes)]
    let (current, depth) = (cursor.modes.current, cursor.modes.depth);
    #[cfg(modes)]
    {
        cursor.modes.trail.floor = depth;
    }
    #[cfg(actions)]
    {
        cursor.cause = None;
    }
    #[cfg(empties)]
    let empties = cursor.empties;
    #[cfg(hooks)]
    let was_waiting = !cursor.emitted.is_empty();
    let token = step(cursor);
    Ahead {
        kind: token.map(|token| token.kind),
        start: token.map_or(0, |token| token.start),
        end: cursor.pos,
        #[cfg(empties)]
        empties,
        #[cfg(hooks)]
        was_waiting,
        #[cfg(modes)]
        modes: ModeMark {
            current,
            depth: depth as u32,
            popped: (depth - ::core::mem::take(&mut cursor.modes.trail.floor)) as u32,
        },
        #[cfg(actions)]
        cause: cursor.cause,
        #[cfg(hooks)]
        #[cfg(user_error)]
        error: HookError(cursor.error.0.take()),
    }
}
