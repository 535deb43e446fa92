//! Anchors and word boundaries, as conditions on what stands on each side of a position.
//!
//! Seven kinds of neighbor are enough for every assertion of the regex syntax. So an assertion is a
//! table of 7 × 7 bits, and combining assertions is arithmetic on bits.

use regex_syntax::hir;

/// All that an assertion can know of the symbol on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbor {
    /// Any character that is none of those below.
    Other,
    /// The start or the end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character beyond ASCII.
    WideWord,
    /// Bytes that are not a whole UTF-8 character.
    Invalid,
}

use Neighbor::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, Other, WideWord};

impl Neighbor {
    pub const ALL: [Self; 7] = [
        Other,
        Edge,
        LineFeed,
        CarriageReturn,
        AsciiWord,
        WideWord,
        Invalid,
    ];

    pub fn of(c: char) -> Self {
        match c {
            '\n' => LineFeed,
            '\r' => CarriageReturn,
            _ if !regex_syntax::is_word_character(c) => Other,
            _ if c.is_ascii() => AsciiWord,
            _ => WideWord,
        }
    }
}

/// A set of [`Neighbor`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Neighbors(u8);

impl Neighbors {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(0x7F);
    /// The start or the end of the input, and all the others.
    pub const EDGE: Self = Self(1 << Edge as u8);
    pub const SYMBOLS: Self = Self(Self::ALL.0 & !Self::EDGE.0);

    pub fn contains(self, neighbor: Neighbor) -> bool {
        self.0 >> neighbor as u8 & 1 == 1
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn bits(self) -> u8 {
        self.0
    }
}

/// An assertion: the set of pairs of neighbors, before and after, between which it holds.
///
/// Each neighbor that may stand before has a byte, which is the [`Neighbors`] that may then follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look(u64);

impl Look {
    pub const NEVER: Self = Self(0);
    pub const ALWAYS: Self = Self(0x007F_7F7F_7F7F_7F7F);

    fn new(holds: &dyn Fn(Neighbor, Neighbor) -> bool) -> Self {
        let mut bits = 0;
        for &before in &Neighbor::ALL {
            for &after in &Neighbor::ALL {
                bits |= u64::from(holds(before, after)) << (before as u8 * 8 + after as u8);
            }
        }
        Self(bits)
    }

    /// What may follow a position that has `before` in front of it.
    pub fn after(self, before: Neighbor) -> Neighbors {
        Neighbors((self.0 >> (before as u8 * 8)) as u8)
    }

    /// The assertion for input that is read backwards.
    pub fn reversed(self) -> Self {
        Self::new(&|before, after| self.after(after).contains(before))
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl From<hir::Look> for Look {
    fn from(look: hir::Look) -> Self {
        use hir::Look as Kind;
        let is_ascii = |neighbor| neighbor == AsciiWord;
        let is_word = |neighbor| neighbor == AsciiWord || neighbor == WideWord;
        Self::new(&|before, after| match look {
            Kind::Start => before == Edge,
            Kind::End => after == Edge,
            Kind::StartLF => before == Edge || before == LineFeed,
            Kind::EndLF => after == Edge || after == LineFeed,
            Kind::StartCRLF => {
                before == Edge
                    || before == LineFeed
                    || (before == CarriageReturn && after != LineFeed)
            }
            Kind::EndCRLF => {
                after == Edge
                    || after == CarriageReturn
                    || (after == LineFeed && before != CarriageReturn)
            }
            Kind::WordAscii => is_ascii(before) != is_ascii(after),
            Kind::WordAsciiNegate => is_ascii(before) == is_ascii(after),
            Kind::WordStartAscii => !is_ascii(before) && is_ascii(after),
            Kind::WordEndAscii => is_ascii(before) && !is_ascii(after),
            Kind::WordStartHalfAscii => !is_ascii(before),
            Kind::WordEndHalfAscii => !is_ascii(after),
            Kind::WordUnicode => is_word(before) != is_word(after),
            Kind::WordStartUnicode => !is_word(before) && is_word(after),
            Kind::WordEndUnicode => is_word(before) && !is_word(after),
            // As in `regex`, the next three never hold beside broken UTF-8, where they could split
            // a character.
            Kind::WordUnicodeNegate => {
                is_word(before) == is_word(after) && before != Invalid && after != Invalid
            }
            Kind::WordStartHalfUnicode => !is_word(before) && before != Invalid,
            Kind::WordEndHalfUnicode => !is_word(after) && after != Invalid,
        })
    }
}
