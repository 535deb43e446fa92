//! Automata that tell which of several patterns is the first to hold the whole input.

use super::dfa::Dfa;
use super::id::{Id, IdVec, Numbering, Tag};
use super::limits::{Limits, TooLarge};
use super::minimize::MinimalDfa;
use super::order::Order;
use super::pattern::Pattern;
use super::symbol::{Domain, Word};
use super::thompson;

/// A pattern is known by its index, as a [`Tag`].
pub struct Classifier {
    dfa: Dfa,
    /// Each distinct list of patterns that hold one word, in order.
    lists: IdVec<Tag, Vec<Tag>>,
}

impl Classifier {
    pub fn new(patterns: &[&Pattern], domain: Domain, limits: Limits) -> Result<Self, TooLarge> {
        let (nfa, context) = thompson::construct(patterns, &[], domain, limits)?;
        let mut lists = Numbering::new();
        let dfa = context
            .resolve_whole(nfa, limits)?
            .eliminate_epsilon(limits)?
            .determinize_by(limits, &mut |tags| {
                let mut list = tags.to_vec();
                list.order();
                list.dedup();
                lists.id(list)
            })?;
        Ok(Self {
            dfa,
            lists: lists.values,
        })
    }

    /// Those of the first `count` patterns that are never the first.
    pub fn losers(&self, count: usize) -> Vec<Tag> {
        let mut wins = vec![false; count];
        self.lists
            .iter()
            .for_each(|list| wins[list[0].index()] = true);
        (0..count)
            .filter(|&index| !wins[index])
            .map(Tag::new)
            .collect()
    }

    /// The patterns that come first on the words of `pattern`, and a shortest of those words.
    pub fn takers(&self, pattern: Tag) -> (Vec<Tag>, Option<Word>) {
        let mut takers: Vec<_> = self
            .lists
            .iter()
            .filter(|list| list.contains(&pattern))
            .map(|list| list[0])
            .collect();
        takers.order();
        takers.dedup();
        let holds =
            |state| self.dfa.tags[state].is_some_and(|tag| self.lists[tag].contains(&pattern));
        (takers, self.dfa.shortest_path(&holds))
    }

    /// The DFA whose tags are the patterns that come first.
    pub fn into_dfa(mut self) -> MinimalDfa {
        for tag in self.dfa.tags.iter_mut().flatten() {
            *tag = self.lists[*tag][0];
        }
        self.dfa.minimize()
    }
}
