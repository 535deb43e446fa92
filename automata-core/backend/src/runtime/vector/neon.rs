//! Sixteen bytes at a time, with NEON. `portable.rs` is the safe twin.

use ::core::arch::aarch64::*;

/// Sixteen bytes, or the results of a comparison of them: all ones where it held.
#[derive(Clone, Copy)]
pub(crate) struct Vector(uint8x16_t);

impl Vector {
    pub(crate) const IS_NATIVE: bool = true;

    #[inline]
    pub(crate) fn new(bytes: &[u8; 16]) -> Self {
        // SAFETY: the array has 16 bytes, and this load needs no alignment.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline]
    pub(crate) fn is(self, byte: u8) -> Self {
        // SAFETY: this code is compiled only where NEON is enabled.
        Self(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline]
    pub(crate) fn within(self, low: u8, high: u8) -> Self {
        self.between(&[low; 16], &[high; 16])
    }

    /// Compares each byte with bounds of its own.
    #[inline]
    pub(crate) fn between(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        let (low, high) = (Self::new(low).0, Self::new(high).0);
        // SAFETY: this code is compiled only where NEON is enabled.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, low), vsubq_u8(high, low)) })
    }

    /// Sets bit 5 of each byte, which turns upper case into lower.
    #[inline]
    pub(crate) fn folded(self) -> Self {
        self.or(Self::new(&[0x20; 16]))
    }

    #[inline]
    pub(crate) fn or(self, other: Self) -> Self {
        // SAFETY: this code is compiled only where NEON is enabled.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline]
    pub(crate) fn and(self, other: Self) -> Self {
        // SAFETY: this code is compiled only where NEON is enabled.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    /// The opposite of a comparison.
    #[inline]
    pub(crate) fn not(self) -> Self {
        self.is(0)
    }

    /// A bit for each lane in which the comparison held.
    #[inline]
    pub(crate) fn bits(self) -> u32 {
        let weighted = self
            .and(Self::new(&[
                1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128,
            ]))
            .0;
        // SAFETY: this code is compiled only where NEON is enabled.
        let (low, high) = unsafe {
            (
                vaddv_u8(vget_low_u8(weighted)),
                vaddv_u8(vget_high_u8(weighted)),
            )
        };
        u32::from(low) | u32::from(high) << 8
    }

    /// The first lane in which the comparison held.
    #[inline]
    pub(crate) fn first_lane(self) -> Option<usize> {
        // SAFETY: this code is compiled only where NEON is enabled.
        let nibbles = unsafe {
            let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0));
            vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
        };
        (nibbles != 0).then(|| nibbles.trailing_zeros() as usize / 4)
    }
}
