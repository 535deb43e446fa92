//! The longest match at one position, by table. It handles all that direct jumps leave alone.

use crate::generated::scan::{
    DEAD, ENTRIES, NO_MATCH, Outcome, State, advance, has_moves, outcome_of,
};
use crate::scan::decide::decide;
use crate::scan::look_around::{NEIGHBORS, neighbor_before};
use crate::scan::look_back::LookBack;

/// A scan by table, under way or ended.
pub(crate) struct TableScan {
    pub(crate) pos: usize,
    pub(crate) state: State,
    /// The longest match so far.
    pub(crate) found: Match,
    #[cfg(memo)]
    pub(crate) state_at_match: State,
    /// Whether more input could have changed the match.
    #[cfg(any(chunks, conditions))]
    pub(crate) is_open: bool,
    #[cfg(looks_back)]
    pub(crate) look_back: LookBack,
}

#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub(crate) end: usize,
    pub(crate) outcome: Outcome,
}

impl TableScan {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new(input: &[u8], start: usize, entry: State) -> Self {
        let mut scan = Self {
            pos: start,
            state: entry,
            found: Match {
                end: start,
                outcome: NO_MATCH,
            },
            #[cfg(memo)]
            state_at_match: entry,
            #[cfg(any(chunks, conditions))]
            is_open: false,
            #[cfg(looks_back)]
            look_back: LookBack::new(start),
        };
        scan.note_match(input);
        scan
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn note_match(&mut self, input: &[u8]) {
        let outcome = outcome_of(self.state);
        #[cfg(conditions)]
        let outcome = decide(
            outcome,
            input,
            self.pos,
            &mut self.is_open,
            #[cfg(looks_back)]
            &mut self.look_back,
        );
        if outcome != NO_MATCH {
            self.found = Match {
                end: self.pos,
                outcome,
            };
            #[cfg(memo)]
            {
                self.state_at_match = self.state;
            }
        }
    }

    /// Takes one symbol, and tells whether it could.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn take_symbol(&mut self, input: &[u8]) -> bool {
        if self.pos >= input.len() {
            #[cfg(chunks)]
            {
                self.is_open |= has_moves(self.state);
            }
            return false;
        }
        let (state, pos) = advance(self.state, input, self.pos);
        if state == DEAD {
            return false;
        }
        (self.state, self.pos) = (state, pos);
        self.note_match(input);
        true
    }
}

/// The state in which a scan for a mode or a guard starts at `pos`.
#[inline]
pub(crate) const fn entry_of_group(group: usize, input: &[u8], pos: usize) -> State {
    #[cfg(look_around)]
    let group = group * NEIGHBORS + neighbor_before(input, pos);
    ENTRIES[group]
}

#[inline]
pub(crate) const fn scan_by_table(input: &[u8], start: usize, entry: State) -> TableScan {
    let mut scan = TableScan::new(input, start, entry);
    while scan.take_symbol(input) {}
    scan
}
