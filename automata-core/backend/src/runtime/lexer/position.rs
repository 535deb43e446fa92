//! Places by line and column.

use crate::source::{Source, bytes_of};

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
            let line_feeds = passed.iter().map(|&byte| usize::from(byte == b'\n'));
            self.position.line += line_feeds.sum::<usize>();
            self.position.column = 1;
            passed = &passed[last + 1..];
        }
        #[cfg(text)]
        let symbols = passed.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        #[cfg(not(text))]
        let symbols = passed.len();
        self.position.column += symbols;
        self.offset = offset;
        self.position
    }
}
