//! ε-closure and ε-elimination.
//!
//! The starts, and the target of every move on a symbol, are replaced by their ε-closures. States
//! keep their ids. A closure leaves out the states that only pass ε-moves on, unless the user named
//! them: that keeps subsets small, and those of a hand-drawn automaton the same as on paper.
//! The cost is the total size of the closures, each computed once.

use super::epsilon_nfa::{EpsilonNfa, Label};
use super::id::{IdVec, StateId};
use super::limits::{Limits, TooLarge};
use super::nfa::{Move, Nfa, SetId};
use super::rows::Rows;

/// A search along ε-moves that can be run many times without being cleared.
struct Search<'a> {
    nfa: &'a EpsilonNfa,
    visited_in: IdVec<StateId, u32>,
    round: u32,
    found: Vec<StateId>,
}

impl<'a> Search<'a> {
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
        let (mut done, mut steps) = (0, 0);
        while done < self.found.len() {
            let edges = &self.nfa.edges[self.found[done]];
            for edge in edges {
                if let Label::Epsilon = edge.label {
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
        let mut search = Search::new(self);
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
        let mut search = Search::new(self);
        let mut sets = Rows::new();
        let reads = |state| {
            self.edges[state]
                .iter()
                .any(|edge| matches!(edge.label, Label::Classes(_)))
        };
        let kept: IdVec<StateId, bool> = self
            .tags
            .entries()
            .map(|(state, tag)| tag.is_some() || self.names[state].is_some() || reads(state))
            .collect();
        let mut close = |states: &[StateId]| -> Result<SetId, TooLarge> {
            budget.spend(search.run(states))?;
            search.found.retain(|&state| kept[state]);
            search.found.sort_unstable();
            Ok(sets.push_row(&search.found))
        };

        let start = close(&self.starts)?;
        let mut closure_of = IdVec::filled(None, self.state_count());
        let mut moves = Rows::new();
        for state in self.tags.ids() {
            for edge in &self.edges[state] {
                if let Label::Classes(classes) = edge.label {
                    let to = match closure_of[edge.to] {
                        Some(known) => known,
                        None => *closure_of[edge.to].insert(close(&[edge.to])?),
                    };
                    moves.push(Move { classes, to });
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
}
