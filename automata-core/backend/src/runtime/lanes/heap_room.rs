//! The memory for a list of tokens, kept out of a lexer that has to be cheap to move.

use crate::lanes::entry::Entry;
use crate::lanes::room::ListRoom;

/// It is allocated for the first window, which a lexer that gives few tokens never fills.
pub(crate) struct HeapRoom(Option<std::boxed::Box<ListRoom>>);

impl HeapRoom {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(None)
    }

    /// The entries that have been written.
    #[inline]
    pub(crate) fn entries(&self) -> &[Entry] {
        self.0.as_deref().map_or(&[], ListRoom::entries)
    }

    #[inline]
    pub(crate) fn entries_mut(&mut self) -> &mut [Entry] {
        self.allocated().entries_mut()
    }

    #[inline]
    pub(crate) fn allocated(&mut self) -> &mut ListRoom {
        self.0
            .get_or_insert_with(|| std::boxed::Box::new(ListRoom::new()))
    }
}
