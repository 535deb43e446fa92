//! A whole input as two numbers, for the perfect hash of a `match`.

/// All the bytes of an input of up to 16, or else the eight at each end.
#[inline]
pub(crate) const fn ends(input: &[u8]) -> [u64; 2] {
    const fn four(input: &[u8], at: usize) -> u64 {
        match input.split_at_checked(at) {
            Some((_, &[a, b, c, d, ..])) => u32::from_le_bytes([a, b, c, d]) as u64,
            _ => 0,
        }
    }
    let length = input.len();
    if length >= 4 {
        let inner = if length >= 8 { 4 } else { 0 };
        [
            four(input, 0) | four(input, inner) << 32,
            four(input, length - 4 - inner) | four(input, length - 4) << 32,
        ]
    } else if length > 0 {
        [
            input[0] as u64 | (input[length / 2] as u64) << 8 | (input[length - 1] as u64) << 16,
            0,
        ]
    } else {
        [0, 0]
    }
}

/// Whether what `ends` leaves out of `input` stands in `middles` at `offset`.
#[inline]
pub(crate) const fn has_middle(input: &[u8], middles: &[u8], offset: usize) -> bool {
    let mut index = 8;
    while index + 8 < input.len() {
        if input[index] != middles[offset + index - 8] {
            return false;
        }
        index += 1;
    }
    true
}
