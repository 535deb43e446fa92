//! Running the table through a stretch of input in lanes, with no branch on what it holds.

use super::{DEAD, FIRST_INNER, LOST, State, step_fast};

const LANES: usize = 8;
/// A debug build copies a lexer from frame to frame, so there it is kept small.
const LANE: usize = if cfg!(debug_assertions) { 48 } else { 256 };
pub(super) const WINDOW: usize = LANES * LANE;
/// How far each lane runs on into the next, which began with a guess, to put that right.
const OVERLAP: usize = 16;
/// How many states are looked at in one go. Offsets among them fit in a byte.
pub(super) const SLICE: usize = 248;

/// The state after each byte. Where the table would stop it starts the next token instead, in a state
/// below `FIRST_INNER`. So from any such state the window is exact, whatever came before.
pub(super) struct Window {
    pub start: usize,
    states: [State; WINDOW + 256],
}

impl Window {
    #[inline]
    pub const fn new() -> Self {
        Self { start: 0, states: [LOST; WINDOW + 256] }
    }

    #[inline(never)]
    pub fn fill(&mut self, start: usize, bytes: &[u8; WINDOW]) {
        self.start = start;
        let mut lanes = [DEAD; LANES];
        for index in 0..LANE {
            for (lane, state) in lanes.iter_mut().enumerate() {
                *state = step_fast(*state, bytes[lane * LANE + index]);
                self.states[lane * LANE + index] = *state;
            }
        }
        let guesses: [State; LANES - 1] = ::core::array::from_fn(|lane| self.states[(lane + 1) * LANE + OVERLAP - 1]);
        for index in LANE..LANE + OVERLAP {
            for (lane, state) in lanes[..LANES - 1].iter_mut().enumerate() {
                *state = step_fast(*state, bytes[lane * LANE + index]);
                self.states[lane * LANE + index] = *state;
            }
        }
        // Where two lanes still disagree, the token at hand ends in a state that matches nothing.
        for (lane, guess) in guesses.into_iter().enumerate() {
            let seam = &mut self.states[(lane + 1) * LANE + OVERLAP - 2..][..2];
            let agree = guess == seam[1];
            (seam[0], seam[1]) = (if agree { seam[0] } else { LOST }, if agree { guess } else { DEAD });
        }
    }

    /// The states from `pos` on, if a token starts there.
    #[inline]
    pub fn from(&self, pos: usize) -> Option<&[State; 256]> {
        let states = self.states.get(pos - self.start..)?.first_chunk()?;
        (states[0] != DEAD && states[0] < FIRST_INNER).then_some(states)
    }
}

/// Lists the offsets in a slice at which tokens start, and gives their number.
#[inline]
pub(super) fn token_starts(states: &[State; 256], starts: &mut [u8; 264]) -> u8 {
    // For each set of eight bits, the offsets of its ones, and their number.
    static ONES: ([u64; 256], [u8; 256]) = {
        let (mut offsets, mut counts, mut bits) = ([0; 256], [0; 256], 1usize);
        while bits < 256 {
            offsets[bits] = offsets[bits & (bits - 1)] << 8 | bits.trailing_zeros() as u64;
            counts[bits] = bits.count_ones() as u8;
            bits += 1;
        }
        (offsets, counts)
    };
    let mut flags = [0; 256];
    for (flag, &state) in flags.iter_mut().zip(states) {
        *flag = u8::from(state < FIRST_INNER);
    }
    let (mut count, mut base) = (0u8, 0);
    for eight in flags[..SLICE].as_chunks().0 {
        // The product gathers eight flags in its highest byte.
        let bits = (u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as usize;
        starts[usize::from(count)..][..8].copy_from_slice(&(ONES.0[bits] + base).to_le_bytes());
        count += ONES.1[bits];
        base += 0x0808_0808_0808_0808;
    }
    count
}
