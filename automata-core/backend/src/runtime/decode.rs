//! Characters beyond ASCII, in text that is known to be UTF-8.

/// The length of the character that starts with `lead`, which is not ASCII.
#[inline]
pub(crate) const fn utf8_length(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The position after the character at `pos`.
#[inline]
pub(crate) const fn after_character(input: &[u8], pos: usize) -> usize {
    match input[pos] {
        0..0x80 => pos + 1,
        lead => pos + utf8_length(lead),
    }
}

/// The code point at `pos`, which is not ASCII, and the position after it.
#[inline]
pub(crate) const fn decode(input: &[u8], pos: usize) -> (u32, usize) {
    const fn join(code: u32, byte: u8) -> u32 {
        code << 6 | (byte & 0x3F) as u32
    }
    match input.split_at_checked(pos) {
        Some((_, &[a @ 0..=0xDF, b, ..])) => (join(a as u32 & 0x1F, b), pos + 2),
        Some((_, &[a @ 0..=0xEF, b, c, ..])) => (join(join(a as u32 & 0x0F, b), c), pos + 3),
        Some((_, &[a, b, c, d, ..])) => (join(join(join(a as u32 & 0x07, b), c), d), pos + 4),
        _ => (0xFFFD, input.len()),
    }
}
