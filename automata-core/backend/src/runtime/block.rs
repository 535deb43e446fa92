//! Laying an input of fixed length out in blocks of sixteen bytes.

/// One block of an input of at least 4 bytes. Blocks overlap, and a short input repeats, so that
/// every lane holds a byte of the input.
#[inline]
pub const fn block(input: &[u8], index: usize) -> [u8; 16] {
    if let (Some(last), Some((_, rest))) = (input.last_chunk(), input.split_at_checked(index * 16))
    {
        return if let Some(block) = rest.first_chunk() {
            *block
        } else {
            *last
        };
    }
    let (low, high) = match (
        input.first_chunk(),
        input.last_chunk(),
        input.first_chunk(),
        input.last_chunk(),
    ) {
        (Some(first), Some(last), _, _) => (u64::from_le_bytes(*first), u64::from_le_bytes(*last)),
        (_, _, Some(first), Some(last)) => {
            let both = u32::from_le_bytes(*first) as u64 | (u32::from_le_bytes(*last) as u64) << 32;
            (both, both)
        }
        _ => (0, 0),
    };
    (low as u128 | (high as u128) << 64).to_le_bytes()
}
