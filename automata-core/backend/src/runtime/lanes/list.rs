//! Cutting a window of states into a list of tokens.
//!
//! A byte is the last of a token if the state after the next one is a first state. That gives a bit
//! for each byte, and a token for each bit. It starts where the one before it ends, and if it is
//! skipped, the next is written over it.
//!
//! ```text
//! input    let x = 10;
//! lasts    ..111111.1.
//! list     0..3 4..5 6..7 8..10
//! ```
//!
//! The token in which the window ends is not listed, since it may go on.

use crate::generated::lanes::{FIRSTS, SKIPPED};
use crate::lanes::entry::{END_SHIFT, Entry, OFFSET_BITS};
use crate::lanes::room::{CAPACITY, GROUP, ListRoom};
use crate::lanes::window::Window;
use crate::vector::Vector;

const AT_A_TIME: usize = 4;

/// Whether a token that ends in each state is not skipped.
static IS_KEPT: [bool; 256] = {
    let mut is_kept = [true; 256];
    let mut state = 0;
    while state < 256 {
        is_kept[state] = !is_within(state as u8, SKIPPED);
        state += 1;
    }
    is_kept
};

/// What was listed of a window.
pub(crate) struct Listing {
    pub(crate) tokens: usize,
    pub(crate) skips: usize,
    /// How many bytes had room in the list.
    pub(crate) covered: usize,
}

/// Lists the tokens that end in `window`. After them come a blank, and the rest of a `GROUP`.
#[inline(never)]
pub(crate) fn list_tokens(window: &Window<'_>, room: &mut ListRoom) -> Listing {
    let entries = room.all();
    let (mut tokens, mut with_skips, mut covered) = (0, 0, 0);
    // The offsets of a token are kept shifted to their places in an entry.
    let mut start = 0;
    let blocks = window.states.as_chunks::<64>().0;
    let next_blocks = window.states[1..].as_chunks().0;
    for (states, next_states) in blocks[..window.length.div_ceil(64)].iter().zip(next_blocks) {
        if tokens + GROUP > CAPACITY {
            break;
        }
        let group = &mut entries[tokens..][..GROUP + AT_A_TIME];
        let mut lasts = bits_where(next_states, |state| is_within(state, FIRSTS));
        with_skips += lasts.count_ones() as usize;
        let (mut kept, first_end) = (0, Entry::new(0, covered + 1, 0).0);
        'block: loop {
            // One test of the bounds serves a few tokens, whose loop the compiler unrolls.
            let places = &mut group[kept % GROUP..][..AT_A_TIME];
            let mut place = 0;
            for _ in 0..AT_A_TIME {
                if lasts == 0 {
                    kept += place;
                    break 'block;
                }
                let last = lasts.trailing_zeros();
                let (state, end) = (states[last as usize], first_end + (last << END_SHIFT));
                places[place] = Entry(end + start + u32::from(state));
                place += usize::from(IS_KEPT[usize::from(state)]);
                start = end >> OFFSET_BITS;
                lasts &= lasts - 1;
            }
            kept += place;
        }
        tokens += kept;
        covered += 64;
    }
    entries[tokens] = Entry::BLANK;
    Listing {
        tokens,
        skips: with_skips - tokens,
        covered,
    }
}

#[inline]
const fn is_within(state: u8, (first, count): (u8, u8)) -> bool {
    state.wrapping_sub(first) < count
}

/// A bit for each of `items` that passes `test`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn bits_where<T: Copy>(items: &[T; 64], test: impl Fn(T) -> bool) -> u64 {
    let mut flags = [0; 64];
    for index in 0..64 {
        flags[index] = u8::from(test(items[index]));
    }
    let mut bits = 0;
    #[cfg(intrinsics)]
    if Vector::IS_NATIVE {
        for (index, sixteen) in flags.as_chunks().0.iter().enumerate() {
            bits |= u64::from(Vector::new(sixteen).is(1).bits()) << (16 * index);
        }
        return bits;
    }
    // The compiler makes vector code of the first loop only if it must store the flags.
    let flags = ::core::hint::black_box(&flags);
    for (index, eight) in flags.as_chunks().0.iter().enumerate() {
        // The product gathers eight flags in its highest byte.
        bits |= u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
    }
    bits
}
