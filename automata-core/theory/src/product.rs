//! The product construction: two DFAs run side by side.
//!
//! A state of the product is a pair of states, in which a side is `None` once its DFA has met a
//! missing transition. The operation decides which pairs accept. Only reachable pairs are built,
//! and only those from which the operation could still accept. The cost is at most the product of
//! the two sizes.

use crate::alphabet::Alphabet;
use crate::determinize::TRANSITION_COST;
use crate::dfa::{Dfa, Transition};
use crate::id::{ClassId, Id, IdVec, Numbering, StateId, Tag};
use crate::limits::{Limits, TooLarge};
use crate::order::Order;
use crate::rows::Rows;
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) enum Operation {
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
    pub(crate) fn product(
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
            let (left_state, right_state) = pairs.values[StateId::new(tags.len())];
            let (left_accepts, mut left_row) = left.behavior(left_state);
            let (right_accepts, mut right_row) = right.behavior(right_state);
            let accepts = operation.accepts(left_accepts, right_accepts);
            tags.push(accepts.then_some(Tag(0)));
            budget.spend((left_row.len() + right_row.len()) * TRANSITION_COST)?;
            // Both rows are sorted by class, so they are merged.
            while let Some(class) = first_class(left_row, right_row) {
                let pair = (take(&mut left_row, class), take(&mut right_row, class));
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

    /// Whether one side of a pair accepts, and its transitions.
    fn behavior(&self, state: Option<StateId>) -> (bool, &[Transition]) {
        match state {
            Some(state) => (self.is_accepting(state), &self.transitions[state]),
            None => (false, &[]),
        }
    }

    /// Both automata over one alphabet, which is the coarsest that refines theirs.
    pub(crate) fn with_shared_alphabet<'a>(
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
        let mut pairs = Vec::new();
        for part in finer.classes() {
            if let Some(whole) = self.alphabet.class_of(finer.least(part)) {
                pairs.push((whole, part));
            }
        }
        let parts = Rows::group(self.alphabet.len(), &pairs);
        let mut transitions = Rows::new();
        for state in self.states() {
            let mut row = Vec::new();
            for &Transition { class: whole, to } in &self.transitions[state] {
                for &class in &parts[whole] {
                    row.push(Transition { class, to });
                }
            }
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

/// The least class in two sorted rows.
fn first_class(left: &[Transition], right: &[Transition]) -> Option<ClassId> {
    match (left, right) {
        ([a, ..], [b, ..]) => Some(a.class.min(b.class)),
        ([only, ..], []) | ([], [only, ..]) => Some(only.class),
        ([], []) => None,
    }
}

/// Removes the first transition of `row` if it is on `class`, and gives its target.
fn take(row: &mut &[Transition], class: ClassId) -> Option<StateId> {
    match row {
        [first, rest @ ..] if first.class == class => {
            *row = rest;
            Some(first.to)
        }
        _ => None,
    }
}
