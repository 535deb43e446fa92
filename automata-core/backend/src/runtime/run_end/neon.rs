//! The same as `sse2.rs`, with NEON. `portable.rs` is the safe twin.

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_end(block: &[u8; 16], ranges: &[(u8, u8)], are_stops: bool) -> Option<usize> {
    use ::core::arch::aarch64::*;
    // SAFETY: NEON is enabled, and the load takes the 16 bytes of the array at any alignment.
    let nibbles = unsafe {
        let (bytes, mut inside) = (vld1q_u8(block.as_ptr()), vdupq_n_u8(0));
        for &(first, last) in ranges {
            let offsets = vsubq_u8(bytes, vdupq_n_u8(first));
            inside = vorrq_u8(inside, vcleq_u8(offsets, vdupq_n_u8(last - first)));
        }
        let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(inside));
        vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
    };
    let stops = if are_stops { nibbles } else { !nibbles };
    (stops != 0).then(|| stops.trailing_zeros() as usize / 4)
}
