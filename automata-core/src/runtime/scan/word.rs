//! A short word as two numbers, for the perfect hash of keywords.

/// The first 16 bytes from `start` to `end`, with zeros after them. `fold` has bit 5 set in every byte
/// if case does not count.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn word(input: &[u8], start: usize, end: usize, fold: u64) -> [u64; 2] {
    // Sixteen ones and sixteen zeros: a mask for any length is a window on them.
    static MASK: [u8; 32] =
        *b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
    let bytes = match input.get(start..).and_then(<[u8]>::first_chunk) {
        Some(bytes) => u128::from_le_bytes(*bytes),
        None => last_word(input, start),
    };
    let mask = MASK[16 - (end - start).min(16)..].first_chunk().map_or(0, |mask| u128::from_le_bytes(*mask));
    [(bytes as u64 | fold) & mask as u64, ((bytes >> 64) as u64 | fold) & (mask >> 64) as u64]
}

#[inline(never)]
fn last_word(input: &[u8], start: usize) -> u128 {
    input.iter().skip(start).rev().fold(0, |all, &byte| all << 8 | u128::from(byte))
}
