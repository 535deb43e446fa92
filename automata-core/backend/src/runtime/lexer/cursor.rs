//! Lexing one token at a time.

use super::{
    ACTIONS, Action, Cause, ENTRIES, Hook, Kind, Match, Modes, NEIGHBORS, NONE, RETRY, SKIP,
    Source, TRAILS, Token, Trails, UserState, before, boundary, bytes_of, decide, kind_of, scan,
    scan_carefully,
};

/// In chunks, a hook that reads on is trusted once this many bytes have arrived after its token.
const HOOK_LOOKAHEAD: usize = 64;

/// All that a lexer knows between two tokens.
#[derive(Clone)]
pub(super) struct Cursor {
    pub pos: usize,
    pub modes: Modes,
    pub state: UserState,
    /// In chunks: where the present one starts, and the neighbor before it.
    pub origin: (usize, usize),
    pub trails: Trails<(), TRAILS>,
    /// Why the last error token that a rule matched is one.
    pub cause: Option<Cause>,
}

enum Step {
    Token(Kind),
    Skip,
    /// The chunk ends too soon to tell.
    Wait,
}

impl Cursor {
    #[inline]
    pub const fn new(pos: usize, modes: Modes, state: UserState) -> Self {
        Self {
            pos,
            modes,
            state,
            origin: (0, before(&[], 0)),
            trails: Trails::new(()),
            cause: None,
        }
    }

    /// The index in `ENTRIES` for a token at `pos`.
    #[inline]
    pub const fn entry(&self, input: &[u8], pos: usize) -> usize {
        let neighbor = if NEIGHBORS > 1 && pos == 0 {
            self.origin.1
        } else {
            before(input, pos)
        };
        self.modes.current as usize * NEIGHBORS + neighbor
    }

    /// The next token. If `source` is a `CHUNK`, it stops before a token that may go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<const CHUNK: bool>(&mut self, source: &Source) -> Option<Token> {
        let input = bytes_of(source);
        let mut start = self.pos;
        while start < input.len() {
            let mut found = scan(
                input,
                start,
                self.entry(input, start),
                !self.trails.is_empty(),
            );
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
                Step::Skip => start = self.pos,
                Step::Wait => return None,
            }
        }
        self.pos = start;
        None
    }

    /// Deals with guards, long rewinds, errors and actions.
    #[inline(never)]
    fn settle<const CHUNK: bool>(&mut self, source: &Source, mut found: Match) -> Step {
        let (input, start) = (bytes_of(source), self.pos);
        if found.outcome > NONE {
            let mut is_open = false;
            found.outcome = decide(found.outcome, input, found.end, &mut is_open);
            if found.outcome == NONE || (CHUNK && is_open) {
                let entry = ENTRIES[self.entry(input, start)];
                let scanned = scan_carefully(input, start, entry, self.trails.at(input, start));
                if CHUNK && scanned.is_open {
                    return Step::Wait;
                }
                self.trails.remember(input, &scanned, ());
                found = scanned.found;
            }
        }
        if found.outcome == NONE {
            (self.pos, self.cause) = (boundary(input, start + 1), None);
            return Step::Token(Kind::Error);
        }
        self.pos = found.end;
        let Some(&(kind, action)) =
            ACTIONS.get((found.outcome as usize).wrapping_sub(SKIP as usize + 1))
        else {
            return if found.outcome == SKIP {
                Step::Skip
            } else {
                Step::Token(kind_of(found.outcome))
            };
        };
        let done = match action {
            Action::Push(mode) => self.modes.push(mode),
            Action::Pop => self.modes.pop(),
            Action::Goto(mode) => {
                self.modes.current = mode;
                Ok(())
            }
            Action::With(function) => return self.hook::<CHUNK>(source, start, kind, function),
        };
        self.conclude(kind, done.err())
    }

    #[inline]
    fn hook<const CHUNK: bool>(
        &mut self,
        source: &Source,
        start: usize,
        kind: Option<Kind>,
        function: fn(&mut Hook<'_>),
    ) -> Step {
        let saved = CHUNK.then(|| (self.modes, self.state.clone()));
        let (offset, span, modes, state) = (
            self.origin.0,
            start..self.pos,
            &mut self.modes,
            &mut self.state,
        );
        let mut hook = Hook {
            source,
            offset,
            span,
            kind,
            failure: None,
            modes,
            state,
            has_read_on: false.into(),
        };
        function(&mut hook);
        let Hook {
            span,
            kind,
            failure,
            has_read_on,
            ..
        } = hook;
        let is_open =
            has_read_on.get() && (failure.is_some() || source.len() - span.end < HOOK_LOOKAHEAD);
        if let Some(saved) = saved.filter(|_| is_open) {
            (self.pos, (self.modes, self.state)) = (start, saved);
            return Step::Wait;
        }
        self.pos = span.end;
        self.conclude(
            kind,
            failure.or((kind == Some(Kind::Error)).then_some(Cause::Rejected(None))),
        )
    }

    #[inline]
    fn conclude(&mut self, kind: Option<Kind>, failure: Option<Cause>) -> Step {
        self.cause = failure;
        failure
            .map(|_| Kind::Error)
            .or(kind)
            .map_or(Step::Skip, Step::Token)
    }
}
