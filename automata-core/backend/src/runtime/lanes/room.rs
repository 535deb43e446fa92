//! The memory for a list of tokens, which stands in the lexer.
//!
//! Nothing is written to it before the first window, so a lexer or a clone is cheap to make. Safe
//! code must then clear all of it, which a small file notices. The other form leaves that to
//! whoever writes the list.

use crate::lanes::entry::Entry;

/// The most tokens that a list holds. A debug build copies a lexer from frame to frame.
pub(crate) const CAPACITY: usize = if ::core::cfg!(debug_assertions) {
    128
} else {
    832
};
/// Entries are written and read up to this many at a time, whether or not all are real.
pub(crate) const GROUP: usize = 64;
const PLACES: usize = CAPACITY + GROUP;

#[cfg(intrinsics)]
pub(crate) struct ListRoom {
    memory: ::core::mem::MaybeUninit<[Entry; PLACES]>,
    /// How many entries from the start have been written.
    written: usize,
}

#[cfg(intrinsics)]
impl ListRoom {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            memory: ::core::mem::MaybeUninit::uninit(),
            // If the compiler saw a zero here, it would clear the memory along with it.
            written: ::core::hint::black_box(0),
        }
    }

    /// The entries that have been written.
    #[inline]
    pub(crate) const fn entries(&self) -> &[Entry] {
        // SAFETY: that many entries have been written.
        unsafe { ::core::slice::from_raw_parts(self.memory.as_ptr().cast(), self.written) }
    }

    #[inline]
    pub(crate) const fn entries_mut(&mut self) -> &mut [Entry] {
        // SAFETY: that many entries have been written.
        unsafe { ::core::slice::from_raw_parts_mut(self.first_place(), self.written) }
    }

    /// All the places, with any entries in them.
    #[inline]
    pub(crate) fn all(&mut self) -> &mut [Entry] {
        if self.written < PLACES {
            self.memory.write([Entry::BLANK; PLACES]);
            self.written = PLACES;
        }
        self.entries_mut()
    }

    /// The first of `CAPACITY + GROUP` places, which may not have been written.
    #[inline]
    pub(crate) const fn first_place(&mut self) -> *mut Entry {
        self.memory.as_mut_ptr().cast()
    }

    /// # Safety
    /// The first `count` places must have been written.
    #[inline]
    pub(crate) const unsafe fn set_written(&mut self, count: usize) {
        self.written = count;
    }
}

#[cfg(not(intrinsics))]
pub(crate) struct ListRoom(Option<[Entry; PLACES]>);

#[cfg(not(intrinsics))]
impl ListRoom {
    #[inline]
    pub(crate) fn new() -> Self {
        Self(None)
    }

    /// The entries that have been written.
    #[inline]
    pub(crate) const fn entries(&self) -> &[Entry] {
        self.0.as_slice().as_flattened()
    }

    #[inline]
    pub(crate) fn entries_mut(&mut self) -> &mut [Entry] {
        self.all()
    }

    /// All the places, with any entries in them.
    #[inline]
    pub(crate) fn all(&mut self) -> &mut [Entry] {
        self.0.get_or_insert_with(|| [Entry::BLANK; PLACES])
    }
}
