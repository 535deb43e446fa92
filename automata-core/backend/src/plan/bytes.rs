//! Sets of bytes.

use std::ops::{BitAnd, BitOr, Not, RangeInclusive};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: Self = Self([0, 0]);
    pub const ALL: Self = Self([u128::MAX; 2]);
    pub const ASCII: Self = Self([u128::MAX, 0]);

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

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = self.0.iter().position(|&bits| bits != 0)?;
            let bit = self.0[half].trailing_zeros();
            self.0[half] &= self.0[half] - 1;
            Some((half as u8) << 7 | bit as u8)
        })
    }

    pub fn capitals_of_small_letters(self) -> Self {
        const SMALL_LETTERS: u128 = ((1 << 26) - 1) << b'a';
        Self([(self.0[0] & SMALL_LETTERS) >> 0x20, 0])
    }

    /// The bytes from the least to the greatest.
    pub fn hull(self) -> Self {
        self.iter()
            .next()
            .zip(self.iter().last())
            .map_or(Self::EMPTY, |(first, last)| (first..=last).collect())
    }

    pub fn ranges(self) -> Vec<RangeInclusive<u8>> {
        let [low, high] = self.0;
        let firsts = self & !Self([low << 1, high << 1 | low >> 127]);
        let lasts = self & !Self([low >> 1 | high << 127, high >> 1]);
        firsts
            .iter()
            .zip(lasts.iter())
            .map(|(first, last)| first..=last)
            .collect()
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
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
