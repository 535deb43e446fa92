//! Sixteen bytes at a time, with SSE2. `vector_portable.rs` is the safe twin.

use ::core::arch::x86_64 as arch;

/// Sixteen bytes, or the results of a comparison of them: all ones where it held.
#[derive(Clone, Copy)]
pub struct Vector(arch::__m128i);

impl Vector {
    pub const IS_NATIVE: bool = true;

    #[inline]
    pub fn new(bytes: &[u8; 16]) -> Self {
        // SAFETY: the array has 16 bytes, and this load needs no alignment.
        Self(unsafe { arch::_mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline]
    pub fn read(input: &[u8], pos: usize) -> Option<Self> {
        if pos < input.len().saturating_sub(15) {
            // SAFETY: the test above leaves at least 16 bytes from `pos` on.
            Some(Self(unsafe {
                arch::_mm_loadu_si128(input.as_ptr().add(pos).cast())
            }))
        } else {
            None
        }
    }

    /// Hints that the byte `offset` bytes on from the start of `input`, even past its end, will be read.
    #[inline]
    pub fn prefetch(input: &[u8], offset: usize) {
        // SAFETY: a prefetch reads nothing that the program sees, and never faults.
        unsafe {
            arch::_mm_prefetch::<{ arch::_MM_HINT_T0 }>(input.as_ptr().wrapping_add(offset).cast())
        }
    }

    #[inline]
    pub fn is(self, byte: u8) -> Self {
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe { arch::_mm_cmpeq_epi8(self.0, arch::_mm_set1_epi8(byte.cast_signed())) })
    }

    /// The range must leave out at least one byte.
    #[inline]
    pub fn within(self, low: u8, high: u8) -> Self {
        // Only signed bytes can be compared, so the range is moved to start at -128.
        let (shift, limit) = (
            0x80u8.wrapping_sub(low).cast_signed(),
            (high - low).wrapping_add(0x81).cast_signed(),
        );
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe {
            arch::_mm_cmplt_epi8(
                arch::_mm_add_epi8(self.0, arch::_mm_set1_epi8(shift)),
                arch::_mm_set1_epi8(limit),
            )
        })
    }

    /// Compares each byte with bounds of its own.
    #[inline]
    pub fn between(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        let (low, high) = (Self::new(low).0, Self::new(high).0);
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe {
            arch::_mm_cmpeq_epi8(
                arch::_mm_min_epu8(arch::_mm_max_epu8(self.0, low), high),
                self.0,
            )
        })
    }

    /// Sets bit 5 of each byte, which turns upper case into lower.
    #[inline]
    pub fn folded(self) -> Self {
        self.or(Self::new(&[0x20; 16]))
    }

    #[inline]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe { arch::_mm_or_si128(self.0, other.0) })
    }

    #[inline]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: this code is compiled only where SSE2 is enabled.
        Self(unsafe { arch::_mm_and_si128(self.0, other.0) })
    }

    /// The opposite of a comparison.
    #[inline]
    pub fn not(self) -> Self {
        self.is(0)
    }

    /// A bit for each lane in which the comparison held.
    #[inline]
    pub fn bits(self) -> u32 {
        // SAFETY: this code is compiled only where SSE2 is enabled.
        unsafe { arch::_mm_movemask_epi8(self.0) }.cast_unsigned()
    }

    /// The first lane in which the comparison came out as `held`.
    #[inline]
    pub fn first(self, held: bool) -> Option<usize> {
        let bits = if held {
            self.bits()
        } else {
            self.bits() ^ 0xFFFF
        };
        if bits == 0 {
            None
        } else {
            Some(bits.trailing_zeros() as usize)
        }
    }
}
