//! Whether an automaton can simply be run: it never has a choice, and never loops without reading.

use super::{Move, Pda, StackId};
use crate::graph;
use crate::id::IdVec;

/// Whether one stack can begin with both.
fn agree(a: &[StackId], b: &[StackId]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

impl Pda {
    /// Two moves that can both be made from one configuration. With none, the automaton is
    /// deterministic.
    pub fn choice(&self) -> Option<(usize, usize)> {
        let clash = |a: usize, b: usize| {
            let (a, b) = (&self.moves[a], &self.moves[b]);
            agree(&a.pop, &b.pop)
                && a.read
                    .iter()
                    .zip(&b.read)
                    .all(|(a, b)| !a.intersection(b).is_empty())
        };
        self.leaving().iter().find_map(|moves| {
            let mut pairs = moves
                .iter()
                .enumerate()
                .flat_map(|(at, &b)| moves[..at].iter().map(move |&a| (a, b)));
            pairs.find(|&(a, b)| clash(a, b))
        })
    }

    /// False only if every cycle of ε-moves shrinks the stack at each step, so that a run takes
    /// linear time.
    pub fn may_loop(&self) -> bool {
        let leaving = self.leaving();
        let followers = |first: &Move<Vec<_>>| {
            let follows = |&next: &usize| {
                self.moves[next].read.is_empty() && agree(&first.push, &self.moves[next].pop)
            };
            leaving[first.to].iter().copied().filter(follows).collect()
        };
        let graph: IdVec<usize, Vec<usize>> = self.moves.iter().map(followers).collect();
        graph::cycles(&graph)
            .concat()
            .into_iter()
            .any(|index| self.moves[index].push.len() >= self.moves[index].pop.len())
    }
}
