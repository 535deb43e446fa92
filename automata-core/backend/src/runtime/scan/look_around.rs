//! What anchors and word boundaries see on each side of a position.

use crate::decode::{decode, utf8_length};
use crate::generated::unicode::is_word_character;

/// How many kinds of neighbor there are.
pub(crate) const NEIGHBORS: usize = 7;

#[derive(Clone, Copy)]
enum Neighbor {
    Other,
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    #[cfg(unicode_words)]
    WideWord,
    #[cfg(unicode_words)]
    #[cfg(not(text))]
    Invalid,
}

/// The kind of neighbor that a byte is by itself.
#[inline]
const fn byte_neighbor(byte: u8) -> Neighbor {
    match byte {
        b'\n' => Neighbor::LineFeed,
        b'\r' => Neighbor::CarriageReturn,
        b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Neighbor::AsciiWord,
        _ => Neighbor::Other,
    }
}

/// The kind of neighbor for the bytes from `start` to `end`, which should be one wide character.
#[cfg(unicode_words)]
#[inline]
const fn wide_neighbor(input: &[u8], start: usize, end: usize) -> Neighbor {
    #[cfg(not(text))]
    if end > input.len() || end - start != utf8_length(input[start]) || input[start] < 0xC0 {
        return Neighbor::Invalid;
    }
    #[cfg(not(text))]
    if ::core::str::from_utf8(input.split_at(end).0.split_at(start).1).is_err() {
        return Neighbor::Invalid;
    }
    if is_word_character(decode(input, start).0) {
        Neighbor::WideWord
    } else {
        Neighbor::Other
    }
}

#[inline]
pub(crate) const fn neighbor_before(input: &[u8], pos: usize) -> usize {
    if pos == 0 {
        return Neighbor::Edge as usize;
    }
    #[cfg(unicode_words)]
    if input[pos - 1] >= 0x80 {
        let mut start = pos - 1;
        while start > 0 && pos - start < 4 && input[start] & 0xC0 == 0x80 {
            start -= 1;
        }
        return wide_neighbor(input, start, pos) as usize;
    }
    byte_neighbor(input[pos - 1]) as usize
}

#[inline]
pub(crate) const fn neighbor_after(input: &[u8], pos: usize) -> usize {
    if pos >= input.len() {
        return Neighbor::Edge as usize;
    }
    #[cfg(unicode_words)]
    if input[pos] >= 0x80 {
        return wide_neighbor(input, pos, pos + utf8_length(input[pos])) as usize;
    }
    byte_neighbor(input[pos]) as usize
}
