//! Lexing one token at a time.

use crate::generated::lexer::{ACTIONS, Kind, Mode, SKIP, UserState, kind_of};
use crate::generated::scan::{ENTRIES, NO_MATCH, RETRY, scan};
use crate::lexer::cause::Cause;
use crate::lexer::hook::Hook;
use crate::lexer::modes::{Action, Modes};
use crate::lexer::source::{Source, boundary, bytes_of};
use crate::lexer::token::Token;
use crate::scan::decide::decide;
use crate::scan::look_around::{NEIGHBORS, neighbor_before};
use crate::scan::memo::FailureMemo;
use crate::scan::table::{Match, scan_by_table};

/// All that a lexer knows between two tokens.
#[derive(Clone)]
pub(crate) struct Cursor {
    pub(crate) pos: usize,
    #[cfg(actions)]
    pub(crate) modes: Modes,
    #[cfg(user_state)]
    pub(crate) state: UserState,
    /// Where the present chunk starts in the whole input.
    #[cfg(chunks)]
    pub(crate) chunk_offset: usize,
    /// The neighbor before the present chunk.
    #[cfg(look_around)]
    pub(crate) before_chunk: usize,
    #[cfg(memo)]
    pub(crate) memo: FailureMemo<()>,
    /// Why the last error token that a rule matched is one.
    #[cfg(actions)]
    #[cfg(full)]
    pub(crate) cause: Option<Cause>,
}

/// What becomes of a match.
enum Step {
    Token(Kind),
    #[cfg(any(actions, retries))]
    Skip,
    /// The chunk ends too soon to tell.
    #[cfg(chunks)]
    Wait,
}

impl Cursor {
    /// A cursor at the start of the input.
    #[inline]
    pub(crate) const fn new(#[cfg(user_state)] state: UserState) -> Self {
        Self {
            pos: 0,
            #[cfg(actions)]
            modes: Modes::START,
            #[cfg(user_state)]
            state,
            #[cfg(chunks)]
            chunk_offset: 0,
            #[cfg(look_around)]
            before_chunk: neighbor_before(&[], 0),
            #[cfg(memo)]
            memo: FailureMemo::new(()),
            #[cfg(actions)]
            #[cfg(full)]
            cause: None,
        }
    }

    #[cfg(actions)]
    #[inline]
    pub(crate) const fn mode(&self) -> Mode {
        self.modes.current
    }

    #[cfg(not(actions))]
    #[inline]
    pub(crate) const fn mode(&self) -> Mode {
        Mode::Main
    }

    #[cfg(stack)]
    #[inline]
    pub(crate) const fn depth(&self) -> usize {
        self.modes.depth
    }

    #[cfg(not(stack))]
    #[inline]
    pub(crate) const fn depth(&self) -> usize {
        0
    }

    #[cfg(not(any(actions, look_around)))]
    #[inline]
    pub(crate) const fn entry(&self, _: &[u8], _: usize) -> usize {
        0
    }

    /// The index in `ENTRIES` for a token at `pos`.
    #[cfg(any(actions, look_around))]
    #[inline]
    pub(crate) const fn entry(&self, input: &[u8], pos: usize) -> usize {
        #[cfg(actions)]
        let entry = self.modes.current as usize;
        #[cfg(not(actions))]
        let entry = 0;
        #[cfg(look_around)]
        let entry = match pos {
            0 => entry * NEIGHBORS + self.before_chunk,
            _ => entry * NEIGHBORS + neighbor_before(input, pos),
        };
        entry
    }

    /// The next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lex_token<const CHUNK: bool>(&mut self, source: &Source) -> Option<Token> {
        let input = bytes_of(source);
        let mut start = self.pos;
        while start < input.len() {
            let entry = self.entry(input, start);
            #[cfg(memo)]
            let mut found = scan(input, start, entry, self.memo.has_failures());
            #[cfg(not(memo))]
            let mut found = scan(input, start, entry);
            // A match that reaches the end of a chunk might go on in the next.
            #[cfg(chunks)]
            if CHUNK && found.end == input.len() {
                found.outcome = RETRY;
            }
            if found.outcome < SKIP {
                self.pos = found.end;
                return Some(Token {
                    kind: kind_of(found.outcome),
                    start,
                    end: found.end,
                });
            }
            if found.outcome == SKIP {
                start = found.end;
                continue;
            }
            self.pos = start;
            match self.settle::<CHUNK>(source, found) {
                Step::Token(kind) => {
                    return Some(Token {
                        kind,
                        start,
                        end: self.pos,
                    });
                }
                #[cfg(any(actions, retries))]
                Step::Skip => start = self.pos,
                #[cfg(chunks)]
                Step::Wait => return None,
            }
        }
        self.pos = start;
        None
    }

    /// Deals with a match that is neither a plain token nor a skip, and moves past it.
    #[inline(never)]
    fn settle<const CHUNK: bool>(&mut self, source: &Source, mut found: Match) -> Step {
        let (input, start) = (bytes_of(source), self.pos);
        #[cfg(conditions)]
        #[cfg(retries)]
        if found.outcome > RETRY {
            let mut is_open = false;
            let outcome = decide(found.outcome, input, found.end, &mut is_open);
            // Where no condition holds, a shorter match may.
            found.outcome = if outcome == NO_MATCH { RETRY } else { outcome };
            #[cfg(chunks)]
            if CHUNK && is_open {
                found.outcome = RETRY;
            }
        }
        #[cfg(retries)]
        if found.outcome == RETRY {
            let entry = ENTRIES[self.entry(input, start)];
            #[cfg(memo)]
            let (scan, _) = self.memo.scan(input, start, entry);
            #[cfg(not(memo))]
            let scan = scan_by_table(input, start, entry);
            #[cfg(chunks)]
            if CHUNK && scan.is_open {
                return Step::Wait;
            }
            #[cfg(memo)]
            self.memo.remember(input, &scan, ());
            found = scan.found;
        }
        if found.outcome == NO_MATCH {
            self.pos = boundary(input, start + 1);
            #[cfg(actions)]
            #[cfg(full)]
            {
                self.cause = None;
            }
            return Step::Token(Kind::Error);
        }
        self.pos = found.end;
        #[cfg(actions)]
        if found.outcome > SKIP {
            let (kind, action) = ACTIONS[(found.outcome - SKIP - 1) as usize];
            return self.act::<CHUNK>(source, start, kind, action);
        }
        #[cfg(any(actions, retries))]
        if found.outcome == SKIP {
            return Step::Skip;
        }
        Step::Token(kind_of(found.outcome))
    }

    /// Runs the `action` of the rule that has matched from `start` on.
    #[cfg(actions)]
    #[inline]
    fn act<const CHUNK: bool>(
        &mut self,
        source: &Source,
        start: usize,
        kind: Option<Kind>,
        action: Action,
    ) -> Step {
        let failure: Option<Cause> = match action {
            #[cfg(pushes)]
            Action::Push(mode) => self.modes.push(mode).err(),
            #[cfg(pops)]
            Action::Pop => self.modes.pop().err(),
            #[cfg(gotos)]
            Action::Goto(mode) => {
                self.modes.current = mode;
                None
            }
            #[cfg(hooks)]
            Action::Hook(function) => return self.call::<CHUNK>(source, start, kind, function),
        };
        self.conclude(kind, failure)
    }

    #[cfg(hooks)]
    #[inline]
    fn call<const CHUNK: bool>(
        &mut self,
        source: &Source,
        start: usize,
        kind: Option<Kind>,
        function: fn(&mut Hook<'_>),
    ) -> Step {
        #[cfg(chunks)]
        let saved = CHUNK.then(|| (self.modes, self.state.clone()));
        let mut hook = Hook {
            source,
            #[cfg(chunks)]
            chunk_offset: self.chunk_offset,
            span: start..self.pos,
            kind,
            failure: None,
            modes: &mut self.modes,
            state: &mut self.state,
            #[cfg(chunks)]
            has_read_on: ::core::cell::Cell::new(false),
        };
        function(&mut hook);
        let (kind, failure) = (hook.kind, hook.failure);
        self.pos = hook.span.end;
        #[cfg(chunks)]
        if let Some(saved) = saved.filter(|_| hook.needs_more_input()) {
            self.pos = start;
            (self.modes, self.state) = saved;
            return Step::Wait;
        }
        match failure {
            None if kind == Some(Kind::Error) => self.conclude(kind, Some(Cause::Rejected(None))),
            _ => self.conclude(kind, failure),
        }
    }

    #[cfg(actions)]
    #[inline]
    fn conclude(&mut self, kind: Option<Kind>, failure: Option<Cause>) -> Step {
        #[cfg(full)]
        {
            self.cause = failure;
        }
        match kind {
            _ if failure.is_some() => Step::Token(Kind::Error),
            Some(kind) => Step::Token(kind),
            None => Step::Skip,
        }
    }
}
