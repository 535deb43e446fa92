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
use crate::lanes::entry::Entry;
use crate::lanes::room::{CAPACITY, GROUP, ListRoom};
use crate::lanes::window::Window;
use crate::vector::Vector;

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
    let (mut tokens, mut start, mut covered) = (0, 0, 0);
    let mut with_skips = 0;
    while covered < window.length {
        let (Some(states), Some(next_states), Some(group)) = (
            window.states[covered..].first_chunk::<64>(),
            window.states[covered + 1..].first_chunk(),
            entries[tokens..CAPACITY].first_chunk_mut::<GROUP>(),
        ) else {
            break;
        };
        let mut lasts = bits_where(next_states, |state| is_within(state, FIRSTS));
        with_skips += lasts.count_ones() as usize;
        let mut kept = 0;
        while lasts != 0 {
            let last = lasts.trailing_zeros() as usize;
            let (state, end) = (states[last], covered + last + 1);
            group[kept % GROUP] = Entry::new(start, end, usize::from(state));
            kept += usize::from(!is_within(state, SKIPPED));
            start = end;
            lasts &= lasts - 1;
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
