//! Tokens.

use crate::generated::lexer::Kind;
use crate::lexer::position::{Locator, Position};
use crate::source::Source;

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
    #[inline]
    pub(crate) const fn empty(kind: Kind, pos: usize) -> Self {
        Self {
            kind,
            start: pos,
            end: pos,
        }
    }

    /// The same token in an input that has `offset` more bytes before it.
    #[inline]
    pub(crate) const fn moved(self, offset: usize) -> Self {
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

    /// Its line and column. This reads the source up to there: for many tokens, use a [`Locator`].
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn position(&self, source: &Source) -> Position {
        Locator::new(source).locate(self.start)
    }
}
