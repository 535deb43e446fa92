//! Skipping a run of bytes, one at a time.

/// The end of the run of bytes from `pos` on that have `bit` set in `members`.
#[inline]
pub const fn skip_bytes(input: &[u8], mut pos: usize, members: &[u8; 256], bit: u8) -> usize {
    while pos < input.len() && members[input[pos] as usize] & bit != 0 {
        pos += 1;
    }
    pos
}
