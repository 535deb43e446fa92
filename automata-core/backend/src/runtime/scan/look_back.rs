//! The `prev` guards, which test the text before a match.
//!
//! The pattern of such a guard has a bounded length. It is tried from each start within that, the
//! nearest first, and must end just where the match begins.

use crate::generated::scan::{DEAD, PREV_GUARDS, advance};
use crate::scan::decide::guard_ends;
use crate::scan::table::entry_of_group;

/// What a scan has found out about the text before its start, with a bit for each rule.
pub(crate) struct LookBack {
    start: usize,
    allowed: u64,
    pub(crate) vetoed: u64,
}

impl LookBack {
    #[inline]
    pub(crate) const fn new(start: usize) -> Self {
        Self {
            start,
            allowed: 0,
            vetoed: 0,
        }
    }

    /// Whether all the `prev` guards of `rule` hold.
    #[inline]
    pub(crate) const fn allows(&mut self, rule: u8, input: &[u8]) -> bool {
        let bit = 1 << rule;
        if (self.allowed | self.vetoed) & bit == 0 {
            let mut guards = PREV_GUARDS[rule as usize];
            while let [(group, must_match, longest), rest @ ..] = guards {
                if ends_at(*group, *longest, input, self.start) != *must_match {
                    self.vetoed |= bit;
                    return false;
                }
                guards = rest;
            }
            self.allowed |= bit;
        }
        self.allowed & bit != 0
    }

    /// Whether the guards hold for none of `rules`.
    #[inline]
    pub(crate) const fn vetoes_all(&mut self, mut rules: u64, input: &[u8]) -> bool {
        while rules != 0 && !self.allows(rules.trailing_zeros() as u8, input) {
            rules &= rules - 1;
        }
        rules == 0
    }
}

/// Whether a word of a guard's pattern, which has at most `longest` symbols, ends at `end`.
#[inline]
const fn ends_at(group: usize, mut longest: usize, input: &[u8], end: usize) -> bool {
    let mut start = end;
    loop {
        let (mut state, mut pos) = (entry_of_group(group, input, start), start);
        while pos < end && state != DEAD {
            (state, pos) = advance(state, input, pos);
        }
        if guard_ends(state, input, end, &mut false) {
            return true;
        }
        if start == 0 || longest == 0 {
            return false;
        }
        (start, longest) = (start - 1, longest - 1);
        #[cfg(text)]
        while input[start] & 0xC0 == 0x80 {
            start -= 1;
        }
    }
}
