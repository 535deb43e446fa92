//! One match of a regex, or of one of its groups.

use crate::source::Source;
use ::core::ops::Range;

/// A match, with its place in bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RegexMatch<'h> {
    haystack: &'h Source,
    start: usize,
    end: usize,
}

impl<'h> RegexMatch<'h> {
    #[inline]
    pub(crate) const fn new(haystack: &'h Source, Range { start, end }: Range<usize>) -> Self {
        Self {
            haystack,
            start,
            end,
        }
    }

    /// The offset of its first byte.
    #[inline]
    #[must_use]
    pub const fn start(&self) -> usize {
        self.start
    }

    /// The offset just past its last byte.
    #[inline]
    #[must_use]
    pub const fn end(&self) -> usize {
        self.end
    }

    /// Its bytes in the haystack.
    #[inline]
    #[must_use]
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether that is 0.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// Its text.
    #[cfg(text)]
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        (*self).into()
    }

    /// Its bytes.
    #[cfg(not(text))]
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'h [u8] {
        (*self).into()
    }
}

impl<'h> From<RegexMatch<'h>> for &'h Source {
    #[inline]
    fn from(found: RegexMatch<'h>) -> Self {
        found.haystack.get(found.range()).unwrap_or_default()
    }
}

impl From<RegexMatch<'_>> for Range<usize> {
    #[inline]
    fn from(found: RegexMatch<'_>) -> Self {
        found.range()
    }
}

impl ::core::fmt::Debug for RegexMatch<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        ::core::write!(f, "{:?} at {:?}", <&Source>::from(*self), self.range())
    }
}
