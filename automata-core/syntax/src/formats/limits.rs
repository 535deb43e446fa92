//! Bounds on what a file holds. They are checked as it is read, since a piece takes far more room
//! in memory than in the file.

use super::Fault;
use std::ops::Range;

pub const MAX_FILE_BYTES: usize = 64 << 20;

/// The most that a file may have of something, and what a message calls that.
#[derive(Clone, Copy)]
pub struct Limit(usize, &'static str);

pub(super) const LINES: Limit = Limit(1_000_000, "lines");
pub const CELLS: Limit = Limit(4_000_000, "cells");
pub(super) const ROW_BYTES: Limit = Limit(4_000_000, "bytes in one row");
pub(super) const BRACKETS: Limit = Limit(4_000_000, "brackets");
pub(super) const WORDS: Limit = Limit(4_000_000, "words");
pub(super) const MOVES: Limit = Limit(4_000_000, "moves");
pub(super) const ELEMENTS: Limit = Limit(4_000_000, "elements and attributes");
pub(super) const GRAMMAR_PARTS: Limit = Limit(2_000_000, "right sides and symbols on them");
pub(super) const MOVE_PARTS: Limit = Limit(2_000_000, "moves and symbols in them");
pub(super) const LABELS: Limit = Limit(100_000, "different symbols and labels");
pub(super) const LABEL_BYTES: Limit = Limit(1_000_000, "bytes in its labels and expressions");
pub(super) const NAME_BYTES: Limit = Limit(1000, "bytes in the name of a variable");

impl Limit {
    pub(super) fn most(self) -> usize {
        self.0
    }

    pub fn allows(self, count: usize) -> bool {
        count <= self.0
    }

    /// Fails if `count` is past the limit. `at` is the offset in the file at which it is reached.
    pub fn check(self, count: usize, at: usize) -> Result<(), Fault> {
        if self.allows(count) {
            Ok(())
        } else {
            Err(self.exceeded(at..at))
        }
    }

    fn exceeded(self, range: Range<usize>) -> Fault {
        let Self(limit, what) = self;
        let message = format!("the file is too large: it has more than {limit} {what}");
        let help = "build so large an automaton in a program, with `dfagen_core::automata`";
        Fault::too_large(range, &message, help)
    }
}
