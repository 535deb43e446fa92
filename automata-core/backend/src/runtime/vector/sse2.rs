//! Sixteen bytes at a time, with SSE2. `portable.rs` is the safe twin.

use ::core::arch::x86_64::*;

/// Sixteen bytes, or the results of a comparison of them: all ones where it held.
#[derive(Clone, Copy)]
pub(crate) struct Vector(__m128i);

impl Vector {
    pub(crate) const IS_NATIVE: bool = true;

    #[inline]
    pub(crate) fn new(bytes: &[u8; 16]) -> Self {
        // SAFETY: the array has 16 bytes, and this load needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline]
    pub(crate) fn is(self, byte: u8) -> Self {
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte.cast_signed())) })
    }

    /// The range must leave out at least one byte.
    #[inline]
    pub(crate) fn within(self, low: u8, high: u8) -> Self {
        // Only signed bytes can be compared, so the range is moved to start at -128.
        let (shift, limit) = (
            0x80u8.wrapping_sub(low).cast_signed(),
            (high - low).wrapping_add(0x81).cast_signed(),
        );
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe {
            _mm_cmplt_epi8(
                _mm_add_epi8(self.0, _mm_set1_epi8(shift)),
                _mm_set1_epi8(limit),
            )
        })
    }

    /// Compares each byte with bounds of its own.
    #[inline]
    pub(crate) fn between(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        let (low, high) = (Self::new(low).0, Self::new(high).0);
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_cmpeq_epi8(_mm_min_epu8(_mm_max_epu8(self.0, low), high), self.0) })
    }

    /// Sets bit 5 of each byte, which turns upper case into lower.
    #[inline]
    pub(crate) fn folded(self) -> Self {
        self.or(Self::new(&[0x20; 16]))
    }

    #[inline]
    pub(crate) fn or(self, other: Self) -> Self {
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline]
    pub(crate) fn and(self, other: Self) -> Self {
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    /// The opposite of a comparison.
    #[inline]
    pub(crate) fn not(self) -> Self {
        self.is(0)
    }

    /// A bit for each lane in which the comparison held.
    #[inline]
    pub(crate) fn bits(self) -> u32 {
        // SAFETY: this code is compiled only where SSE2 is enabled.
        unsafe { _mm_movemask_epi8(self.0) }.cast_unsigned()
    }

    /// The first lane in which the comparison held.
    #[inline]
    pub(crate) fn first_lane(self) -> Option<usize> {
        let bits = self.bits();
        (bits != 0).then(|| bits.trailing_zeros() as usize)
    }
}
