//! Running the table through a window of input in lanes, with no branch on what it holds.
//!
//! The table *restarts*: where a token cannot go on, it reads the byte as the first of the next
//! token, and enters a *first* state. So one run gives the state after every byte of many tokens.
//! With capitals for first states, and `n`, `s` and `w` for those in a name, a string and white
//! space:
//!
//! ```text
//! input    ab "c d" ef
//! states   NnWSssssWNn
//! ```
//!
//! Each step has to wait for the one before it. So the window is cut into *lanes*, whose steps
//! overlap. A lane keeps eight bytes in a register, below which it has its last state. It rotates
//! that word by a byte, and the two lowest bytes are then the index of the next state, which takes
//! the place of the input byte. A step is thus three instructions, of which one reads memory.
//!
//! A lane does not know the state it starts in. It guesses that a token starts eight bytes earlier,
//! which usually comes right within those. If it began inside the string above and took `" ef` for
//! one, its guess differs from the state in which the lane before it ends. The run is then *mended*
//! from that seam on, one step at a time, until it meets the stored one. Seams are mended in order,
//! so no byte is mended twice, and the result is the one exact run from the start of the window.

use crate::generated::lanes::{LANE_TABLE, loop_length};
use crate::lanes::entry::OFFSET_BITS;

/// Where addresses have 16 bits, the table would not fit. It then has one row, and is never run.
pub(crate) const HAS_ROOM_FOR_LANES: bool = usize::BITS > 16;
/// The most bytes of a window. A debug build has large frames, so there it is kept small.
pub(crate) const WINDOW: usize = if ::core::cfg!(debug_assertions) {
    512
} else {
    LONGEST_WINDOW
};
#[cfg(intrinsics)]
const LONGEST_WINDOW: usize = 1 << OFFSET_BITS;
/// Safe code must clear all the room for a window, however short the input is.
#[cfg(not(intrinsics))]
const LONGEST_WINDOW: usize = if OFFSET_BITS > 10 {
    1840
} else {
    1 << OFFSET_BITS
};
const LANES: usize = 10;
/// Mending looks this often for a run of bytes that it can take by vectors.
const STEPS_BETWEEN_SKIPS: usize = 6;
/// The lanes have whole words, and the states are read in blocks of 64.
const PADDING: usize = 8 * LANES + 64;

/// Memory for a window.
pub(crate) type WindowRoom = ::core::mem::MaybeUninit<[u8; WINDOW + PADDING]>;

/// The state after each byte of some input.
pub(crate) struct Window<'a> {
    /// The first `length` are those of the input. The padding after them has lost states.
    pub(crate) states: &'a mut [u8],
    pub(crate) length: usize,
    /// How many steps it took to mend wrong guesses.
    pub(crate) mending_steps: usize,
}

impl<'a> Window<'a> {
    /// Runs the table from `start` through `input`, or as much of it as fits.
    #[inline]
    pub(crate) fn run(room: &'a mut WindowRoom, input: &[u8], start: u8) -> Self {
        let input = &input[..input.len().min(WINDOW)];
        ::core::assert!(usize::from(start) < LANE_TABLE.len() && HAS_ROOM_FOR_LANES);
        let states = padded_copy(room, input);
        let words_a_lane = input.len().div_ceil(8 * LANES);
        let guesses = run_lanes(states.as_chunks_mut().0, words_a_lane, start);
        states[input.len()..][..8 * LANES].fill(0);

        let mut window = Self {
            states,
            length: input.len(),
            mending_steps: 0,
        };
        let mut exact = 0;
        for lane in 1..LANES {
            let seam = lane * words_a_lane * 8;
            if exact < seam && seam < input.len() && window.states[seam - 1] != guesses[lane] {
                exact = window.mend(input, seam);
            }
        }
        window
    }

    /// Runs on from the true state before `seam`, and gives the offset at which that run meets the
    /// one that is stored.
    #[inline]
    fn mend(&mut self, input: &[u8], seam: usize) -> usize {
        let states = &mut self.states[..input.len()];
        let (mut pos, mut state) = (seam, states[seam - 1]);
        while pos < input.len() {
            let length = loop_length(state, &input[pos..]);
            if length > 0 {
                states[pos..pos + length].fill(state);
                pos += length;
            }
            let end = input.len().min(pos + STEPS_BETWEEN_SKIPS);
            self.mending_steps += end - pos;
            for (stored, &byte) in states[pos..end].iter_mut().zip(&input[pos..end]) {
                state = next_state(usize::from(state) << 8 | usize::from(byte));
                if ::core::mem::replace(stored, state) == state {
                    return pos;
                }
                pos += 1;
            }
        }
        pos
    }
}

/// `input` and the padding after it, which is all zeros. The rest of `room` is left as it is.
#[cfg(intrinsics)]
#[inline]
fn padded_copy<'a>(room: &'a mut WindowRoom, input: &[u8]) -> &'a mut [u8] {
    ::core::assert!(input.len() <= WINDOW);
    let copy = room.as_mut_ptr().cast::<u8>();
    // SAFETY: the room holds the input and the padding, and both are written before they are lent.
    unsafe {
        copy.copy_from_nonoverlapping(input.as_ptr(), input.len());
        copy.add(input.len()).write_bytes(0, PADDING);
        ::core::slice::from_raw_parts_mut(copy, input.len() + PADDING)
    }
}

/// `input` and the padding after it, which is all zeros.
#[cfg(not(intrinsics))]
#[inline]
fn padded_copy<'a>(room: &'a mut WindowRoom, input: &[u8]) -> &'a mut [u8] {
    let copy = &mut room.write([0; WINDOW + PADDING])[..input.len() + PADDING];
    copy[..input.len()].copy_from_slice(input);
    copy
}

/// Turns each byte into the state after it. Gives the state that each lane began with.
#[inline(never)]
fn run_lanes(words: &mut [[u8; 8]], words_a_lane: usize, start: u8) -> [u8; LANES] {
    let words = ::core::cell::Cell::from_mut(words).as_slice_of_cells();
    let lanes: [_; LANES] =
        ::core::array::from_fn(|lane| &words[lane * words_a_lane..][..words_a_lane]);
    let mut registers = [u64::from(start); LANES];
    step_words(&mut registers, |lane| {
        lanes[lane.saturating_sub(1)]
            .last()
            .map_or([0; 8], ::core::cell::Cell::get)
    });
    registers[0] = u64::from(start);
    let guesses = registers.map(|register| register as u8);
    for index in 0..words_a_lane {
        step_words(&mut registers, |lane| lanes[lane][index].get());
        for lane in 0..LANES {
            lanes[lane][index].set(registers[lane].to_be_bytes());
        }
    }
    guesses
}

/// Takes each lane through its next word. A register then holds the eight states, the last lowest.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step_words(registers: &mut [u64; LANES], word_of: impl Fn(usize) -> [u8; 8]) {
    for lane in 0..LANES {
        let word = word_of(lane);
        let state = next_state((usize::from(registers[lane] as u8) << 8) + usize::from(word[0]));
        registers[lane] = u64::from_be_bytes(word) << 8 | u64::from(state);
    }
    // If the compiler knew this number, it would unroll the loop and run lane after lane.
    for _ in 0..::core::hint::black_box(7) {
        for lane in 0..LANES {
            let rotated = registers[lane].rotate_left(8);
            registers[lane] = rotated & !0xFF | u64::from(next_state(usize::from(rotated as u16)));
        }
    }
}

/// The next state, where `index` is 256 times a state, plus a byte.
#[cfg(intrinsics)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn next_state(index: usize) -> u8 {
    ::core::debug_assert!(index / 256 < LANE_TABLE.len());
    // SAFETY: each state in this file is an entry of the table or the start that `Window::run`
    // checks, and the table has a row for all of those.
    unsafe { *LANE_TABLE.as_flattened().get_unchecked(index) }
}

/// The next state, where `index` is 256 times a state, plus a byte.
#[cfg(not(intrinsics))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn next_state(index: usize) -> u8 {
    let entries = LANE_TABLE.as_flattened();
    entries[index % entries.len()]
}
