//! Sets of bytes.

use std::ops::{BitAnd, BitOr, Not};

/// A bit for each byte: ASCII in the first number, and the rest in the second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ByteSet([u128; 2]);

/// The bytes from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ByteRange {
    pub first: u8,
    pub last: u8,
}

impl ByteSet {
    pub const EMPTY: Self = Self([0, 0]);
    pub const ALL: Self = Self([u128::MAX; 2]);
    pub const ASCII: Self = Self([u128::MAX, 0]);
    pub const NOT_ASCII: Self = Self([0, u128::MAX]);

    /// The bytes from `first` to `last`, both included.
    pub fn range(first: u8, last: u8) -> Self {
        let mut set = Self::EMPTY;
        for byte in first..=last {
            set.insert(byte);
        }
        set
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)] |= 1 << (byte & 0x7F);
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 == 1
    }

    pub fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    /// The members, in order.
    pub fn iter(self) -> Members {
        Members(self)
    }

    /// The capitals of the small ASCII letters in the set.
    pub fn capitals_of_small_letters(self) -> Self {
        const SMALL_LETTERS: u128 = ((1 << 26) - 1) << b'a';
        Self([(self.0[0] & SMALL_LETTERS) >> (b'a' - b'A'), 0])
    }

    /// The bytes from the least member to the greatest.
    pub fn hull(self) -> Self {
        match self.ranges()[..] {
            [] | [_] => self,
            [lowest, .., highest] => Self::range(lowest.first, highest.last),
        }
    }

    /// The fewest ranges that make up the set, in order.
    pub fn ranges(self) -> Vec<ByteRange> {
        // A range begins at a member whose predecessor is none, and ends at one whose successor is
        // none.
        let [low, high] = self.0;
        let firsts = self & !Self([low << 1, high << 1 | low >> 127]);
        let mut lasts = (self & !Self([low >> 1 | high << 127, high >> 1])).iter();
        let mut ranges = Vec::new();
        for first in firsts.iter() {
            let last = lasts.next().unwrap_or(first);
            ranges.push(ByteRange { first, last });
        }
        ranges
    }
}

/// An iterator over the members of a set.
pub(crate) struct Members(ByteSet);

impl Iterator for Members {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let (bits, offset) = match &mut self.0.0 {
            [0, 0] => return None,
            [0, high] => (high, 0x80),
            [low, _] => (low, 0),
        };
        let byte = offset + bits.trailing_zeros() as u8;
        *bits &= *bits - 1;
        Some(byte)
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}
