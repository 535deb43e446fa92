//! Running the table through a stretch of input in lanes, with no branch on what it holds.

use super::{Column, DEAD, LOST, State, Vector, column_for, next_in, side_by_side};

const LANES: usize = 8;
/// A debug build copies a lexer from frame to frame, so there it is kept small.
const LANE: usize = if ::core::cfg!(debug_assertions) {
    32
} else {
    512
};
pub(super) const WINDOW: usize = LANES * LANE;
/// How far each lane runs on into the next, which began with a guess, to put that right.
pub(super) const OVERLAP: usize = 16;
const PAIRS: usize = LANE / 2 + OVERLAP / 2;

/// The state after each byte. Where the table would stop it starts the next token instead, in a state
/// below `FIRST_INNER`. So from any such state the window is exact, whatever came before.
pub(super) struct Window {
    pub start: usize,
    pub states: [State; WINDOW + OVERLAP],
}

impl Window {
    #[inline]
    pub const fn new() -> Self {
        Self {
            start: 0,
            states: [DEAD; WINDOW + OVERLAP],
        }
    }

    #[inline(never)]
    pub fn fill(&mut self, start: usize, bytes: &[u8; WINDOW + OVERLAP]) {
        let columns = ::core::array::from_fn(|byte| column_for(byte as u8));
        let guesses = self.run([DEAD; LANES], 0, OVERLAP / 2, bytes, &columns);
        self.run(guesses, OVERLAP / 2, PAIRS, bytes, &columns);
        // Where two lanes still disagree, the token at hand ends in a state that matches nothing.
        for (lane, &guess) in (1..LANES).zip(&guesses[1..]) {
            let seam = &mut self.states[lane * LANE + OVERLAP - 2..][..2];
            let agree = guess == seam[1];
            (seam[0], seam[1]) = (
                if agree { seam[0] } else { LOST },
                if agree { seam[1] } else { DEAD },
            );
        }
        self.start = start;
    }

    /// Takes each lane through some pairs of bytes.
    #[inline(never)]
    fn run(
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
                let mut step = |index: usize| {
                    *state = next_in(columns[usize::from(bytes[offset + index])], *state);
                    *state
                };
                let two = side_by_side([step(0), step(1)]);
                self.states[offset..offset + 2].copy_from_slice(&two);
            }
            // Eight streams at once are more than the processor would fetch ahead by itself.
            Vector::prefetch(bytes, WINDOW + pair * 2 * LANES);
            pair += 1;
        }
        lanes
    }

    /// Makes the window exact from `pos` on, where a token starts. Gives the offsets that it changed:
    /// a lane whose guess was wrong may take strings for code, and code for strings, up to its end.
    #[inline]
    pub fn repair(&mut self, pos: usize, input: &[u8]) -> ::core::ops::Range<usize> {
        let (from, mut state, mut count) = (pos - self.start, DEAD, 0);
        for (stored, &byte) in self.states[from..].iter_mut().zip(&input[pos..]) {
            state = next_in(column_for(byte), state);
            // A `DEAD` may only mark a seam.
            if ::core::mem::replace(stored, state) == state && state != DEAD {
                break;
            }
            count += 1;
        }
        from..from + count
    }
}
