//! The mode of a lexer, the stack of modes, and the actions of rules.

use crate::generated::lexer::{MODE_DEPTH, Mode};
use crate::lexer::cause::Cause;
use crate::lexer::hook::Hook;
use crate::lexer::trail::{ModeMark, Trail};

#[derive(Clone, Copy)]
pub(crate) enum Action {
    #[cfg(pushes)]
    Push(Mode),
    #[cfg(pops)]
    Pop,
    #[cfg(gotos)]
    Goto(Mode),
    #[cfg(hooks)]
    Hook(fn(&mut Hook<'_, '_>)),
}

/// The current mode, and the stack of those that `pop` returns to.
///
/// An *overlay* goes on from the modes of a *base*, which it neither changes nor copies. It holds
/// only the modes that were pushed on it, and takes one from the base when it has no other to pop.
#[derive(Clone)]
pub(crate) struct Modes {
    pub(crate) current: Mode,
    #[cfg(stack)]
    pub(crate) depth: usize,
    /// In an overlay, how many modes at the bottom of the stack are held by the base. Otherwise 0.
    #[cfg(stack)]
    in_base: usize,
    #[cfg(stack)]
    places: Places,
    #[cfg(stack)]
    #[cfg(full)]
    pub(crate) trail: Trail,
}

const FEW_PLACES: usize = if MODE_DEPTH < 64 { MODE_DEPTH } else { 64 };

/// Room for the saved modes. Only a few places are filled until more are needed, so a new lexer or
/// overlay is cheap even with a large `MODE_DEPTH`.
#[derive(Clone)]
enum Places {
    Few([Mode; FEW_PLACES]),
    All([Mode; MODE_DEPTH]),
}

impl Places {
    #[inline]
    fn read(&self) -> &[Mode] {
        match self {
            Self::Few(places) => places,
            Self::All(places) => places,
        }
    }

    #[inline]
    fn store(&mut self, index: usize, mode: Mode) {
        if MODE_DEPTH > FEW_PLACES && index >= self.read().len() {
            self.widen();
        }
        match self {
            Self::Few(places) => places[index] = mode,
            Self::All(places) => places[index] = mode,
        }
    }

    #[cold]
    #[inline(never)]
    fn widen(&mut self) {
        let mut places = [Mode::Main; MODE_DEPTH];
        places[..FEW_PLACES].copy_from_slice(&self.read()[..FEW_PLACES]);
        *self = Self::All(places);
    }
}

impl Modes {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            current: Mode::Main,
            #[cfg(stack)]
            depth: 0,
            #[cfg(stack)]
            in_base: 0,
            #[cfg(stack)]
            places: Places::Few([Mode::Main; FEW_PLACES]),
            #[cfg(stack)]
            #[cfg(full)]
            trail: Trail::new(),
        }
    }

    /// The saved modes that it holds itself, from the bottom up.
    #[cfg(stack)]
    #[inline]
    pub(crate) fn saved(&self) -> &[Mode] {
        &self.places.read()[..self.depth - self.in_base]
    }

    #[cfg(any(pushes, hooks, steers))]
    #[inline]
    pub(crate) fn push(&mut self, mode: Mode) -> Result<(), Cause> {
        if self.depth >= MODE_DEPTH {
            return Err(Cause::TooDeep);
        }
        self.places.store(self.depth - self.in_base, self.current);
        self.current = mode;
        self.depth += 1;
        Ok(())
    }

    #[cfg(any(pops, hooks, steers))]
    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), Cause> {
        self.current = *self.saved().last().ok_or(Cause::NothingToPop)?;
        self.depth -= 1;
        #[cfg(full)]
        self.trail.note_pop(self.depth, self.current);
        Ok(())
    }

    /// Takes back the changes since `mark`. Those after any later mark must have been taken back.
    #[cfg(stack)]
    #[cfg(full)]
    #[inline]
    pub(crate) fn undo(&mut self, mark: ModeMark) {
        (self.current, self.depth) = (mark.current, mark.depth as usize);
        for index in self.depth - mark.popped as usize..self.depth {
            self.places.store(index, self.trail.take_last());
        }
    }

    /// An overlay with these modes for its base.
    #[inline]
    pub(crate) const fn overlay(&self) -> Self {
        Self {
            current: self.current,
            #[cfg(stack)]
            depth: self.depth,
            #[cfg(stack)]
            in_base: self.depth,
            #[cfg(stack)]
            places: Places::Few([Mode::Main; FEW_PLACES]),
            #[cfg(stack)]
            #[cfg(full)]
            trail: Trail::new(),
        }
    }

    /// The same as `pop`, for an overlay on `base`.
    #[cfg(any(pops, hooks))]
    #[inline]
    pub(crate) fn pop_over(&mut self, base: &Self) -> Result<(), Cause> {
        if self.depth > self.in_base || self.depth == 0 {
            return self.pop();
        }
        self.depth -= 1;
        self.in_base = self.depth;
        self.current = base.saved()[self.depth];
        Ok(())
    }

    /// Makes the changes that were made to an `overlay` on these modes.
    #[cfg(hooks)]
    #[inline]
    pub(crate) fn adopt(&mut self, overlay: &Self) {
        for (index, &mode) in overlay.saved().iter().enumerate() {
            self.places.store(overlay.in_base + index, mode);
        }
        self.current = overlay.current;
        self.depth = overlay.depth;
    }
}
