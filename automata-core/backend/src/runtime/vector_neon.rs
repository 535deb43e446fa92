//! Sixteen bytes at a time, with NEON. `vector_portable.rs` is the safe twin.

use ::core::arch::aarch64 as arch;

/// Sixteen bytes, or the results of a comparison of them: all ones where it held.
#[derive(Clone, Copy)]
pub struct Vector(arch::uint8x16_t);

impl Vector {
    pub const IS_NATIVE: bool = true;

    #[inline]
    pub fn new(bytes: &[u8; 16]) -> Self {
        // SAFETY: the array has 16 bytes, and this load needs no alignment.
        Self(unsafe { arch::vld1q_u8(bytes.as_ptr()) })
    }

    #[inline]
    pub fn read(input: &[u8], pos: usize) -> Option<Self> {
        Some(Self::new(input.get(pos..)?.first_chunk()?))
    }

    /// Stable Rust has no such hint here.
    #[inline]
    pub const fn prefetch(_: &[u8], _: usize) {}

    #[inline]
    pub fn is(self, byte: u8) -> Self {
        // SAFETY: this code is compiled only where NEON is enabled.
        Self(unsafe { arch::vceqq_u8(self.0, arch::vdupq_n_u8(byte)) })
    }

    #[inline]
    pub fn within(self, low: u8, high: u8) -> Self {
        self.between(&[low; 16], &[high; 16])
    }

    /// Compares each byte with bounds of its own.
    #[inline]
    pub fn between(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        let (low, high) = (Self::new(low).0, Self::new(high).0);
        // SAFETY: this code is compiled only where NEON is enabled.
        Self(unsafe { arch::vcleq_u8(arch::vsubq_u8(self.0, low), arch::vsubq_u8(high, low)) })
    }

    /// Sets bit 5 of each byte, which turns upper case into lower.
    #[inline]
    pub fn folded(self) -> Self {
        self.or(Self::new(&[0x20; 16]))
    }

    #[inline]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: this code is compiled only where NEON is enabled.
        Self(unsafe { arch::vorrq_u8(self.0, other.0) })
    }

    #[inline]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: this code is compiled only where NEON is enabled.
        Self(unsafe { arch::vandq_u8(self.0, other.0) })
    }

    /// The opposite of a comparison.
    #[inline]
    pub fn not(self) -> Self {
        self.is(0)
    }

    /// A bit for each lane in which the comparison held.
    #[inline]
    pub fn bits(self) -> u32 {
        let weighted = self
            .and(Self::new(&[
                1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128,
            ]))
            .0;
        // SAFETY: this code is compiled only where NEON is enabled.
        let (low, high) = unsafe {
            (
                arch::vaddv_u8(arch::vget_low_u8(weighted)),
                arch::vaddv_u8(arch::vget_high_u8(weighted)),
            )
        };
        u32::from(low) | u32::from(high) << 8
    }

    /// The first lane in which the comparison came out as `held`.
    #[inline]
    pub fn first(self, held: bool) -> Option<usize> {
        // SAFETY: this code is compiled only where NEON is enabled.
        let nibbles = unsafe {
            arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(arch::vshrn_n_u16::<4>(
                arch::vreinterpretq_u16_u8(self.0),
            )))
        };
        let nibbles = if held { nibbles } else { !nibbles };
        if nibbles == 0 {
            None
        } else {
            Some(nibbles.trailing_zeros() as usize / 4)
        }
    }
}
