//! What it takes to undo the changes that tokens lexed ahead have made to the modes.
//!
//! A `push` is undone by lowering the depth. A `pop` needs the mode that it took off the stack,
//! since a later `push` may have written over that. The *trail* keeps those. It holds only modes
//! that were on the stack before their token was lexed, so one token adds at most `MODE_DEPTH`.

use crate::generated::lexer::{MODE_DEPTH, Mode};

/// With more modes than this on the trail, a further token might not have room.
const MOST_POPPED: usize = 64;

/// The modes before a token was lexed, and how many of those that were saved it has popped.
#[derive(Clone, Copy)]
pub(crate) struct ModeMark {
    pub(crate) current: Mode,
    pub(crate) depth: u32,
    pub(crate) popped: u32,
}

#[derive(Clone)]
pub(crate) struct Trail {
    /// A `pop` of a mode below this depth is noted. It is 0 unless a token is being lexed ahead.
    pub(crate) floor: usize,
    count: usize,
    /// Most lexers never need it, and so never fill it.
    popped: Option<[Mode; MODE_DEPTH + MOST_POPPED]>,
}

impl Trail {
    // As a constant it would be copied whole, with all the room that is not filled.
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            floor: 0,
            count: 0,
            popped: None,
        }
    }

    #[inline]
    pub(crate) const fn has_room(&self) -> bool {
        self.count <= MOST_POPPED
    }

    /// Notes that `mode` was taken off the stack, which now has this `depth`.
    #[inline]
    pub(crate) fn note_pop(&mut self, depth: usize, mode: Mode) {
        if depth < self.floor {
            self.floor = depth;
            self.keep_popped(mode);
        }
    }

    #[inline(never)]
    fn keep_popped(&mut self, mode: Mode) {
        let blank = || [Mode::Main; MODE_DEPTH + MOST_POPPED];
        self.popped.get_or_insert_with(blank)[self.count] = mode;
        self.count += 1;
    }

    #[inline]
    pub(crate) fn take_last(&mut self) -> Mode {
        self.count -= 1;
        let popped = self.popped.as_ref();
        popped.map_or(Mode::Main, |popped| popped[self.count])
    }

    /// Drops the modes that the earliest token has popped, once it has been given.
    #[inline]
    pub(crate) fn forget(&mut self, mark: ModeMark) {
        if let (Some(popped), 1..) = (&mut self.popped, mark.popped) {
            popped.copy_within(mark.popped as usize..self.count, 0);
            self.count -= mark.popped as usize;
        }
    }
}
