//! Symbols, sets of them, and words.

use crate::collect::CollectVec;
use crate::order::Order;
use std::fmt;

/// What the symbols of an automaton are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Domain {
    /// Unicode scalar values, as in a `&str`.
    Text,
    /// Bytes, as in a `&[u8]`.
    Bytes,
    /// The caller's own symbols: [`Symbol::numbered`] from 0 up to and including this number.
    Numbered(u16),
}

impl Domain {
    /// Every symbol of the domain.
    #[must_use]
    pub fn symbols(self) -> SymbolSet {
        match self {
            // The gap is the surrogates, which are not characters.
            Self::Text => SymbolSet(vec![
                (Symbol(0), Symbol(0xD7FF)),
                (Symbol(0xE000), Symbol(0x10_FFFF)),
            ]),
            Self::Bytes => SymbolSet::range(0, u8::MAX),
            Self::Numbered(last) => SymbolSet::range(Symbol(0), Symbol::numbered(last)),
        }
    }

    /// The symbols that spell `text`: its characters, or its bytes in UTF-8.
    #[must_use]
    pub fn spell(self, text: &str) -> Vec<Symbol> {
        match self {
            Self::Text | Self::Numbered(_) => text.chars().map(Symbol::from).collect_vec(),
            Self::Bytes => text.bytes().map(Symbol::from).collect_vec(),
        }
    }
}

/// One unit of input: a character, a byte, or a symbol of the caller's own. `u32::from` gives its
/// number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(#[doc(hidden)] pub u32);

impl Symbol {
    /// A symbol of [`Domain::Numbered`].
    #[must_use]
    pub fn numbered(number: u16) -> Self {
        Self(number.into())
    }
}

impl From<char> for Symbol {
    fn from(c: char) -> Self {
        Self(c.into())
    }
}

impl From<u8> for Symbol {
    fn from(byte: u8) -> Self {
        Self(byte.into())
    }
}

impl From<Symbol> for u32 {
    fn from(symbol: Symbol) -> Self {
        symbol.0
    }
}

/// A set of symbols, held as sorted inclusive ranges that do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet(Vec<(Symbol, Symbol)>);

impl SymbolSet {
    /// The symbols from `first` to `last`, both included.
    pub fn range<S: Into<Symbol>>(first: S, last: S) -> Self {
        Self::normalize(vec![(first.into(), last.into())])
    }

    /// The union of inclusive ranges, given in any order.
    pub fn from_ranges<S: Into<Symbol>>(ranges: impl IntoIterator<Item = (S, S)>) -> Self {
        let mut all = Vec::new();
        for (first, last) in ranges {
            all.push((first.into(), last.into()));
        }
        Self::normalize(all)
    }

    /// The union of `ranges`, which may be empty, overlap, touch or be out of order.
    pub(crate) fn normalize(mut ranges: Vec<(Symbol, Symbol)>) -> Self {
        if !ranges.is_sorted() {
            ranges.order();
        }
        let mut merged: Vec<(Symbol, Symbol)> = Vec::with_capacity(ranges.len());
        for &(first, last) in &ranges {
            match merged.last_mut() {
                _ if first > last => {}
                Some((_, end)) if first.0 <= end.0 + 1 => *end = last.max(*end),
                _ => merged.push((first, last)),
            }
        }
        Self(merged)
    }

    /// The inclusive ranges, in order.
    #[must_use]
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// The members, in order.
    #[doc(hidden)]
    pub fn iter(&self) -> impl Iterator<Item = Symbol> {
        self.0
            .iter()
            .flat_map(|(first, last)| (first.0..=last.0).map(Symbol))
    }

    /// The number of members.
    #[doc(hidden)]
    pub fn len(&self) -> usize {
        let mut count = 0;
        for (first, last) in &self.0 {
            count += (last.0 - first.0) as usize + 1;
        }
        count
    }

    /// Whether the set holds `symbol`.
    pub fn contains(&self, symbol: impl Into<Symbol>) -> bool {
        let symbol = symbol.into();
        matches!(self.ranges_from(symbol), [(first, _), ..] if *first <= symbol)
    }

    #[doc(hidden)]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The ranges that reach `symbol` or lie beyond it.
    fn ranges_from(&self, symbol: Symbol) -> &[(Symbol, Symbol)] {
        &self.0[self.0.partition_point(|range| range.1 < symbol)..]
    }

    /// The symbols that are in both sets.
    #[doc(hidden)]
    pub fn intersection(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(first, last) in &self.0 {
            for &(other_first, other_last) in other.ranges_from(first) {
                if other_first > last {
                    break;
                }
                ranges.push((first.max(other_first), last.min(other_last)));
            }
        }
        Self::normalize(ranges)
    }

    /// The symbols of this set that are not in `other`.
    #[doc(hidden)]
    pub fn difference(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(mut first, last) in &self.0 {
            for &(hole_first, hole_last) in other.ranges_from(first) {
                if hole_first > last {
                    break;
                }
                if hole_first > first {
                    ranges.push((first, Symbol(hole_first.0 - 1)));
                }
                first = Symbol(hole_last.0 + 1);
            }
            ranges.push((first, last));
        }
        Self::normalize(ranges)
    }

    /// The member that reads best in an example: a letter or digit if there is one.
    #[doc(hidden)]
    pub fn example(&self) -> Option<Symbol> {
        const PREFERRED: [(char, char); 7] = [
            ('a', 'z'),
            ('0', '9'),
            ('A', 'Z'),
            ('!', '~'),
            (' ', ' '),
            ('¡', char::MAX),
            ('\0', char::MAX),
        ];
        for &(low, high) in &PREFERRED {
            if let [(first, _), ..] = self.ranges_from(low.into())
                && *first <= high.into()
            {
                return Some(Symbol::from(low).max(*first));
            }
        }
        None
    }
}

/// A sequence of symbols, such as a counterexample. It displays as a Rust literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    #[doc(hidden)]
    pub domain: Domain,
    #[doc(hidden)]
    pub symbols: Vec<Symbol>,
}

impl Word {
    /// The symbols, in order.
    #[must_use]
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The word as text, unless it is numbered symbols, or bytes that are not UTF-8.
    #[must_use]
    pub fn to_text(&self) -> Option<String> {
        match self.domain {
            Domain::Text => {
                let mut text = String::new();
                for symbol in &self.symbols {
                    text.push(char::from_u32(symbol.0)?);
                }
                Some(text)
            }
            Domain::Bytes => String::from_utf8(self.to_bytes()).ok(),
            Domain::Numbered(_) => None,
        }
    }

    /// The word as bytes; text is encoded as UTF-8, and a numbered symbol as two bytes, the high
    /// one first.
    #[must_use]
    pub fn to_bytes(&self) -> Vec<u8> {
        if self.domain == Domain::Text {
            return self.to_text().unwrap_or_default().into_bytes();
        }
        let mut bytes = Vec::new();
        for symbol in &self.symbols {
            if self.domain != Domain::Bytes {
                bytes.push((symbol.0 >> 8) as u8);
            }
            bytes.push(symbol.0 as u8);
        }
        bytes
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_text() {
            Some(text) => write!(f, "{text:?}"),
            None if self.domain != Domain::Bytes => f
                .debug_list()
                .entries(self.symbols.iter().map(|symbol| symbol.0))
                .finish(),
            None => write!(f, "b\"{}\"", self.to_bytes().escape_ascii()),
        }
    }
}
