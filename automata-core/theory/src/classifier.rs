//! Automata that tell which of several patterns is the first to match the whole input.
//!
//! All the patterns go into one NFA, each with its own tag. Subset construction then labels each
//! state with the list of all the patterns that accept there. The full lists show which patterns
//! are shadowed by earlier ones; only the first of each list is kept for the final DFA.

use crate::dfa::Dfa;
use crate::id::{Id, IdVec, Numbering, Tag, ids};
use crate::limits::{Limits, TooLarge};
use crate::minimize::MinimalDfa;
use crate::order::Order;
use crate::pattern::Pattern;
use crate::symbol::{Domain, Word};
use crate::thompson;

/// A DFA for several patterns, each of which is known by its index as a [`Tag`].
pub struct Classifier {
    dfa: Dfa,
    /// For each tag of `dfa`, the patterns that accept in its states, in order.
    lists: IdVec<Tag, Vec<Tag>>,
}

impl Classifier {
    pub fn new(patterns: &[&Pattern], domain: Domain, limits: Limits) -> Result<Self, TooLarge> {
        let (nfa, context) = thompson::construct(patterns, &[], domain, limits)?;
        let nfa = context
            .resolve_whole(nfa, limits)?
            .eliminate_epsilon(limits)?;
        let mut lists = Numbering::new();
        let dfa = nfa.determinize_by(limits, &mut |tags| lists.id(sorted_set(tags.to_vec())))?;
        Ok(Self {
            dfa,
            lists: lists.values,
        })
    }

    /// Those of the first `count` patterns that are not the first to match any word.
    pub fn shadowed(&self, count: usize) -> Vec<Tag> {
        let mut wins = vec![false; count];
        for list in &*self.lists {
            wins[list[0].index()] = true;
        }
        let mut shadowed = Vec::new();
        for pattern in ids::<Tag>(count) {
            if !wins[pattern.index()] {
                shadowed.push(pattern);
            }
        }
        shadowed
    }

    /// The patterns that are the first to match some word of `pattern`, and a shortest such word.
    pub fn shadowing(&self, pattern: Tag) -> (Vec<Tag>, Option<Word>) {
        let mut shadowing = Vec::new();
        for list in &*self.lists {
            if list.contains(&pattern) {
                shadowing.push(list[0]);
            }
        }
        let example = self.dfa.shortest_path(&|state| match self.dfa.tags[state] {
            Some(tag) => self.lists[tag].contains(&pattern),
            None => false,
        });
        (sorted_set(shadowing), example)
    }

    /// The minimal DFA, and for each of its tags all the patterns that accept with it.
    pub fn into_listing(self) -> (MinimalDfa, IdVec<Tag, Vec<Tag>>) {
        (self.dfa.minimize(), self.lists)
    }

    /// The minimal DFA in which the tag of a state is the first pattern that accepts there.
    pub fn into_dfa(mut self) -> MinimalDfa {
        self.dfa.retag(&|tag| self.lists[tag][0]);
        self.dfa.minimize()
    }
}

fn sorted_set(mut tags: Vec<Tag>) -> Vec<Tag> {
    tags.order();
    tags.dedup();
    tags
}
