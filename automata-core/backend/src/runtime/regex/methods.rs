//! The methods of a `regex` item that search. They are those of the `regex` crate.

use crate::generated::regex::captures_in;
use crate::generated::regex::{CAPTURE_NAMES, CAPTURES_IN_EACH_MATCH, Captures, PATTERN, Regex};
use crate::regex::found::RegexMatch;
use crate::search::matches::Matches;
use crate::source::{Source, boundary, bytes_of};
use ::core::iter::FusedIterator;

impl Regex {
    /// Whether some part of `haystack` matches.
    #[inline]
    #[must_use]
    pub fn is_match(&self, haystack: &Source) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// The same from `start` on. Anchors and word boundaries still see what comes before.
    #[inline]
    #[must_use]
    pub fn is_match_at(&self, haystack: &Source, start: usize) -> bool {
        let stops_early = true;
        search_from(haystack, start)
            .find_next(stops_early)
            .is_some()
    }

    /// The leftmost match. Of several that start there, it is that of the first alternative.
    #[inline]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h Source) -> Option<RegexMatch<'h>> {
        self.find_at(haystack, 0)
    }

    /// The same from `start` on.
    #[inline]
    #[must_use]
    pub fn find_at<'h>(&self, haystack: &'h Source, start: usize) -> Option<RegexMatch<'h>> {
        let span = search_from(haystack, start).next()?;
        Some(RegexMatch::new(haystack, span))
    }

    /// One match after another, none overlapping.
    #[inline]
    pub fn find_iter<'h>(
        &self,
        haystack: &'h Source,
    ) -> impl FusedIterator<Item = RegexMatch<'h>> + Clone + use<'h> {
        search_from(haystack, 0).map(move |span| RegexMatch::new(haystack, span))
    }

    /// The groups of the leftmost match.
    #[inline]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h Source) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The same from `start` on.
    #[inline]
    #[must_use]
    pub fn captures_at<'h>(&self, haystack: &'h Source, start: usize) -> Option<Captures<'h>> {
        Some(captures_in(haystack, search_from(haystack, start).next()?))
    }

    /// The groups of one match after another.
    #[inline]
    pub fn captures_iter<'h>(
        &self,
        haystack: &'h Source,
    ) -> impl FusedIterator<Item = Captures<'h>> + Clone + use<'h> {
        search_from(haystack, 0).map(move |span| captures_in(haystack, span))
    }

    /// The parts of `haystack` before, between and after the matches.
    #[inline]
    pub fn split<'h>(
        &self,
        haystack: &'h Source,
    ) -> impl FusedIterator<Item = &'h Source> + Clone + use<'h> {
        self.splitn(haystack, usize::MAX)
    }

    /// The same in at most `limit` parts, of which the last holds all the rest.
    #[inline]
    pub fn splitn<'h>(
        &self,
        haystack: &'h Source,
        mut limit: usize,
    ) -> impl FusedIterator<Item = &'h Source> + Clone + use<'h> {
        let (mut search, mut start) = (search_from(haystack, 0), 0);
        let parts = ::core::iter::from_fn(move || {
            limit = limit.checked_sub(1)?;
            let Some(span) = (if limit > 0 { search.next() } else { None }) else {
                limit = 0;
                return haystack.get(start..);
            };
            haystack.get(::core::mem::replace(&mut start, span.end)..span.start)
        });
        parts.fuse()
    }

    /// The pattern, as it was written.
    #[inline]
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        PATTERN
    }

    /// The name of each group, if it has one. The first group is the whole match.
    #[inline]
    pub fn capture_names(
        &self,
    ) -> ::core::iter::Copied<::core::slice::Iter<'static, Option<&'static str>>> {
        CAPTURE_NAMES.iter().copied()
    }

    /// How many groups there are, with the whole match.
    #[inline]
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        CAPTURE_NAMES.len()
    }

    /// How many of them take part in a match, if that is the same for all matches.
    #[inline]
    #[must_use]
    pub const fn static_captures_len(&self) -> Option<usize> {
        CAPTURES_IN_EACH_MATCH
    }
}

impl ::core::fmt::Debug for Regex {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_tuple("Regex").field(&PATTERN).finish()
    }
}

impl ::core::fmt::Display for Regex {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.write_str(PATTERN)
    }
}

/// A search from `start` on. Past the end it finds nothing, not even an empty match.
#[inline]
pub(crate) fn search_from(haystack: &Source, start: usize) -> Matches<'_> {
    let mut search = Matches::new(bytes_of(haystack));
    if start > 0 {
        search.pos = boundary(bytes_of(haystack), start) + usize::from(start > haystack.len());
    }
    search
}
