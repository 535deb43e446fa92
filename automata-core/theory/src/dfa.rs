//! Deterministic automata.

use super::alphabet::Alphabet;
use super::epsilon_nfa::{EpsilonNfa, Label, NfaBuilder};
use super::id::{ClassId, IdVec, StateId, Tag};
use super::order::Order;
use super::rows::Rows;
use super::symbol::{Domain, Symbol, SymbolSet};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub class: ClassId,
    pub to: StateId,
}

/// A deterministic automaton. It is partial: a missing transition rejects.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Arc<Alphabet>,
    /// Sorted by class. There is always a first state, and it is the start.
    pub transitions: Rows<StateId, Transition>,
    pub tags: IdVec<StateId, Option<Tag>>,
}

impl Dfa {
    /// What the symbols are.
    #[must_use]
    pub fn domain(&self) -> Domain {
        self.alphabet.domain
    }

    /// The start state.
    #[must_use]
    pub fn start(&self) -> StateId {
        StateId(0)
    }

    /// The states, the start first.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.tags.ids()
    }

    /// The number of states.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Whether `state` accepts.
    #[must_use]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.tags[state].is_some()
    }

    /// The state that `symbol` leads to from `state`.
    pub fn step(&self, state: StateId, symbol: impl Into<Symbol>) -> Option<StateId> {
        self.step_class(state, self.alphabet.class_of(symbol.into())?)
    }

    pub fn step_class(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let row = &self.transitions[state];
        row.binary_search_by_key(&class, |transition| transition.class)
            .ok()
            .map(|index| row[index].to)
    }

    /// The transitions from `state`: each target once, with all the symbols that lead there.
    #[must_use]
    pub fn edges(&self, state: StateId) -> Vec<(SymbolSet, StateId)> {
        let mut row = self.transitions[state].to_vec();
        row.order_by(|transition| transition.to);
        let symbols = |transition: &Transition| {
            self.alphabet
                .symbols(transition.class)
                .ranges()
                .iter()
                .copied()
        };
        row.chunk_by(|a, b| a.to == b.to)
            .map(|group| {
                (
                    SymbolSet::from_ranges(group.iter().flat_map(symbols)),
                    group[0].to,
                )
            })
            .collect()
    }

    /// Whether the automaton accepts `word`.
    pub fn accepts<S: Into<Symbol>>(&self, word: impl IntoIterator<Item = S>) -> bool {
        let end = word
            .into_iter()
            .try_fold(self.start(), |state, symbol| self.step(state, symbol));
        end.is_some_and(|state| self.is_accepting(state))
    }

    pub(super) fn to_nfa(&self, label: impl Fn(ClassId) -> Label) -> EpsilonNfa {
        let mut nfa = NfaBuilder::new(&self.alphabet);
        for (state, &tag) in self.tags.entries() {
            nfa.add_state();
            nfa.tags[state] = tag;
            for transition in &self.transitions[state] {
                nfa.add_edge(state, label(transition.class), transition.to);
            }
        }
        nfa.finish(vec![self.start()])
    }

    /// For each state, the transitions into it, with their source in place of their target.
    pub(super) fn incoming(&self) -> Rows<StateId, Transition> {
        let mut reversed = Vec::with_capacity(self.transitions.items().len());
        for state in self.states() {
            for &Transition { class, to } in &self.transitions[state] {
                reversed.push((to, Transition { class, to: state }));
            }
        }
        Rows::group(self.state_count(), &reversed)
    }

    /// For each state, whether it can reach acceptance.
    pub(super) fn live_states(&self, incoming: &Rows<StateId, Transition>) -> IdVec<StateId, bool> {
        let mut live: IdVec<StateId, bool> = self.tags.iter().map(Option::is_some).collect();
        let mut pending: Vec<_> = self.states().filter(|&state| live[state]).collect();
        while let Some(state) = pending.pop() {
            for source in &incoming[state] {
                if !live[source.to] {
                    live[source.to] = true;
                    pending.push(source.to);
                }
            }
        }
        live
    }
}
