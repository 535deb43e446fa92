//! Minimization round by round, as it is done on paper (Moore's method).
//!
//! Two states stay together while their blocks, and the blocks that each class leads them to, are
//! the same. That is up to n rounds of O(m) each: slow, but plain enough to check the fast one by.

use super::dfa::{Dfa, Transition};
use super::id::{IdVec, Numbering, StateId};
use super::minimize::{BlockId, MinimalDfa};

impl Dfa {
    /// The same result as [`minimize`](Self::minimize), by the textbook's slower method.
    #[must_use]
    pub fn minimize_by_rounds(&self) -> MinimalDfa {
        let live = self.live_states(&self.incoming());
        let mut by_tag = Numbering::new();
        let mut block_of: IdVec<StateId, Option<BlockId>> =
            self.states().map(|state| live[state].then(|| by_tag.id(self.tags[state]))).collect();
        loop {
            let mut by_behavior = Numbering::new();
            let mut refine = |state| {
                let target = |transition: &Transition| Some((transition.class, block_of[transition.to]?));
                let targets: Vec<_> = self.transitions[state].iter().filter_map(target).collect();
                Some(by_behavior.id((block_of[state]?, targets)))
            };
            let refined = self.states().map(&mut refine).collect();
            if refined == block_of {
                return self.quotient(&|state| block_of[state]);
            }
            block_of = refined;
        }
    }
}
