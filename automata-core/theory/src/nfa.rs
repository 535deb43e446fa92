//! Nondeterministic automata without ε-moves.

use super::alphabet::{Alphabet, ClassRange};
use super::id::{IdVec, StateId, Tag, id};
use super::rows::Rows;
use super::symbol::Symbol;
use std::sync::Arc;

id! {
    /// A set of target states. Moves share them, so a large set with many moves into it is held
    /// once.
    pub(super) SetId
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub classes: ClassRange,
    pub to: SetId,
}

/// A nondeterministic automaton without ε-moves, made by
/// [`EpsilonNfa::eliminate_epsilon`](super::EpsilonNfa::eliminate_epsilon).
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(super) alphabet: Arc<Alphabet>,
    pub(super) start: SetId,
    pub(super) moves: Rows<StateId, Move>,
    /// Each is sorted.
    pub(super) sets: Rows<SetId, StateId>,
    pub(super) tags: IdVec<StateId, Option<Tag>>,
}

impl Nfa {
    /// The number of states. They are those of the ε-NFA.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// The start states, in order.
    #[must_use]
    pub fn starts(&self) -> &[StateId] {
        &self.sets[self.start]
    }

    /// Whether `state` accepts.
    #[must_use]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.tags[state].is_some()
    }

    /// The states that `symbol` leads to from any of `states`, in order.
    pub fn step(&self, states: &[StateId], symbol: impl Into<Symbol>) -> Vec<StateId> {
        let Some(class) = self.alphabet.class_of(symbol.into()) else {
            return Vec::new();
        };
        let mut next: Vec<_> = (states.iter().flat_map(|&state| &self.moves[state]))
            .filter(|step| (step.classes.first..=step.classes.last).contains(&class))
            .flat_map(|step| self.sets[step.to].iter().copied())
            .collect();
        next.sort_unstable();
        next.dedup();
        next
    }

    /// Whether the automaton accepts `word`, by following all its runs at once.
    pub fn accepts<S: Into<Symbol>>(&self, word: impl IntoIterator<Item = S>) -> bool {
        let reached = word
            .into_iter()
            .fold(self.starts().to_vec(), |states, symbol| {
                self.step(&states, symbol)
            });
        reached.iter().any(|&state| self.is_accepting(state))
    }
}
