//! Lexing one token at a time.

use crate::generated::lexer::{ACTIONS, Kind, Mode, SKIP, UserState, kind_of};
use crate::generated::scan::{ENTRIES, NO_MATCH, RETRY, scan};
use crate::lexer::cause::Cause;
use crate::lexer::hook::{Hook, Verdict};
use crate::lexer::loan::Access;
use crate::lexer::modes::{Action, Modes};
use crate::lexer::source::{Source, boundary, bytes_of};
use crate::lexer::token::Token;
use crate::lexer::trial::{Trial, try_hook};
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
    /// A state equal to `state`, on which hooks in a chunk are tried.
    #[cfg(hooks)]
    #[cfg(chunks)]
    pub(crate) state_copy: Option<UserState>,
    /// Where the present chunk starts in the whole input.
    #[cfg(chunks)]
    pub(crate) chunk_offset: usize,
    /// The neighbor before the present chunk.
    #[cfg(look_around)]
    pub(crate) before_chunk: usize,
    #[cfg(memo)]
    pub(crate) memo: FailureMemo<()>,
    /// Whether the next long failure may go unrecorded. The first one does, since a lexer that is
    /// dropped after a few tokens would gain nothing for the second scan that recording takes.
    #[cfg(memo)]
    #[cfg(full)]
    pub(crate) may_forget: bool,
    /// The low bits of how many actions have run. Where they are many, lanes do not pay.
    #[cfg(actions)]
    #[cfg(lanes)]
    pub(crate) actions_run: u32,
    /// Why the last error token that a rule matched is one.
    #[cfg(actions)]
    #[cfg(full)]
    pub(crate) cause: Option<Cause>,
}

/// What becomes of a match.
pub(crate) enum Step {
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
            modes: Modes::new(),
            #[cfg(user_state)]
            state,
            #[cfg(hooks)]
            #[cfg(chunks)]
            state_copy: None,
            #[cfg(chunks)]
            chunk_offset: 0,
            #[cfg(look_around)]
            before_chunk: neighbor_before(&[], 0),
            #[cfg(memo)]
            memo: FailureMemo::new(()),
            #[cfg(memo)]
            #[cfg(full)]
            may_forget: true,
            #[cfg(actions)]
            #[cfg(lanes)]
            actions_run: 0,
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
        {
            self.entry_in(self.modes.current, input, pos)
        }
        #[cfg(not(actions))]
        {
            self.neighbor_at(input, pos)
        }
    }

    /// The same in any `mode`.
    #[cfg(actions)]
    #[inline]
    pub(crate) const fn entry_in(&self, mode: Mode, input: &[u8], pos: usize) -> usize {
        let entry = mode as usize;
        #[cfg(look_around)]
        let entry = entry * NEIGHBORS + self.neighbor_at(input, pos);
        entry
    }

    /// The neighbor before `pos`, which may lie in an earlier chunk.
    #[cfg(look_around)]
    #[inline]
    const fn neighbor_at(&self, input: &[u8], pos: usize) -> usize {
        match pos {
            0 => self.before_chunk,
            _ => neighbor_before(input, pos),
        }
    }

    /// The next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lex_token<const CHUNK: bool>(&mut self, source: &Source) -> Option<Token> {
        let input = bytes_of(source);
        let mut start = self.pos;
        while start < input.len() {
            let entry = self.entry(input, start);
            #[cfg(memo)]
            #[cfg(full)]
            let mut found = scan(
                input,
                start,
                entry,
                self.memo.has_failures(),
                &mut self.may_forget,
            );
            #[cfg(memo)]
            #[cfg(not(full))]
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
            #[cfg(actions)]
            let step = self.act_or_settle::<CHUNK>(source, start, found);
            #[cfg(not(actions))]
            let step = self.settle::<CHUNK>(source, start, found);
            match step {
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

    /// The same as `settle`, but with no call where the match only has an action.
    #[cfg(actions)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act_or_settle<const CHUNK: bool>(
        &mut self,
        source: &Source,
        start: usize,
        found: Match,
    ) -> Step {
        if found.outcome < NO_MATCH {
            return self.act::<CHUNK>(source, start, found);
        }
        self.settle::<CHUNK>(source, start, found)
    }

    /// Deals with a match at `start` that is neither a plain token nor a skip, and moves past it.
    #[inline(never)]
    pub(crate) fn settle<const CHUNK: bool>(
        &mut self,
        source: &Source,
        start: usize,
        mut found: Match,
    ) -> Step {
        let input = bytes_of(source);
        self.pos = start;
        #[cfg(conditions)]
        #[cfg(retries)]
        apply_conditions::<CHUNK>(&mut found, input);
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
            return Step::Token(Kind::Error);
        }
        self.pos = found.end;
        #[cfg(actions)]
        if found.outcome > SKIP {
            return self.act::<CHUNK>(source, start, found);
        }
        #[cfg(any(actions, retries))]
        if found.outcome == SKIP {
            return Step::Skip;
        }
        Step::Token(kind_of(found.outcome))
    }

    /// Runs the action of the rule that was `found` at `start`.
    #[cfg(actions)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act<const CHUNK: bool>(&mut self, source: &Source, start: usize, found: Match) -> Step {
        let (kind, action) = ACTIONS[(found.outcome - SKIP - 1) as usize];
        self.pos = found.end;
        #[cfg(lanes)]
        {
            self.actions_run = self.actions_run.wrapping_add(1);
        }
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
        if CHUNK {
            match try_hook(self, source, start, kind, function) {
                Trial::Adopted(verdict) => return self.obey(verdict),
                Trial::Repeat => {}
                Trial::Undecided => {
                    self.pos = start;
                    return Step::Wait;
                }
            }
        }
        let access = Access::Direct(&mut self.state);
        let mut hook = Hook::new(source, start..self.pos, kind, &mut self.modes, access);
        #[cfg(chunks)]
        {
            hook.chunk_offset = self.chunk_offset;
        }
        function(&mut hook);
        let verdict = hook.verdict();
        self.obey(verdict)
    }

    #[cfg(hooks)]
    #[inline]
    fn obey(&mut self, verdict: Verdict) -> Step {
        self.pos = verdict.end;
        self.conclude(verdict.kind, verdict.failure)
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

/// Decides a match that depends on what follows it, or leaves it to a retry.
#[cfg(conditions)]
#[inline]
pub(crate) fn apply_conditions<const CHUNK: bool>(found: &mut Match, input: &[u8]) {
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
}
