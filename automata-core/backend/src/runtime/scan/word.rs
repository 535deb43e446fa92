//! A short word as two numbers, for the perfect hash of keywords.

/// The first 16 bytes from `start` to `end`, with zeros after them, in lower case if that is wanted.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn word(input: &[u8], start: usize, end: usize, folds: bool) -> [u64; 2] {
    // Sixteen ones and sixteen zeros: a mask for any length is a window on them.
    static MASK: [u8; 32] =
        *b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
    let bytes = match input.get(start..).and_then(<[u8]>::first_chunk) {
        Some(bytes) => u128::from_le_bytes(*bytes),
        None => last_word(input, start),
    };
    let mask = MASK[16 - (end - start).min(16)..]
        .first_chunk()
        .map_or(0, |mask| u128::from_le_bytes(*mask));
    let words = [(bytes & mask) as u64, ((bytes & mask) >> 64) as u64];
    if folds {
        [lower_case(words[0]), lower_case(words[1])]
    } else {
        words
    }
}

#[inline(never)]
fn last_word(input: &[u8], start: usize) -> u128 {
    input
        .iter()
        .skip(start)
        .rev()
        .fold(0, |all, &byte| all << 8 | u128::from(byte))
}

/// A byte beyond ASCII may disturb its neighbor, but then the word is no keyword anyway.
#[inline]
const fn lower_case(word: u64) -> u64 {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let is_capital = word.wrapping_add(ONES * (0x80 - b'A' as u64))
        & !word.wrapping_add(ONES * (0x7F - b'Z' as u64));
    word | (is_capital & (ONES * 0x80)) >> 2
}
