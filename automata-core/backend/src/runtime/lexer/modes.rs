//! The mode of a lexer, the stack of modes, and the actions of rules.

use crate::generated::lexer::{MODE_DEPTH, Mode};
use crate::lexer::cause::Cause;
use crate::lexer::hook::Hook;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    #[cfg(pushes)]
    Push(Mode),
    #[cfg(pops)]
    Pop,
    #[cfg(gotos)]
    Goto(Mode),
    #[cfg(hooks)]
    Hook(fn(&mut Hook<'_>)),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Modes {
    pub(crate) current: Mode,
    #[cfg(stack)]
    pub(crate) depth: usize,
    /// What `pop` returns to. The unused places hold `Main`, so that equal stacks compare equal.
    #[cfg(stack)]
    saved: [Mode; MODE_DEPTH],
}

impl Modes {
    pub(crate) const START: Self = Self {
        current: Mode::Main,
        #[cfg(stack)]
        depth: 0,
        #[cfg(stack)]
        saved: [Mode::Main; MODE_DEPTH],
    };

    #[cfg(any(pushes, hooks))]
    #[inline]
    pub(crate) fn push(&mut self, mode: Mode) -> Result<(), Cause> {
        let saved = self.saved.get_mut(self.depth).ok_or(Cause::TooDeep)?;
        *saved = ::core::mem::replace(&mut self.current, mode);
        self.depth += 1;
        Ok(())
    }

    #[cfg(any(pops, hooks))]
    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), Cause> {
        let top = self.depth.wrapping_sub(1);
        let saved = self.saved.get_mut(top).ok_or(Cause::NothingToPop)?;
        self.current = ::core::mem::replace(saved, Mode::Main);
        self.depth = top;
        Ok(())
    }
}
