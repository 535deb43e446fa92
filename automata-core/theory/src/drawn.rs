//! Automata that are given state by state, and are then used as patterns.

use crate::id::{IdVec, StateId};
use crate::pattern::{Operator, Pattern};
use std::sync::Arc;

/// An automaton drawn by hand: any number of starts, and any pattern as a label.
///
/// ```
/// use dfagen_core::automata::{Domain, Graph, Limits, Pattern};
///
/// let mut graph = Graph::new();
/// let (even, odd) = (graph.add_state("even"), graph.add_state("odd"));
/// graph.add_start(even);
/// graph.add_accepting(even);
/// graph.add_edge(even, Pattern::word(['a']), odd);
/// graph.add_edge(odd, Pattern::word(['a']), even);
/// let dfa = Pattern::from(graph).to_dfa(Domain::Text, Limits::default())?;
/// assert!(dfa.accepts("aaaa".chars()) && !dfa.accepts("aaa".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(crate) names: IdVec<StateId, Option<Arc<str>>>,
    pub(crate) starts: Vec<StateId>,
    pub(crate) accepting: Vec<StateId>,
    pub(crate) edges: Vec<(StateId, Pattern, StateId)>,
}

impl Graph {
    /// Whether a start accepts, or some edge can be taken without a symbol.
    pub(crate) fn may_be_empty(&self) -> bool {
        let mut is_start: IdVec<StateId, bool> = IdVec::filled(false, self.names.len());
        for &start in &self.starts {
            is_start[start] = true;
        }
        self.accepting.iter().any(|&state| is_start[state])
            || self.edges.iter().any(|(_, label, _)| label.may_be_empty())
    }

    /// An automaton with no states.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An automaton with these states and no edges yet.
    #[doc(hidden)]
    pub fn with_states(names: &[String], starts: &[StateId], accepting: &[StateId]) -> Self {
        let mut graph = Self::new();
        for name in names {
            graph.add_state(name);
        }
        graph.starts.extend_from_slice(starts);
        graph.accepting.extend_from_slice(accepting);
        graph
    }

    /// An automaton with `count` states that have no names, and no edges yet.
    pub(crate) fn with_unnamed_states(count: usize) -> Self {
        Self {
            names: IdVec::filled(None, count),
            ..Self::new()
        }
    }

    /// Adds a state. The other methods take only states that this one returned.
    pub fn add_state(&mut self, name: &str) -> StateId {
        self.names.push(Some(name.into()))
    }

    /// Makes `state` one of the start states.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    pub fn add_accepting(&mut self, state: StateId) {
        self.accepting.push(state);
    }

    /// Adds a move on any word of `label`; [`Pattern::epsilon`] makes it an ε-move.
    pub fn add_edge(&mut self, from: StateId, label: Pattern, to: StateId) {
        self.edges.push((from, label, to));
    }
}

impl From<Graph> for Pattern {
    fn from(graph: Graph) -> Self {
        Self::new(Operator::Graph(graph))
    }
}
