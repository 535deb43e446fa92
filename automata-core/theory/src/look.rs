//! Anchors and word boundaries, as conditions on what stands on each side of a position.

use regex_syntax::hir;

/// All that an assertion can know of the symbol on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbor {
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

    pub fn contains(self, neighbor: Neighbor) -> bool {
        self.0 >> neighbor as u8 & 1 == 1
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn bits(self) -> u8 {
        self.0
    }
}

/// An assertion: the set of pairs of neighbors, before and after, between which it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Look(u64);

impl Look {
    pub const NEVER: Self = Self(0);
    pub const ALWAYS: Self = Self(0x007F_7F7F_7F7F_7F7F);

    fn new(holds: impl Fn(Neighbor, Neighbor) -> bool) -> Self {
        let mut bits = 0;
        for before in Neighbor::ALL {
            for after in Neighbor::ALL {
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
        Self::new(|before, after| self.after(after).contains(before))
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
        use hir::Look as L;
        let ascii = |n| n == AsciiWord;
        let word = |n| n == AsciiWord || n == WideWord;
        Self::new(|b, a| match look {
            L::Start => b == Edge,
            L::End => a == Edge,
            L::StartLF => b == Edge || b == LineFeed,
            L::EndLF => a == Edge || a == LineFeed,
            L::StartCRLF => b == Edge || b == LineFeed || (b == CarriageReturn && a != LineFeed),
            L::EndCRLF => {
                a == Edge || a == CarriageReturn || (a == LineFeed && b != CarriageReturn)
            }
            L::WordAscii => ascii(b) != ascii(a),
            L::WordAsciiNegate => ascii(b) == ascii(a),
            L::WordStartAscii => !ascii(b) && ascii(a),
            L::WordEndAscii => ascii(b) && !ascii(a),
            L::WordStartHalfAscii => !ascii(b),
            L::WordEndHalfAscii => !ascii(a),
            L::WordUnicode => word(b) != word(a),
            L::WordStartUnicode => !word(b) && word(a),
            L::WordEndUnicode => word(b) && !word(a),
            // As in `regex`, these three never hold next to broken UTF-8, lest they split a
            // character.
            L::WordUnicodeNegate => word(b) == word(a) && b != Invalid && a != Invalid,
            L::WordStartHalfUnicode => !word(b) && b != Invalid,
            L::WordEndHalfUnicode => !word(a) && a != Invalid,
        })
    }
}
