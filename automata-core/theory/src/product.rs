//! The product construction: two DFAs run side by side, over their reachable pairs of states.
//!
//! Either side may have stopped. A pair is built only while the operation can still accept.

use super::alphabet::Alphabet;
use super::determinize::TRANSITION_COST;
use super::dfa::{Dfa, Transition};
use super::id::{ClassId, Id, IdVec, Numbering, StateId, Tag};
use super::limits::{Limits, TooLarge};
use super::order::Order;
use super::rows::Rows;
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
}

impl Operation {
    fn accepts(self, left: bool, right: bool) -> bool {
        match self {
            Self::Intersection => left && right,
            Self::Union => left || right,
            Self::Difference => left && !right,
            Self::SymmetricDifference => left != right,
        }
    }

    /// Whether a pair can still accept, given which sides are still running.
    fn can_accept(self, left: bool, right: bool) -> bool {
        self.accepts(left, right) || self.accepts(left, false) || self.accepts(false, right)
    }
}

impl Dfa {
    pub(super) fn product(
        &self,
        other: &Self,
        operation: Operation,
        limits: Limits,
    ) -> Result<Self, TooLarge> {
        let (left, right) = self.with_shared_alphabet(other);
        let edges = left.transitions.items().len() + right.transitions.items().len();
        let mut budget = limits.budget(left.state_count() + right.state_count(), edges);
        let mut pairs: Numbering<StateId, (Option<StateId>, Option<StateId>)> = Numbering::new();
        pairs.id((Some(left.start()), Some(right.start())));
        let mut transitions = Rows::new();
        let mut tags = IdVec::new();
        while tags.len() < pairs.values.len() {
            let (a, b) = pairs.values[StateId::new(tags.len())];
            let accepts = operation.accepts(
                a.is_some_and(|a| left.is_accepting(a)),
                b.is_some_and(|b| right.is_accepting(b)),
            );
            tags.push(accepts.then_some(Tag(0)));
            let mut row_a = a.map_or(&[][..], |a| &left.transitions[a]);
            let mut row_b = b.map_or(&[][..], |b| &right.transitions[b]);
            budget.spend((row_a.len() + row_b.len()) * TRANSITION_COST)?;
            while let Some(class) = row_a
                .first()
                .into_iter()
                .chain(row_b.first())
                .map(|next| next.class)
                .min()
            {
                let pair = (take(&mut row_a, class), take(&mut row_b, class));
                if operation.can_accept(pair.0.is_some(), pair.1.is_some()) {
                    transitions.push(Transition {
                        class,
                        to: pairs.id(pair),
                    });
                }
            }
            transitions.end_row();
            budget.check_states(pairs.values.len())?;
        }
        Ok(Self {
            alphabet: left.alphabet.clone(),
            transitions,
            tags,
        })
    }

    pub(super) fn with_shared_alphabet<'a>(
        &'a self,
        other: &'a Self,
    ) -> (Cow<'a, Self>, Cow<'a, Self>) {
        if self.alphabet == other.alphabet {
            return (Cow::Borrowed(self), Cow::Borrowed(other));
        }
        let joint = Arc::new(self.alphabet.join(&other.alphabet));
        (
            Cow::Owned(self.refined(&joint)),
            Cow::Owned(other.refined(&joint)),
        )
    }

    /// The same automaton over an alphabet whose classes are parts of its own.
    fn refined(&self, finer: &Arc<Alphabet>) -> Self {
        let pairs: Vec<_> = finer
            .classes()
            .filter_map(|class| Some((self.alphabet.class_of(finer.least(class))?, class)))
            .collect();
        let parts = Rows::group(self.alphabet.len(), &pairs);
        let mut transitions = Rows::new();
        for state in self.states() {
            let split = |&Transition { class, to }| {
                parts[class]
                    .iter()
                    .map(move |&class| Transition { class, to })
            };
            let mut row: Vec<_> = self.transitions[state].iter().flat_map(split).collect();
            row.order_by(|transition| transition.class);
            transitions.push_row(&row);
        }
        Self {
            alphabet: finer.clone(),
            transitions,
            tags: self.tags.clone(),
        }
    }
}

/// Takes the first transition of `row` if it is on `class`.
fn take(row: &mut &[Transition], class: ClassId) -> Option<StateId> {
    let (first, rest) = row
        .split_first()
        .filter(|(first, _)| first.class == class)?;
    *row = rest;
    Some(first.to)
}
