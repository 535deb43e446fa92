//! Minimization round by round, as it is done on paper (Moore's method).
//!
//! Two states stay together while their blocks, and the blocks that each class leads them to, are
//! the same. That is up to n rounds of O(m) each: slow, but plain enough to check the fast one by.

use crate::dfa::{Dfa, Transition};
use crate::id::{Id, IdVec, Numbering, StateId};
use crate::minimize::{BlockId, MinimalDfa};

/// A partition, as the block of each state. One more entry, the last, is for the dead state to
/// which missing transitions lead.
pub(crate) type Round = IdVec<StateId, BlockId>;

impl Dfa {
    /// The same result as [`minimize`](Self::minimize), by the textbook's slower method.
    #[must_use]
    pub fn minimize_by_rounds(&self) -> MinimalDfa {
        let block_of = self.rounds().last().unwrap_or_default();
        let dead = block_of[StateId::new(self.state_count())];
        self.quotient(&|state| Some(block_of[state]).filter(|&block| block != dead))
    }

    /// The partition by acceptance, and each refinement of it.
    #[doc(hidden)]
    pub fn rounds(&self) -> impl Iterator<Item = Round> {
        let mut by_tag = Numbering::new();
        let mut first = Round::new();
        for &tag in &*self.tags {
            first.push(by_tag.id(tag));
        }
        first.push(by_tag.id(None));
        std::iter::successors(Some(first), |block_of| {
            let next = self.refine(block_of);
            (next != *block_of).then_some(next)
        })
    }

    /// The next round, in which states share a block if they did before and each class leads them
    /// to one block.
    fn refine(&self, block_of: &Round) -> Round {
        let dead = block_of[StateId::new(self.state_count())];
        let mut by_behavior = Numbering::new();
        let mut next = Round::new();
        for state in self.states() {
            let mut targets = Vec::new();
            for &Transition { class, to } in &self.transitions[state] {
                if block_of[to] != dead {
                    targets.push((class, block_of[to]));
                }
            }
            next.push(by_behavior.id((block_of[state], targets)));
        }
        next.push(by_behavior.id((dead, Vec::new())));
        next
    }
}
