//! Symbols, sets of them, and words.

use super::order::Order;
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
            Self::Text | Self::Numbered(_) => text.chars().map(Symbol::from).collect(),
            Self::Bytes => text.bytes().map(Symbol::from).collect(),
        }
    }
}

/// One unit of input: a character, a byte, or a symbol of the caller's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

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
        Self::from_ranges([(first, last)])
    }

    /// The union of inclusive ranges, given in any order.
    pub fn from_ranges<S: Into<Symbol>>(ranges: impl IntoIterator<Item = (S, S)>) -> Self {
        Self::normalize(
            ranges
                .into_iter()
                .map(|(first, last)| (first.into(), last.into()))
                .collect(),
        )
    }

    fn normalize(mut ranges: Vec<(Symbol, Symbol)>) -> Self {
        ranges.retain(|(first, last)| first <= last);
        ranges.order();
        ranges.dedup_by(|next, kept| {
            let touches = next.0.0 <= kept.1.0 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    /// The inclusive ranges, in order.
    #[must_use]
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    pub fn iter(&self) -> impl Iterator<Item = Symbol> {
        self.0
            .iter()
            .flat_map(|(first, last)| (first.0..=last.0).map(Symbol))
    }

    pub fn len(&self) -> usize {
        self.0
            .iter()
            .map(|(first, last)| (last.0 - first.0) as usize + 1)
            .sum()
    }

    /// Whether the set holds `symbol`.
    pub fn contains(&self, symbol: impl Into<Symbol>) -> bool {
        let symbol = symbol.into();
        self.ranges_from(symbol)
            .first()
            .is_some_and(|range| range.0 <= symbol)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The ranges that reach `symbol` or lie beyond it.
    fn ranges_from(&self, symbol: Symbol) -> &[(Symbol, Symbol)] {
        &self.0[self.0.partition_point(|range| range.1 < symbol)..]
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(first, last) in &self.0 {
            let overlapping = other
                .ranges_from(first)
                .iter()
                .take_while(|range| range.0 <= last);
            ranges.extend(overlapping.map(|range| (first.max(range.0), last.min(range.1))));
        }
        Self::normalize(ranges)
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(mut first, last) in &self.0 {
            for hole in other
                .ranges_from(first)
                .iter()
                .take_while(|hole| hole.0 <= last)
            {
                ranges.extend((hole.0 > first).then(|| (first, Symbol(hole.0.0 - 1))));
                first = Symbol(hole.1.0 + 1);
            }
            ranges.push((first, last));
        }
        Self::normalize(ranges)
    }

    /// The member that reads best in an example: a letter or digit if there is one.
    pub fn example(&self) -> Option<Symbol> {
        const PREFERRED: [(u32, u32); 7] = [
            (0x61, 0x7A),
            (0x30, 0x39),
            (0x41, 0x5A),
            (0x21, 0x7E),
            (0x20, 0x20),
            (0xA1, u32::MAX),
            (0, u32::MAX),
        ];
        PREFERRED.iter().find_map(|&(low, high)| {
            let range = self
                .0
                .iter()
                .find(|(first, last)| last.0 >= low && first.0 <= high)?;
            Some(Symbol(range.0.0.max(low)))
        })
    }
}

/// A sequence of symbols, such as a counterexample. It displays as a Rust literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub domain: Domain,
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
            Domain::Text => self
                .symbols
                .iter()
                .map(|symbol| char::from_u32(symbol.0))
                .collect(),
            Domain::Bytes => String::from_utf8(self.to_bytes()).ok(),
            Domain::Numbered(_) => None,
        }
    }

    /// The word as bytes; text is encoded as UTF-8, and a numbered symbol as two bytes, the high
    /// one first.
    #[must_use]
    pub fn to_bytes(&self) -> Vec<u8> {
        match self.domain {
            Domain::Text => self.to_text().unwrap_or_default().into_bytes(),
            Domain::Bytes => self.symbols.iter().map(|symbol| symbol.0 as u8).collect(),
            Domain::Numbered(_) => self
                .symbols
                .iter()
                .flat_map(|symbol| (symbol.0 as u16).to_be_bytes())
                .collect(),
        }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_text() {
            Some(text) => write!(f, "{text:?}"),
            None if self.domain != Domain::Bytes => f
                .debug_list()
                .entries(self.symbols.iter().map(|s| s.0))
                .finish(),
            None => write!(f, "b\"{}\"", self.to_bytes().escape_ascii()),
        }
    }
}
