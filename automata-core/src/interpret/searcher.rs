//! Searching by interpreting the automaton.

use super::longest::{Failures, LongestMatch};
use crate::compile::CompiledRegex;
use dfagen_theory::groups::Groups;
use dfagen_theory::{GroupId, Neighbor, Scanner};
use std::fmt;
use std::ops::Range;

/// A pattern that can be searched for without compiling it.
/// [`Spec::searcher`](crate::Spec::searcher) makes one.
///
/// ```
/// use dfagen_core::{Options, Spec};
///
/// let searcher = Spec::from_regex("Sam|Samwise")?.searcher(&Options::new())?;
/// assert!(searcher.find_iter(b"Samwise, Sam").eq([0..7, 9..12]));
/// # Ok::<(), dfagen_core::Error>(())
/// ```
pub struct Searcher {
    longest: LongestMatch,
    /// The ASCII bytes at which no match starts.
    is_idle: [bool; 256],
    /// Only a `regex` item has any.
    groups: Groups,
    group_names: Vec<Option<String>>,
}

impl Searcher {
    #[doc(hidden)]
    #[must_use]
    pub fn new(scanner: Scanner) -> Self {
        let entries = || {
            Neighbor::ALL
                .into_iter()
                .filter_map(|before| scanner.entry(GroupId(0), before))
        };
        let starts = |byte: u8| {
            entries().any(|entry| {
                scanner.dfa.is_accepting(entry) || scanner.dfa.step(entry, byte).is_some()
            })
        };
        let is_idle = std::array::from_fn(|byte| byte < 0x80 && !starts(byte as u8));
        Self {
            is_idle,
            longest: LongestMatch::new(scanner, vec![Vec::new()].into()),
            groups: Groups::absent(0),
            group_names: Vec::new(),
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn for_regex(regex: CompiledRegex) -> Self {
        Self {
            groups: regex.groups,
            group_names: regex.ordered.names.into_vec(),
            ..Self::new(regex.scanner)
        }
    }

    /// The name of each group of a `regex` item, if it has one. The first is the whole match.
    #[doc(hidden)]
    #[must_use]
    pub fn group_names(&self) -> &[Option<String>] {
        &self.group_names
    }

    /// The place of each of those in a match that `find_iter` has `found`, if it takes part.
    #[doc(hidden)]
    #[must_use]
    pub fn groups(&self, input: &[u8], found: &Range<usize>) -> Vec<Option<Range<usize>>> {
        super::groups::resolve(&self.groups, input, found)
    }

    /// The matches, as a generated `find_iter` gives them: the longest, or for a `regex` item the
    /// first. For a pattern on text, bytes that are not UTF-8 are part of no match.
    pub fn find_iter<'a>(&'a self, input: &'a [u8]) -> impl Iterator<Item = Range<usize>> + 'a {
        let (mut pos, mut last_end, mut failures) = (0, None, Failures::new());
        std::iter::from_fn(move || {
            loop {
                pos += input
                    .get(pos..)?
                    .iter()
                    .take_while(|&&byte| self.is_idle[usize::from(byte)])
                    .count();
                match self
                    .longest
                    .scan(GroupId(0), input, pos, &mut failures)
                    .found
                {
                    Some((_, end)) if last_end != Some(end) => {
                        last_end = Some(end);
                        return Some(std::mem::replace(&mut pos, end)..end);
                    }
                    _ => pos += self.longest.width(input, pos),
                }
            }
        })
    }
}

impl fmt::Debug for Searcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher").finish_non_exhaustive()
    }
}
