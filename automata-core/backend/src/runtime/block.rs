//! Laying an input of fixed length out in blocks of sixteen bytes.

/// One block of an input of at least 4 bytes. Blocks overlap, and a short input repeats, so that
/// every lane holds a byte of the input.
#[inline]
pub(crate) const fn block(input: &[u8], index: usize) -> [u8; 16] {
    if let (Some(last), Some(parts)) = (input.last_chunk(), input.split_at_checked(index * 16)) {
        return match parts.1.first_chunk() {
            Some(block) => *block,
            None => *last,
        };
    }
    if let (Some(first), Some(last)) = (input.first_chunk(), input.last_chunk()) {
        let both = u64::from_le_bytes(*first) as u128 | (u64::from_le_bytes(*last) as u128) << 64;
        return both.to_le_bytes();
    }
    if let (Some(first), Some(last)) = (input.first_chunk(), input.last_chunk()) {
        let both = u32::from_le_bytes(*first) as u64 | (u32::from_le_bytes(*last) as u64) << 32;
        return (both as u128 | (both as u128) << 64).to_le_bytes();
    }
    [0; 16]
}
