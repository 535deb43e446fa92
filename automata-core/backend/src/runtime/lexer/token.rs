//! Tokens, and their places by line and column.

use super::{Kind, Source, bytes_of, starts_symbol};

/// A token, with its place in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// What it is.
    pub kind: Kind,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset just past its last byte.
    pub end: usize,
}

impl Token {
    /// The same token in an input that has `offset` more bytes before it.
    #[inline]
    pub(super) const fn moved(self, offset: usize) -> Self {
        Self {
            kind: self.kind,
            start: offset + self.start,
            end: offset + self.end,
        }
    }

    /// Its bytes in the source.
    #[inline]
    #[must_use]
    pub const fn span(&self) -> ::core::ops::Range<usize> {
        self.start..self.end
    }

    /// Its text, in the source that it came from.
    #[inline]
    #[must_use]
    pub fn text<'s>(&self, source: &'s Source) -> &'s Source {
        source.get(self.span()).unwrap_or_default()
    }

    /// The line and column at which it starts. This reads the source up to there: for many tokens,
    /// use a [`Locator`].
    #[inline]
    #[must_use]
    pub fn position(&self, source: &Source) -> Position {
        Locator::new(source).locate(self.start)
    }
}

/// A place for people to read. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// From 1. A line ends with `\n`.
    pub line: usize,
    /// From 1, in characters on text and in bytes on bytes.
    pub column: usize,
}

impl ::core::fmt::Display for Position {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        ::core::write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns offsets into lines and columns. Offsets that come in order cost one pass in all.
#[derive(Clone, Debug)]
pub struct Locator<'s> {
    input: &'s [u8],
    offset: usize,
    position: Position,
}

impl<'s> Locator<'s> {
    const START: Position = Position { line: 1, column: 1 };

    /// A locator for offsets in `source`.
    #[inline]
    #[must_use]
    pub const fn new(source: &'s Source) -> Self {
        Self {
            input: bytes_of(source),
            offset: 0,
            position: Self::START,
        }
    }

    /// The line and column of `offset`, or of the end if it lies past that.
    #[inline]
    pub fn locate(&mut self, offset: usize) -> Position {
        let offset = offset.min(self.input.len());
        if offset < self.offset {
            (self.offset, self.position) = (0, Self::START);
        }
        let mut passed = &self.input[self.offset..offset];
        if let Some(last) = passed.iter().rposition(|&byte| byte == b'\n') {
            let lines = passed
                .iter()
                .map(|&byte| usize::from(byte == b'\n'))
                .sum::<usize>();
            self.position = Position {
                line: self.position.line + lines,
                column: 1,
            };
            passed = &passed[last + 1..];
        }
        self.position.column += passed.iter().filter(|&&byte| starts_symbol(byte)).count();
        self.offset = offset;
        self.position
    }
}
