//! The groups of one match. The struct is generated, since it has a field for each named group.
//!
//! A group that takes no part starts past the end of any haystack.

use crate::generated::regex::{CAPTURE_NAMES, CAPTURES_IN_EACH_MATCH, Captures};
use crate::regex::found::RegexMatch;
use crate::source::Source;
use ::core::ops::Index;

impl<'h> Captures<'h> {
    /// The group with this number, if it takes part.
    #[inline]
    #[must_use]
    pub fn get(&self, number: usize) -> Option<RegexMatch<'h>> {
        let &(start, end) = self.dfa_groups.get(number)?;
        (start != usize::MAX).then_some(RegexMatch::new(self.dfa_haystack, start..end))
    }

    /// The group with this name, if it takes part.
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<RegexMatch<'h>> {
        self.get(CAPTURE_NAMES.iter().position(|&own| own == Some(name))?)
    }

    /// The whole match, which is group 0.
    #[inline]
    #[must_use]
    pub const fn get_match(&self) -> RegexMatch<'h> {
        let (start, end) = self.dfa_groups[0];
        RegexMatch::new(self.dfa_haystack, start..end)
    }

    /// Each group, if it takes part.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = Option<RegexMatch<'h>>> + Clone + use<'_, 'h> {
        (0..self.len()).map(move |number| self.get(number))
    }

    /// How many groups the regex has, with the whole match.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        CAPTURE_NAMES.len()
    }

    /// The text of the whole match, and that of the other groups that take part. It panics unless
    /// there are `N` of those in every match of the regex.
    #[inline]
    #[must_use]
    pub fn extract<const N: usize>(&self) -> (&'h Source, [&'h Source; N]) {
        let fits = CAPTURES_IN_EACH_MATCH == Some(N + 1);
        ::core::assert!(
            fits,
            "not every match has as many groups as `extract` was asked for"
        );
        let mut texts = self.iter().flatten().map(<&Source>::from);
        let mut next = |_| texts.next().unwrap_or_default();
        (next(0), ::core::array::from_fn(next))
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Source;

    #[inline]
    fn index(&self, number: usize) -> &Source {
        self.get(number).expect("no such group takes part").into()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Source;

    #[inline]
    fn index(&self, name: &str) -> &Source {
        self.name(name).expect("no such group takes part").into()
    }
}

impl ::core::fmt::Debug for Captures<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
