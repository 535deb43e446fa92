//! The end of a run in sixteen bytes, with SSE2. `portable.rs` is the safe twin.

/// The index of the first byte outside `ranges`, or inside them if they `are_stops`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_end(block: &[u8; 16], ranges: &[(u8, u8)], are_stops: bool) -> Option<usize> {
    use ::core::arch::x86_64::*;
    // SAFETY: SSE2 is enabled, and the load takes the 16 bytes of the array at any alignment.
    let inside = unsafe {
        let (bytes, mut inside) = (_mm_loadu_si128(block.as_ptr().cast()), _mm_setzero_si128());
        for &(first, last) in ranges {
            // Only signed bytes can be compared, so the range is moved to start at -128.
            let moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x80u8.wrapping_sub(first) as i8));
            let limit = _mm_set1_epi8((last - first).wrapping_add(0x81) as i8);
            inside = _mm_or_si128(inside, _mm_cmplt_epi8(moved, limit));
        }
        _mm_movemask_epi8(inside)
    };
    let stops = if are_stops { inside } else { inside ^ 0xFFFF };
    (stops != 0).then(|| stops.trailing_zeros() as usize)
}
