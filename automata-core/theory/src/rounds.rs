//! Minimization round by round, as it is done on paper (Moore's method).
//!
//! Two states stay together while their blocks, and the blocks that each class leads them to, are
//! the same. That is up to n rounds of O(m) each: slow, but plain enough to check the fast one by.

use super::dfa::{Dfa, Transition};
use super::id::{Id, IdVec, Numbering, StateId};
use super::minimize::{BlockId, MinimalDfa};

/// The block of each state, and last that of the dead state to which missing transitions lead.
pub type Round = IdVec<StateId, BlockId>;

impl Dfa {
    /// The same result as [`minimize`](Self::minimize), by the textbook's slower method.
    #[must_use]
    pub fn minimize_by_rounds(&self) -> MinimalDfa {
        let block_of = self.rounds().last().unwrap_or_default();
        let dead = block_of[StateId::new(self.state_count())];
        self.quotient(&|state| Some(block_of[state]).filter(|&block| block != dead))
    }

    /// The partition by acceptance, and each refinement of it.
    pub fn rounds(&self) -> impl Iterator<Item = Round> {
        let mut by_tag = Numbering::new();
        let first: Round = self
            .tags
            .iter()
            .chain([&None])
            .map(|&tag| by_tag.id(tag))
            .collect();
        std::iter::successors(Some(first), |block_of| {
            Some(self.refine(block_of)).filter(|next| next != block_of)
        })
    }

    fn refine(&self, block_of: &Round) -> Round {
        let dead = block_of[StateId::new(self.state_count())];
        let target = |next: &Transition| {
            (block_of[next.to] != dead).then_some((next.class, block_of[next.to]))
        };
        let behavior = |state| {
            (
                block_of[state],
                self.transitions[state].iter().filter_map(target).collect(),
            )
        };
        let mut by_behavior = Numbering::new();
        self.states()
            .map(behavior)
            .chain([(dead, Vec::new())])
            .map(|behavior| by_behavior.id(behavior))
            .collect()
    }
}
