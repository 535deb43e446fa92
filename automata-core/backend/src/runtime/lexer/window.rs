//! Running the table through a window of input in lanes, with no branch on what it holds.
//!
//! The table *restarts*: where a token cannot go on, it reads the byte as the first of the next
//! token, and enters a *first* state, which is one below `FIRST_INNER`. So one run gives the state
//! after every byte of many tokens. With capitals for first states, and `n`, `s` and `w` for those
//! in a name, a string and white space:
//!
//! ```text
//! input    ab "c d" ef
//! states   NnWSssssWNn
//! ```
//!
//! Each step has to wait for the one before it. So the window is cut into eight *lanes*, whose
//! steps overlap. A lane does not know the state it starts in, and guesses that a token starts
//! there. A wrong guess usually mends itself at the end of that token, so each lane runs on for a
//! few bytes into the next, and overwrites what that one wrote. If the two then still disagree, as
//! for a lane that began inside the string above and took `" ef` for one, the seam is marked as an
//! unfinished token. The cursor takes over there, and `repair` runs on from where that leaves it.
//!
//! The invariant is that from a first state at which a token does start, up to the next such mark,
//! the states are those of one true run.

use crate::generated::lexer::{Column, LOST, column_for, next_in, side_by_side};
use crate::generated::scan::{DEAD, State};
use crate::vector::Vector;

const LANES: usize = 8;
/// A debug build copies a lexer from frame to frame, so there it is kept small.
const LANE: usize = if ::core::cfg!(debug_assertions) {
    32
} else {
    512
};
pub(crate) const WINDOW: usize = LANES * LANE;
/// How far each lane runs on into the next, which began with a guess, to put that right.
pub(crate) const OVERLAP: usize = 16;
const PAIRS: usize = LANE / 2 + OVERLAP / 2;

/// The state after each byte. Where the table would stop it starts the next token instead, in a
/// state below `FIRST_INNER`. So from any such state the window is exact, whatever came before.
pub(crate) struct Window {
    pub(crate) start: usize,
    pub(crate) states: [State; WINDOW + OVERLAP],
}

impl Window {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            start: 0,
            states: [DEAD; WINDOW + OVERLAP],
        }
    }

    #[inline(never)]
    pub(crate) fn fill_from(&mut self, start: usize, bytes: &[u8; WINDOW + OVERLAP]) {
        let columns = ::core::array::from_fn(|byte| column_for(byte as u8));
        let guesses = self.run_lanes([DEAD; LANES], 0, OVERLAP / 2, bytes, &columns);
        self.run_lanes(guesses, OVERLAP / 2, PAIRS, bytes, &columns);
        // Where two lanes still disagree, the token at hand ends in a state that matches nothing.
        for lane in 1..LANES {
            let seam = &mut self.states[lane * LANE + OVERLAP - 2..][..2];
            let agree = guesses[lane] == seam[1];
            seam[0] = if agree { seam[0] } else { LOST };
            seam[1] = if agree { seam[1] } else { DEAD };
        }
        self.start = start;
    }

    /// Takes each lane from its state through some pairs of bytes, and gives the states after them.
    #[inline(never)]
    fn run_lanes(
        &mut self,
        mut lanes: [State; LANES],
        from: usize,
        to: usize,
        bytes: &[u8; WINDOW + OVERLAP],
        columns: &[&Column; 256],
    ) -> [State; LANES] {
        let mut pair = from;
        while pair < to && pair < PAIRS {
            for (lane, state) in lanes.iter_mut().enumerate() {
                let offset = lane * LANE + pair * 2;
                let first = next_in(columns[usize::from(bytes[offset])], *state);
                *state = next_in(columns[usize::from(bytes[offset + 1])], first);
                self.states[offset..offset + 2].copy_from_slice(&side_by_side([first, *state]));
            }
            // Eight streams at once are more than the processor would fetch ahead by itself.
            #[cfg(intrinsics)]
            Vector::prefetch(bytes, WINDOW + pair * 2 * LANES);
            pair += 1;
        }
        lanes
    }

    /// Makes the window exact from `pos` on, where a token starts. Gives the offsets that it
    /// changed: a lane whose guess was wrong may take strings for code, and code for strings.
    #[inline]
    pub(crate) fn repair(&mut self, pos: usize, input: &[u8]) -> ::core::ops::Range<usize> {
        let from = pos - self.start;
        let (mut state, mut count) = (DEAD, 0);
        for (stored, &byte) in self.states[from..].iter_mut().zip(&input[pos..]) {
            state = next_in(column_for(byte), state);
            // Two runs that meet go on alike. A stored `DEAD` may only mark a seam, though.
            if ::core::mem::replace(stored, state) == state && state != DEAD {
                break;
            }
            count += 1;
        }
        from..from + count
    }
}
