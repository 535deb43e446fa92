//! Deterministic automata.

use crate::alphabet::Alphabet;
use crate::epsilon_nfa::{EpsilonNfa, NfaBuilder, NfaLabel};
use crate::id::{ClassId, IdVec, StateId, Tag};
use crate::order::Order;
use crate::rows::Rows;
use crate::symbol::{Domain, Symbol, SymbolSet};
use std::sync::Arc;

/// An edge of a DFA, in the row of the state that it leaves.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub class: ClassId,
    pub to: StateId,
}

/// A deterministic automaton. It is partial: a missing transition rejects.
#[derive(Clone, Debug)]
pub struct Dfa {
    #[doc(hidden)]
    pub alphabet: Arc<Alphabet>,
    /// Each row is sorted by class. There is always a first state, and it is the start.
    #[doc(hidden)]
    pub transitions: Rows<StateId, Transition>,
    /// A state accepts if it has a tag.
    #[doc(hidden)]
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

    /// The state that `class` leads to from `state`.
    #[doc(hidden)]
    pub fn step_class(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let row = &self.transitions[state];
        match row.binary_search_by(|transition| transition.class.cmp(&class)) {
            Ok(index) => Some(row[index].to),
            Err(_) => None,
        }
    }

    /// The transitions from `state`: each target once, with all the symbols that lead there.
    #[must_use]
    pub fn edges(&self, state: StateId) -> Vec<(SymbolSet, StateId)> {
        let mut row = self.transitions[state].to_vec();
        row.order_by(|transition| transition.to);
        let mut edges = Vec::new();
        for same_target in row.chunk_by(|a, b| a.to == b.to) {
            let mut ranges = Vec::new();
            for transition in same_target {
                ranges.extend_from_slice(self.alphabet.symbols(transition.class).ranges());
            }
            edges.push((SymbolSet::normalize(ranges), same_target[0].to));
        }
        edges
    }

    /// Whether the automaton accepts `word`.
    pub fn accepts<S: Into<Symbol>>(&self, word: impl IntoIterator<Item = S>) -> bool {
        let mut state = self.start();
        for symbol in word {
            match self.step(state, symbol) {
                Some(next) => state = next,
                None => return false,
            }
        }
        self.is_accepting(state)
    }

    /// Replaces the tag of each accepting state.
    pub(crate) fn retag(&mut self, new_tag: &dyn Fn(Tag) -> Tag) {
        for state in self.states() {
            if let Some(tag) = self.tags[state] {
                self.tags[state] = Some(new_tag(tag));
            }
        }
    }

    /// The same states and edges as an ε-NFA, in which `label` says what each class becomes.
    pub(crate) fn to_nfa(&self, label: &dyn Fn(ClassId) -> NfaLabel) -> EpsilonNfa {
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
    pub(crate) fn incoming(&self) -> Rows<StateId, Transition> {
        let mut reversed = Vec::with_capacity(self.transitions.items().len());
        for state in self.states() {
            for &Transition { class, to } in &self.transitions[state] {
                reversed.push((to, Transition { class, to: state }));
            }
        }
        Rows::group(self.state_count(), &reversed)
    }

    /// For each state, whether it can reach acceptance.
    pub(crate) fn live_states(&self, incoming: &Rows<StateId, Transition>) -> IdVec<StateId, bool> {
        let mut live = IdVec::new();
        let mut pending = Vec::new();
        for (state, tag) in self.tags.entries() {
            live.push(tag.is_some());
            if tag.is_some() {
                pending.push(state);
            }
        }
        while let Some(state) = pending.pop() {
            for &Transition { to: source, .. } in &incoming[state] {
                if !live[source] {
                    live[source] = true;
                    pending.push(source);
                }
            }
        }
        live
    }
}
