//! A token of a window, packed in one number.
//!
//! From the top it holds the token's end and its start, as offsets in the window, and then its
//! *code*. That is the state after its last byte, or for a word that was looked up, a number past
//! the states.

use crate::generated::lanes::{CODE_BITS, FIRST_PLAIN};

pub(crate) const OFFSET_BITS: u32 = (u32::BITS - CODE_BITS) / 2;
pub(crate) const END_SHIFT: u32 = CODE_BITS + OFFSET_BITS;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Entry(pub(crate) u32);

impl Entry {
    /// It has the code of a lost state, so it is a stop.
    pub(crate) const BLANK: Self = Self(0);

    #[inline]
    pub(crate) const fn new(start: usize, end: usize, code: usize) -> Self {
        Self((end as u32) << END_SHIFT | (start as u32) << CODE_BITS | code as u32)
    }

    #[inline]
    pub(crate) const fn start(self) -> usize {
        (self.0 >> CODE_BITS) as usize % (1 << OFFSET_BITS)
    }

    #[inline]
    pub(crate) const fn end(self) -> usize {
        (self.0 >> END_SHIFT) as usize
    }

    #[inline]
    pub(crate) const fn code(self) -> usize {
        self.0 as usize % (1 << CODE_BITS)
    }

    #[inline]
    pub(crate) const fn is_stop(self) -> bool {
        self.code() < FIRST_PLAIN
    }
}
