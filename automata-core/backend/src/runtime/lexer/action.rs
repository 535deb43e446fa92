//! Running the action of a rule that has won.

use crate::generated::lexer::{ACTIONS, Kind, SKIP};
use crate::generated::scan::NO_MATCH;
use crate::lexer::cause::Cause;
use crate::lexer::cursor::{Cursor, Step};
use crate::lexer::hook::Hook;
use crate::lexer::loan::Access;
use crate::lexer::modes::Action;
use crate::lexer::token::Token;
use crate::lexer::trial::{Trial, try_hook};
use crate::scan::table::Match;
use crate::source::{Source, bytes_of};

/// What an action has made of its match.
#[derive(Clone, Copy)]
pub(crate) struct Verdict {
    pub(crate) end: usize,
    pub(crate) kind: Option<Kind>,
    pub(crate) failure: Option<Cause>,
}

impl Verdict {
    #[inline]
    pub(crate) const fn new(end: usize, kind: Option<Kind>) -> Self {
        let failure = None;
        Self { end, kind, failure }
    }

    /// The kind of the token, unless the match is skipped.
    #[inline]
    pub(crate) fn token_kind(&self) -> Option<Kind> {
        self.failure.map_or(self.kind, |_| Some(Kind::Error))
    }
}

impl<'src> Cursor<'src> {
    /// The same as `settle`, but with no call where the match only has an action.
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

    /// Runs the action of the rule that was `found` at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act<const CHUNK: bool>(
        &mut self,
        source: &Source,
        start: usize,
        found: Match,
    ) -> Step {
        let (kind, action) = ACTIONS[(found.outcome - SKIP - 1) as usize];
        self.pos = found.end;
        #[cfg(lanes)]
        {
            self.actions_run = self.actions_run.wrapping_add(1);
        }
        let mut verdict = Verdict::new(found.end, kind);
        match action {
            #[cfg(pushes)]
            Action::Push(mode) => verdict.failure = self.modes.push(mode).err(),
            #[cfg(pops)]
            Action::Pop => verdict.failure = self.modes.pop().err(),
            #[cfg(gotos)]
            Action::Goto(mode) => self.modes.current = mode,
            #[cfg(hooks)]
            Action::Hook(function) => return self.call::<CHUNK>(source, start, kind, function),
        }
        self.obey(verdict, source, start)
    }

    #[cfg(hooks)]
    #[inline]
    fn call<const CHUNK: bool>(
        &mut self,
        source: &Source,
        start: usize,
        kind: Option<Kind>,
        function: fn(&mut Hook<'_, '_>),
    ) -> Step {
        #[cfg(chunks)]
        if CHUNK {
            match try_hook(self, source, start, kind, function) {
                Trial::Adopted(verdict) => return self.obey(verdict, source, start),
                Trial::Repeat => {}
                Trial::Undecided => {
                    self.pos = start;
                    return Step::Wait;
                }
            }
        }
        #[cfg(borrows)]
        let source = self.lent_source();
        let (modes, emitted) = (&mut self.modes, &mut self.emitted);
        let access = Access::Direct(&mut self.state);
        let mut hook = Hook::new(source, start..self.pos, kind, modes, emitted, access);
        #[cfg(chunks)]
        {
            hook.chunk_offset = self.chunk_offset;
        }
        function(&mut hook);
        let verdict = hook.verdict();
        #[cfg(user_error)]
        {
            self.error.0 = hook.error;
        }
        self.obey(verdict, source, start)
    }

    #[inline]
    fn obey(&mut self, mut verdict: Verdict, source: &Source, start: usize) -> Step {
        #[cfg(empties)]
        self.empties.review(&mut verdict, bytes_of(source), start);
        self.pos = verdict.end;
        #[cfg(explains)]
        {
            self.cause = verdict.failure;
        }
        verdict.token_kind().map_or(Step::Skip, Step::Token)
    }

    /// Takes the next of the tokens that a hook has emitted.
    #[cfg(hooks)]
    #[inline]
    pub(crate) fn take_emitted(&mut self) -> Option<Token> {
        let kind = self.emitted.take_first()?;
        #[cfg(explains)]
        if kind == Kind::Error {
            self.cause = Some(Cause::Rejected(None));
        }
        Some(Token::empty(kind, self.pos))
    }
}
