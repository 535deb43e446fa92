//! Whether an automaton can simply be run: it never has a choice, and never loops without reading.

use super::{Pda, PushdownMove, StackId};
use crate::id::IdVec;
use crate::{SymbolSet, graph};

/// Whether one stack can begin with both.
fn agree(a: &[StackId], b: &[StackId]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

fn can_both_apply(a: &PushdownMove<Vec<SymbolSet>>, b: &PushdownMove<Vec<SymbolSet>>) -> bool {
    let mut reads = a.read.iter().zip(&b.read);
    agree(&a.pop, &b.pop) && reads.all(|(a, b)| !a.intersection(b).is_empty())
}

impl Pda {
    /// The indices of two moves that can both be made from one configuration. With none, the
    /// automaton is deterministic.
    pub fn choice(&self) -> Option<(usize, usize)> {
        for moves in self.leaving().iter() {
            for (position, &later) in moves.iter().enumerate() {
                for &earlier in &moves[..position] {
                    if can_both_apply(&self.moves[earlier], &self.moves[later]) {
                        return Some((earlier, later));
                    }
                }
            }
        }
        None
    }

    /// Whether a run might go on for long without reading. It cannot if each move on a cycle of
    /// ε-moves shrinks the stack, and then it takes linear time.
    pub fn may_loop(&self) -> bool {
        let leaving = self.leaving();
        // For each move, the ε-moves that can follow it.
        let mut followers: IdVec<usize, Vec<usize>> = IdVec::new();
        for first in &self.moves {
            let mut candidates = leaving[first.to].clone();
            candidates.retain(|&index| {
                let second = &self.moves[index];
                second.read.is_empty() && agree(&first.push, &second.pop)
            });
            followers.push(candidates);
        }
        let on_cycles = graph::cycles(&followers).concat();
        let shrinks = |&index: &usize| self.moves[index].push.len() < self.moves[index].pop.len();
        !on_cycles.iter().all(shrinks)
    }
}
