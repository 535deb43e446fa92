//! Sixteen bytes at a time, in two plain words. It needs no `unsafe`, and works in a `const fn`.

/// Sixteen bytes, or the results of a comparison of them: the top bit where it held.
#[derive(Clone, Copy)]
pub(crate) struct Vector(u64, u64);

const TOP: u64 = 0x8080_8080_8080_8080;

/// The top bit of each byte of `a` that is at least that of `b`. No borrow crosses a byte.
#[inline]
const fn at_least(a: u64, b: u64) -> u64 {
    let low_bits = (a | TOP) - (b & !TOP);
    ((a & !b) | (!(a ^ b) & low_bits)) & TOP
}

/// The top bit of each byte that is `byte`. The parts that do not depend on it are shared among
/// tests.
#[inline]
const fn equal(word: u64, byte: u8) -> u64 {
    let low_bits_differ = (word & !TOP ^ u64::from_le_bytes([byte & 0x7F; 8])) + !TOP;
    !low_bits_differ & if byte < 0x80 { !word & TOP } else { word & TOP }
}

/// The top bit of each byte from `low` to `high`, which are ASCII. No carry crosses a byte.
#[inline]
const fn ascii_within(word: u64, low: u8, high: u8) -> u64 {
    let (from_low, past_high) = (
        u64::from_le_bytes([0x80 - low; 8]),
        u64::from_le_bytes([0x7F - high; 8]),
    );
    ((word & !TOP) + from_low) & !((word & !TOP) + past_high) & !word & TOP
}

impl Vector {
    pub(crate) const IS_NATIVE: bool = false;

    #[inline]
    pub(crate) const fn new(bytes: &[u8; 16]) -> Self {
        let both = u128::from_le_bytes(*bytes);
        Self(both as u64, (both >> 64) as u64)
    }

    #[inline]
    pub(crate) const fn is(self, byte: u8) -> Self {
        Self(equal(self.0, byte), equal(self.1, byte))
    }

    #[inline]
    pub(crate) const fn within(self, low: u8, high: u8) -> Self {
        if high < 0x80 {
            Self(
                ascii_within(self.0, low, high),
                ascii_within(self.1, low, high),
            )
        } else {
            self.between(&[low; 16], &[high; 16])
        }
    }

    /// Compares each byte with bounds of its own.
    #[inline]
    pub(crate) const fn between(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        let (low, high) = (Self::new(low), Self::new(high));
        Self(
            at_least(self.0, low.0) & at_least(high.0, self.0),
            at_least(self.1, low.1) & at_least(high.1, self.1),
        )
    }

    /// Sets bit 5 of each byte, which turns upper case into lower.
    #[inline]
    pub(crate) const fn folded(self) -> Self {
        self.or(Self::new(&[0x20; 16]))
    }

    #[inline]
    pub(crate) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }

    #[inline]
    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }

    /// The opposite of a comparison.
    #[inline]
    pub(crate) const fn not(self) -> Self {
        Self(self.0 ^ TOP, self.1 ^ TOP)
    }

    /// A bit for each lane in which the comparison held.
    #[inline]
    pub(crate) const fn bits(self) -> u32 {
        // The product gathers the eight top bits in its highest byte.
        const GATHER: u64 = 0x0002_0408_1020_4081;
        (self.0.wrapping_mul(GATHER) >> 56 | self.1.wrapping_mul(GATHER) >> 56 << 8) as u32
    }

    /// The first lane in which the comparison held.
    #[inline]
    pub(crate) const fn first_lane(self) -> Option<usize> {
        match self {
            Self(0, 0) => None,
            Self(0, high) => Some(8 + high.trailing_zeros() as usize / 8),
            Self(low, _) => Some(low.trailing_zeros() as usize / 8),
        }
    }
}
