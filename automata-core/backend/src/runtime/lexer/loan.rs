//! The state and the modes of a lexer, lent to a hook that must not change them.
//!
//! The hook reads the state where it is, and gets a copy only when it asks to change it.

use crate::generated::lexer::UserState;
use crate::lexer::modes::Modes;

/// Whether the state may hold a `Cell` or the like, which a hook can change without `state_mut`.
pub(crate) const STATE_HAS_CELLS: bool = {
    // An inherent constant is chosen before that of a trait, but only if its bound holds.
    struct Probe<T>(T);
    impl<T: ::core::panic::RefUnwindSafe> Probe<T> {
        const HAS_CELLS: bool = false;
    }
    trait Otherwise {
        const HAS_CELLS: bool = true;
    }
    impl<T> Otherwise for Probe<T> {}
    Probe::<UserState<'static>>::HAS_CELLS == Probe::<::core::cell::Cell<()>>::HAS_CELLS
};

/// `Clone::clone`. The state needs that only where a program uses what copies it.
pub(crate) type StateCopier<'src> = fn(&UserState<'src>) -> UserState<'src>;

/// How a hook reaches the state.
pub(crate) enum Access<'a, 'src> {
    /// The state and the modes are the lexer's own, and the hook changes them.
    Direct(&'a mut UserState<'src>),
    #[cfg(chunks)]
    Lent(Loan<'a, 'src>),
}

pub(crate) struct Loan<'a, 'src> {
    /// The base of the hook's modes, which are an overlay.
    pub(crate) base: &'a Modes,
    original: &'a UserState<'src>,
    /// Once there is a copy, it stands in for the original.
    copy: &'a mut Option<UserState<'src>>,
    copier: StateCopier<'src>,
    /// Whether the hook has had the means to change the copy.
    pub(crate) is_changed: bool,
}

impl<'a, 'src> Loan<'a, 'src> {
    #[inline]
    pub(crate) fn new(
        base: &'a Modes,
        state: &'a UserState<'src>,
        copy: &'a mut Option<UserState<'src>>,
        copier: StateCopier<'src>,
    ) -> Self {
        let mut loan = Self {
            base,
            original: state,
            copy,
            copier,
            is_changed: false,
        };
        if STATE_HAS_CELLS {
            loan.for_writing();
        }
        loan
    }

    #[inline]
    pub(crate) fn for_reading(&self) -> &UserState<'src> {
        self.copy.as_ref().unwrap_or(self.original)
    }

    #[inline]
    pub(crate) fn for_writing(&mut self) -> &mut UserState<'src> {
        self.is_changed = true;
        self.copy
            .get_or_insert_with(|| (self.copier)(self.original))
    }
}
