//! Nondeterministic automata without ε-moves.

use crate::alphabet::{Alphabet, ClassRange};
use crate::id::{IdVec, StateId, Tag, id};
use crate::rows::Rows;
use crate::symbol::Symbol;
use std::sync::Arc;

id! {
    /// A set of target states. Moves share them, so a large set with many moves into it is held
    /// once.
    pub(crate) SetId
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct NfaMove {
    pub classes: ClassRange,
    pub to: SetId,
}

/// A nondeterministic automaton without ε-moves, made by
/// [`EpsilonNfa::eliminate_epsilon`](crate::EpsilonNfa::eliminate_epsilon).
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Arc<Alphabet>,
    pub(crate) start: SetId,
    pub(crate) moves: Rows<StateId, NfaMove>,
    /// The members of each set are in order.
    pub(crate) sets: Rows<SetId, StateId>,
    pub(crate) tags: IdVec<StateId, Option<Tag>>,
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
        let mut next = Vec::new();
        for &state in states {
            for &NfaMove { classes, to } in &self.moves[state] {
                if classes.first <= class && class <= classes.last {
                    next.extend_from_slice(&self.sets[to]);
                }
            }
        }
        next.sort_unstable();
        next.dedup();
        next
    }

    /// Whether the automaton accepts `word`, by following all its runs at once.
    pub fn accepts<S: Into<Symbol>>(&self, word: impl IntoIterator<Item = S>) -> bool {
        let mut reached = self.starts().to_vec();
        for symbol in word {
            reached = self.step(&reached, symbol);
        }
        reached.iter().any(|&state| self.is_accepting(state))
    }
}
