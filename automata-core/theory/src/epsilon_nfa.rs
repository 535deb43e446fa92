//! Nondeterministic automata with ε-moves.

use super::alphabet::{Alphabet, ClassRange};
use super::id::{IdVec, StateId, Tag};
use super::look::Look;
use super::rows::Rows;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub(super) enum Label {
    Epsilon,
    Classes(ClassRange),
    /// An ε-move with a condition. Context resolution removes these before any other pass runs.
    Look(Look),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub label: Label,
    pub to: StateId,
}

/// A nondeterministic automaton with ε-moves, made by
/// [`Pattern::thompson`](super::Pattern::thompson).
#[derive(Clone, Debug)]
pub struct EpsilonNfa {
    pub(super) alphabet: Arc<Alphabet>,
    pub(super) starts: Vec<StateId>,
    pub(super) edges: Rows<StateId, Edge>,
    pub(super) tags: IdVec<StateId, Option<Tag>>,
    pub(super) names: IdVec<StateId, Option<Arc<str>>>,
}

impl EpsilonNfa {
    /// The number of states.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// The start states.
    #[must_use]
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The name that a [`Graph`](super::Graph) gave to `state`.
    #[must_use]
    pub fn name(&self, state: StateId) -> Option<&str> {
        self.names[state].as_deref()
    }

    /// Whether `state` accepts.
    #[must_use]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.tags[state].is_some()
    }

    /// The moves from `state`, each with its class unless it is an ε-move.
    pub fn moves(&self, state: StateId) -> Vec<(Option<super::ClassId>, StateId)> {
        let mut moves = Vec::new();
        for edge in &self.edges[state] {
            match edge.label {
                Label::Classes(classes) => {
                    moves.extend(classes.iter().map(|class| (Some(class), edge.to)))
                }
                _ => moves.push((None, edge.to)),
            }
        }
        moves
    }

    pub(super) fn looks(&self) -> impl Iterator<Item = Look> {
        self.edges.items().iter().filter_map(|edge| {
            if let Label::Look(look) = edge.label {
                Some(look)
            } else {
                None
            }
        })
    }
}

/// An [`EpsilonNfa`] under construction, to which edges come in any order.
pub(super) struct NfaBuilder {
    pub alphabet: Arc<Alphabet>,
    pub tags: IdVec<StateId, Option<Tag>>,
    pub names: IdVec<StateId, Option<Arc<str>>>,
    edges: Vec<(StateId, Edge)>,
}

impl NfaBuilder {
    pub fn new(alphabet: &Arc<Alphabet>) -> Self {
        Self {
            alphabet: alphabet.clone(),
            tags: IdVec::new(),
            names: IdVec::new(),
            edges: Vec::new(),
        }
    }

    pub fn add_state(&mut self) -> StateId {
        self.names.push(None);
        self.tags.push(None)
    }

    pub fn add_states(&mut self, count: usize) -> IdVec<StateId, StateId> {
        (0..count).map(|_| self.add_state()).collect()
    }

    pub fn add_edge(&mut self, from: StateId, label: Label, to: StateId) {
        self.edges.push((from, Edge { label, to }));
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn finish(self, starts: Vec<StateId>) -> EpsilonNfa {
        let edges = Rows::group(self.tags.len(), &self.edges);
        EpsilonNfa {
            alphabet: self.alphabet,
            starts,
            edges,
            tags: self.tags,
            names: self.names,
        }
    }
}
