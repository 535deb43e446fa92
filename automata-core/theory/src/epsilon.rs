//! ε-closure and ε-elimination.
//!
//! The starts, and the target of every move on a symbol, are replaced by their ε-closures. States
//! keep their ids. The cost is the total size of the closures, each of which is computed once.
//!
//! A closure leaves out the states that neither read a symbol nor accept, which keeps the subsets
//! of the next pass small. States that the user named stay in, so that the subsets of a hand-drawn
//! automaton are the same as on paper.

use crate::epsilon_nfa::{EpsilonNfa, NfaEdge, NfaLabel};
use crate::id::{IdVec, StateId};
use crate::limits::{Limits, TooLarge};
use crate::nfa::{Nfa, NfaMove, SetId};
use crate::rows::Rows;

/// A breadth-first search along ε-moves, which can be run many times without being cleared.
struct ClosureSearch<'a> {
    nfa: &'a EpsilonNfa,
    /// The last round in which each state was found.
    visited_in: IdVec<StateId, u32>,
    round: u32,
    found: Vec<StateId>,
}

impl<'a> ClosureSearch<'a> {
    fn new(nfa: &'a EpsilonNfa) -> Self {
        Self {
            nfa,
            visited_in: IdVec::filled(0, nfa.state_count()),
            round: 0,
            found: Vec::new(),
        }
    }

    /// Leaves the closure of `states` in `found`, and returns the number of edges it looked at.
    fn run(&mut self, states: &[StateId]) -> usize {
        self.round += 1;
        self.found.clear();
        for &state in states {
            self.visit(state);
        }
        let mut steps = 0;
        let mut done = 0;
        while done < self.found.len() {
            let edges = &self.nfa.edges[self.found[done]];
            for edge in edges {
                if let NfaLabel::Epsilon = edge.label {
                    self.visit(edge.to);
                }
            }
            steps += edges.len();
            done += 1;
        }
        steps
    }

    fn visit(&mut self, state: StateId) {
        if self.visited_in[state] != self.round {
            self.visited_in[state] = self.round;
            self.found.push(state);
        }
    }
}

impl EpsilonNfa {
    /// The states that ε-moves alone reach from `state`, itself included, in order.
    #[must_use]
    pub fn epsilon_closure(&self, state: StateId) -> Vec<StateId> {
        let mut search = ClosureSearch::new(self);
        search.run(&[state]);
        search.found.sort_unstable();
        search.found
    }

    /// An NFA for the same language with no ε-moves.
    ///
    /// # Errors
    /// If the closures together outgrow `limits`.
    pub fn eliminate_epsilon(&self, limits: Limits) -> Result<Nfa, TooLarge> {
        let mut budget = limits.budget(self.state_count(), self.edges.items().len());
        let mut search = ClosureSearch::new(self);
        let mut sets = Rows::new();
        let mut is_kept = IdVec::<StateId, bool>::new();
        for state in self.tags.ids() {
            is_kept.push(self.is_important(state));
        }
        let mut close = |states: &[StateId]| -> Result<SetId, TooLarge> {
            budget.spend(search.run(states))?;
            search.found.retain(|&state| is_kept[state]);
            search.found.sort_unstable();
            Ok(sets.push_row(&search.found))
        };

        let start = close(&self.starts)?;
        let mut closure_of = IdVec::filled(None, self.state_count());
        let mut moves = Rows::new();
        for state in self.tags.ids() {
            for edge in &self.edges[state] {
                if let NfaLabel::Classes(classes) = edge.label {
                    let to = match closure_of[edge.to] {
                        Some(known) => known,
                        None => close(&[edge.to])?,
                    };
                    closure_of[edge.to] = Some(to);
                    moves.push(NfaMove { classes, to });
                }
            }
            moves.end_row();
        }
        Ok(Nfa {
            alphabet: self.alphabet.clone(),
            start,
            moves,
            sets,
            tags: self.tags.clone(),
        })
    }

    /// Whether `state` stays in the closures: it accepts, has a name, or reads a symbol.
    fn is_important(&self, state: StateId) -> bool {
        let reads = |edge: &NfaEdge| matches!(edge.label, NfaLabel::Classes(_));
        self.is_accepting(state)
            || self.names[state].is_some()
            || self.edges[state].iter().any(reads)
    }
}
