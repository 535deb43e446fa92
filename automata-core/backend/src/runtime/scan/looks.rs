//! What anchors and word boundaries see on each side of a position.

use super::{IS_TEXT, SEES_UNICODE, decode, is_word, width};

/// How many kinds of neighbor there are.
pub(super) const NEIGHBORS: usize = 7;

#[derive(Clone, Copy)]
enum Neighbor {
    Other,
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    WideWord,
    Invalid,
}

#[inline]
const fn narrow(byte: u8) -> Neighbor {
    match byte {
        b'\n' => Neighbor::LineFeed,
        b'\r' => Neighbor::CarriageReturn,
        b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Neighbor::AsciiWord,
        _ => Neighbor::Other,
    }
}

/// The neighbor for the bytes from `start` to `end`, which should be one character.
#[inline]
const fn wide(input: &[u8], start: usize, end: usize) -> Neighbor {
    let is_whole = end <= input.len() && end - start == width(input[start]) && input[start] >= 0xC0;
    if !SEES_UNICODE {
        Neighbor::Other
    } else if !IS_TEXT
        && (!is_whole || ::core::str::from_utf8(input.split_at(end).0.split_at(start).1).is_err())
    {
        Neighbor::Invalid
    } else if is_word(decode(input, start).0) {
        Neighbor::WideWord
    } else {
        Neighbor::Other
    }
}

#[inline]
pub(super) const fn before(input: &[u8], pos: usize) -> usize {
    if pos == 0 {
        return Neighbor::Edge as usize;
    }
    if input[pos - 1] < 0x80 {
        return narrow(input[pos - 1]) as usize;
    }
    let mut start = pos - 1;
    while start > 0 && pos - start < 4 && input[start] & 0xC0 == 0x80 {
        start -= 1;
    }
    wide(input, start, pos) as usize
}

#[inline]
pub(super) const fn after(input: &[u8], pos: usize) -> usize {
    if pos >= input.len() {
        return Neighbor::Edge as usize;
    }
    (if input[pos] < 0x80 {
        narrow(input[pos])
    } else {
        wide(input, pos, pos + width(input[pos]))
    }) as usize
}
