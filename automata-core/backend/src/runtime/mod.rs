//! The code that is the same in every output. `emit` embeds these files as text, side by side in one
//! module, so that what a file imports from `super` is another's or was generated.
//!
//! They are compiled only for tests. Each `mod.rs` stands in for the generated part with a small
//! automaton, and holds the tests that need no more than that. `tests/` runs real output.

#![allow(dead_code, reason = "each output uses a part")]
#![allow(clippy::many_single_char_names, reason = "bytes in a row")]
#![allow(clippy::collapsible_if, reason = "edition 2021 has no let chains")]
#![allow(clippy::needless_range_loop, reason = "the compiler unrolls these")]
#![allow(
    clippy::inline_always,
    clippy::unused_self,
    reason = "the hot paths and their stand-ins"
)]

mod block;
mod decode;
mod ends;
mod scan;
mod skip;
mod skip_blocks;
mod tape;
#[cfg(target_arch = "aarch64")]
mod vector_neon;
mod vector_portable;
#[cfg(target_arch = "x86_64")]
mod vector_sse2;
mod walk;
mod walk_long;
mod walk_wide;

use decode::{decode, width};
use ends::ends;
use proptest::prelude::*;
use skip::skip_bytes;
#[cfg(target_arch = "aarch64")]
use vector_neon::Vector;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
use vector_portable::Vector;
#[cfg(target_arch = "x86_64")]
use vector_sse2::Vector;
use walk::{walk_bytes, walk_bytes as walk};

/// The stand-in counts the bytes `a`, and each `é` as one too. It is dead after a `!`.
type State = usize;
const HAS_LANES: bool = true;
const BLANK: char = '_';

const fn step(state: State, byte: u8) -> State {
    if state == 0 || byte == b'!' {
        0
    } else {
        state + (byte == b'a') as usize
    }
}

const fn step_pair(state: State, first: u8, second: u8) -> State {
    step(step(state, first), second)
}

const fn near_class(code: usize) -> usize {
    if code == 'é' as usize {
        b'a' as usize
    } else if code < 0x80 {
        code
    } else {
        0
    }
}

const fn wide_class(_: u32) -> usize {
    0
}

const fn step_column(state: State, column: usize) -> State {
    step(state, column as u8)
}

const fn is_settled(state: State) -> bool {
    state == 0
}

fn skip_ahead(_: State, input: &[u8]) -> usize {
    input.iter().take_while(|&&byte| byte == b' ').count()
}

/// Every operation of a `Vector` on `bytes`, as bits.
macro_rules! comparisons {
    ($vector:ty, $bytes:expr, $low:expr, $high:expr) => {{
        let block = <$vector>::new(&$bytes);
        let (is, within) = (block.is($low), block.within($low, $high));
        let all = [
            is,
            within,
            block.folded().is($high),
            block.between(&[$low; 16], &[$high; 16]),
            is.or(within.not()),
            is.and(within),
        ];
        all.map(|result| (result.bits(), result.first(true), result.first(false)))
    }};
}

proptest! {
    #[test]
    fn vectors_agree_with_plain_comparisons(bytes: [u8; 16], lane in 0..16usize, length in 0..=254u8) {
        let low = bytes[lane].min(u8::MAX - length);
        let (high, range) = (low + length, low..=low + length);
        let tests: [&dyn Fn(u8) -> bool; 6] = [
            &|byte| byte == low,
            &|byte| range.contains(&byte),
            &|byte| byte | 0x20 == high,
            &|byte| range.contains(&byte),
            &|byte| byte == low || !range.contains(&byte),
            &|byte| byte == low,
        ];
        let wanted = tests.map(|test| {
            let held = bytes.map(test);
            let first = |wanted| held.iter().position(|&held| held == wanted);
            (held.iter().rev().fold(0, |bits, &held| bits << 1 | u32::from(held)), first(true), first(false))
        });
        prop_assert_eq!(comparisons!(Vector, bytes, low, high), wanted);
        prop_assert_eq!(comparisons!(vector_portable::Vector, bytes, low, high), wanted);
    }

    #[test]
    fn decoding_agrees_with_the_standard_library(text in "\\PC{0,20}") {
        for (pos, wide) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
            prop_assert_eq!(decode(text.as_bytes(), pos), (u32::from(wide), pos + wide.len_utf8()));
            prop_assert_eq!(width(text.as_bytes()[pos]), wide.len_utf8());
        }
    }

    #[test]
    fn walks_take_every_step_once(text in "([ab é語]{0,9} {0,40}){0,6}!?a") {
        let count = |counted: &[char]| if text.contains('!') { 0 } else { 1 + text.matches(counted).count() };
        prop_assert_eq!(walk(1, text.as_bytes()), count(&['a']));
        prop_assert_eq!(walk_long::walk_skipping(1, text.as_bytes()), count(&['a']));
        prop_assert_eq!(walk_wide::walk(1, text.as_bytes()), count(&['a', 'é']));
    }

    #[test]
    fn lanes_keep_right_guesses_and_redo_wrong_ones(places in prop::collection::btree_set(0..30_000usize, 0..6)) {
        let mut input = vec![b'b'; 30_000];
        places.iter().for_each(|&place| input[place] = b'a');
        prop_assert_eq!(walk_long::walk_skipping(1, &input), 1 + places.len());
    }

    #[test]
    fn skipping_by_blocks_stops_where_skipping_by_bytes_does(text in "[0-9]{0,50}x?[0-9]{0,20}", pos in 0..40usize) {
        let digits = std::array::from_fn(|byte| u8::from((byte as u8).is_ascii_digit()));
        let by_blocks = skip_blocks::skip_blocks(text.as_bytes(), pos, &digits, 1, |block| block.within(b'0', b'9').first(false));
        prop_assert_eq!(by_blocks, skip_bytes(text.as_bytes(), pos, &digits, 1));
    }

    #[test]
    fn blocks_and_ends_leave_no_byte_out(length in 1..=40u8) {
        let input: Vec<_> = (1..=length).collect();
        let blocks: Vec<_> = (0..input.len().div_ceil(16)).flat_map(|index| block::block(&input, index)).collect();
        prop_assert!(length < 4 || (input.iter().all(|byte| blocks.contains(byte)) && !blocks.contains(&0)));
        let ends = ends(&input).map(u64::to_le_bytes).concat();
        let middle: Vec<_> = input.iter().copied().filter(|byte| !ends.contains(byte)).collect();
        prop_assert_eq!(middle.len(), input.len().saturating_sub(16));
        prop_assert!(ends::has_middle(&input, &middle, 0));
        prop_assert_eq!(ends::has_middle(&input, &[0; 24], 0), middle.is_empty());
    }
}
