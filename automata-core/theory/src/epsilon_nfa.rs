//! Nondeterministic automata with ε-moves, and the builder that the constructions share.

use crate::alphabet::{Alphabet, ClassRange};
use crate::id::{ClassId, IdVec, StateId, Tag};
use crate::limits::{Limits, TooLarge};
use crate::look::Look;
use crate::minimize::MinimalDfa;
use crate::rows::Rows;
use std::sync::Arc;

/// What an edge reads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum NfaLabel {
    Epsilon,
    Classes(ClassRange),
    /// An ε-move with a condition. Context resolution removes these before any other pass runs.
    Look(Look),
}

impl NfaLabel {
    pub fn class(class: ClassId) -> Self {
        Self::Classes(ClassRange::one(class))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct NfaEdge {
    pub label: NfaLabel,
    pub to: StateId,
}

/// A nondeterministic automaton with ε-moves, made by
/// [`Pattern::thompson`](crate::Pattern::thompson).
#[derive(Clone, Debug)]
pub struct EpsilonNfa {
    pub(crate) alphabet: Arc<Alphabet>,
    pub(crate) starts: Vec<StateId>,
    pub(crate) edges: Rows<StateId, NfaEdge>,
    /// A state accepts if it has a tag.
    pub(crate) tags: IdVec<StateId, Option<Tag>>,
    pub(crate) names: IdVec<StateId, Option<Arc<str>>>,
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

    /// The name that a [`Graph`](crate::Graph) gave to `state`.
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
    #[doc(hidden)]
    pub fn moves(&self, state: StateId) -> Vec<(Option<ClassId>, StateId)> {
        let mut moves = Vec::new();
        for edge in &self.edges[state] {
            if let NfaLabel::Classes(classes) = edge.label {
                for class in classes.iter() {
                    moves.push((Some(class), edge.to));
                }
            } else {
                moves.push((None, edge.to));
            }
        }
        moves
    }

    /// Runs the rest of the pipeline: ε-elimination, subset construction and minimization.
    pub(crate) fn to_minimal_dfa(&self, limits: Limits) -> Result<MinimalDfa, TooLarge> {
        let nfa = self.eliminate_epsilon(limits)?;
        Ok(nfa.determinize(limits)?.minimize())
    }
}

/// An [`EpsilonNfa`] under construction, to which edges come in any order.
pub(crate) struct NfaBuilder {
    pub alphabet: Arc<Alphabet>,
    pub tags: IdVec<StateId, Option<Tag>>,
    pub names: IdVec<StateId, Option<Arc<str>>>,
    edges: Vec<(StateId, NfaEdge)>,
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

    /// Adds a copy of each of the `count` states of another automaton, and gives the copies.
    pub fn add_states(&mut self, count: usize) -> IdVec<StateId, StateId> {
        let mut copies = IdVec::new();
        for _ in 0..count {
            copies.push(self.add_state());
        }
        copies
    }

    pub fn add_edge(&mut self, from: StateId, label: NfaLabel, to: StateId) {
        self.edges.push((from, NfaEdge { label, to }));
    }

    /// Copies `part` in, so that its words lead from `from` to `to`.
    pub fn embed(&mut self, part: &EpsilonNfa, from: StateId, to: StateId) {
        let copy = self.add_states(part.state_count());
        for &start in &part.starts {
            self.add_edge(from, NfaLabel::Epsilon, copy[start]);
        }
        for (state, tag) in part.tags.entries() {
            for edge in &part.edges[state] {
                self.add_edge(copy[state], edge.label, copy[edge.to]);
            }
            if tag.is_some() {
                self.add_edge(copy[state], NfaLabel::Epsilon, to);
            }
        }
    }

    /// Fails if the automaton has grown past what any pattern within `limits` should give.
    pub fn check_size(&self, limits: Limits) -> Result<(), TooLarge> {
        const EDGES_PER_PART: usize = 2;
        limits.check_parts(self.edges.len() / EDGES_PER_PART)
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
