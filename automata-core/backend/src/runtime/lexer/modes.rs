//! The stack of modes, and the actions of rules.

use super::{Cause, Hook, MODE_DEPTH, Mode};

#[derive(Clone, Copy)]
pub(super) enum Action {
    Push(Mode),
    Pop,
    Goto(Mode),
    With(fn(&mut Hook<'_>)),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Modes {
    pub current: Mode,
    pub depth: usize,
    /// What `pop` returns to. The unused places hold `Main`, so that equal stacks compare equal.
    saved: [Mode; MODE_DEPTH],
}

impl Modes {
    pub const START: Self = Self {
        current: Mode::Main,
        depth: 0,
        saved: [Mode::Main; MODE_DEPTH],
    };

    #[inline]
    pub fn push(&mut self, mode: Mode) -> Result<(), Cause> {
        let saved = self.saved.get_mut(self.depth).ok_or(Cause::TooDeep)?;
        *saved = ::core::mem::replace(&mut self.current, mode);
        self.depth += 1;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Result<(), Cause> {
        let saved = self
            .saved
            .get_mut(self.depth.wrapping_sub(1))
            .ok_or(Cause::NothingToPop)?;
        self.current = ::core::mem::replace(saved, Mode::Main);
        self.depth -= 1;
        Ok(())
    }
}
