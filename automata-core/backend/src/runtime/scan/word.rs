//! A short word as two numbers, for the perfect hash of keywords.

/// The first 16 bytes from `start` to `end`, each with `bits` set, and zeros after them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn load_word(input: &[u8], start: usize, end: usize, bits: u8) -> [u64; 2] {
    // Sixteen ones and sixteen zeros: a mask for any length is a window on them.
    static MASKS: [[u8; 16]; 2] = [[0xFF; 16], [0; 16]];
    let window = &MASKS.as_flattened()[16 - (end - start).min(16)..];
    let mask = u128::from_le_bytes(*window.first_chunk().unwrap_or(&[0; 16]));
    let bytes = match input.get(start..).and_then(<[u8]>::first_chunk) {
        Some(bytes) => u128::from_le_bytes(*bytes),
        None => load_last_word(input, start),
    };
    let word = (bytes | u128::from_le_bytes([bits; 16])) & mask;
    [word as u64, (word >> 64) as u64]
}

#[inline(never)]
fn load_last_word(input: &[u8], start: usize) -> u128 {
    let bytes = input.iter().skip(start).rev();
    bytes.fold(0, |word, &byte| word << 8 | u128::from(byte))
}

/// A byte beyond ASCII may disturb its neighbor, but then the word is no keyword anyway.
#[inline]
pub(crate) const fn lower_case(word: u64) -> u64 {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let from_a = word.wrapping_add(ONES * (0x80 - b'A' as u64));
    let past_z = word.wrapping_add(ONES * (0x7F - b'Z' as u64));
    word | (from_a & !past_z & (ONES * 0x80)) >> 2
}
