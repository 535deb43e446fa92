//! The stand-in for a search, for the matches of the stand-in scan.

mod leaps;
mod no_leaps;
#[cfg(target_arch = "x86_64")]
mod shuffles;
mod sweep;

use super::{
    ENTRIES, Match, NONE, TRAILS, Trails, Vector, before, by_regex, decide, scan, scan_carefully,
};
#[cfg(not(target_arch = "x86_64"))]
use compare_blocks as next_block;
use leaps::{Leaper, compare_blocks};
use proptest::prelude::*;
#[cfg(target_arch = "x86_64")]
use shuffles::next_block;

const MATCHES_EMPTY: bool = false;
const NEAREST: usize = 0;
const FARTHEST: usize = 0;
const SPAN: usize = 0;
/// Buckets for the bytes from 0x60 to 0x7F, for `<` and for a space.
const BUCKETS: [[[u8; 16]; 2]; 1] = [[
    [5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 1, 1, 1],
    [0, 0, 4, 2, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0],
]];

fn is_hit(bytes: &[u8]) -> bool {
    matches!(bytes[0], b'a'..=b'z' | b'<' | b' ')
}

fn probe(bytes: &[u8]) -> Vector {
    let block = Vector::new(bytes.first_chunk().unwrap());
    block
        .within(b'a', b'z')
        .or(block.is(b'<'))
        .or(block.is(b' '))
}

fn may_precede(_: u8) -> bool {
    false
}

fn skip_idle(_: &[u8], pos: usize) -> usize {
    pos
}

use skip_idle as skip_hopeless;

proptest! {
    #![proptest_config(ProptestConfig::with_cases(32))]

    #[test]
    fn leaps_pass_no_match(text in "([0-9]{0,150}[a-c <>]{0,30}){0,9}") {
        let wanted: Vec<_> = by_regex(text.as_bytes(), false).into_iter().map(|found| found.1).collect();
        prop_assert_eq!(sweep::Matches::new(text.as_bytes()).collect::<Vec<_>>(), wanted);
    }
}
