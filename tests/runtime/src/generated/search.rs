//! A prefilter for the rules of `scan`. Its candidates are the first two bytes of a match.

use crate::scan::table::Match;
use crate::vector::Vector;

pub const NEAREST: usize = 0;
pub const FARTHEST: usize = 0;
pub const SPAN: usize = 1;

/// For each of the two places, the buckets that fit each low and each high half of a byte.
///
/// Bit 1 is for two bytes from 0x60 to 0x7F, which is more than the letters. Bit 2 is for `<` and
/// any byte, and bit 4 for the separator.
pub const BUCKETS: [[[u8; 16]; 2]; SPAN + 1] = [
    [
        [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 7, 1, 1, 1],
        [0, 0, 4, 2, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0],
    ],
    [
        [7, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3],
        [2, 2, 6, 2, 2, 2, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2],
    ],
];

pub fn is_candidate(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [b'a'..=b'z', b'a'..=b'z', ..] | [b'<', _, ..] | [b',', b' ', ..]
    )
}

pub fn probe(bytes: &[u8]) -> Vector {
    let [first, second] = [0, 1].map(|place| Vector::new(bytes[place..].first_chunk().unwrap()));
    let word = first.within(b'a', b'z').and(second.within(b'a', b'z'));
    let separator = first.is(b',').and(second.is(b' '));
    word.or(first.is(b'<')).or(separator)
}

pub const fn may_precede(_: u8) -> bool {
    false
}

pub const fn skip_non_starters(_: &[u8], pos: usize) -> usize {
    pos
}

pub const fn skip_doomed(_: &[u8], pos: usize) -> usize {
    pos
}

/// The scan of a search, which records every long failure.
pub fn scan(input: &[u8], start: usize, entry: usize, has_failures: bool, _: bool) -> Match {
    super::scan::scan(input, start, entry, has_failures, &mut false)
}
