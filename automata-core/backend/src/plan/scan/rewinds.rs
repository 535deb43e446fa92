//! Where a scan can run on without bound and still fail, and what it takes to stay linear all the
//! same.
//!
//! The generated code keeps a *trail* for each failed scan: the state that it was in at the present
//! position. No two trails are equal, so the states that they can be in at once bound their number.

use crate::plan::machine::Machine;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::IdVec;
use dfagen_theory::{Scanner, StateId};

/// Trails live on the stack.
const MOST_TRAILS: usize = 4096;

pub struct Rewinds {
    /// The states in which a scan can circle for ever with no match certain.
    pub is_trap: IdVec<StateId, bool>,
    /// Those, and the states that lead to one with no match certain on the way.
    pub is_risky: IdVec<StateId, bool>,
    /// How many failed scans can be worth remembering at once.
    pub trails: usize,
}

impl Rewinds {
    pub(super) fn new(scanner: &Scanner, machine: &Machine, starts: &[StateId]) -> Self {
        let unsure = unsure(scanner, machine, starts);
        let traps = graph::cycles(&unsure).concat();
        let risky = graph::postorder(&graph::reversed(&unsure), traps.iter().copied());
        let marked = |states: &[StateId]| {
            let mut is_marked = IdVec::filled(false, unsure.len());
            states.iter().for_each(|&state| is_marked[state] = true);
            is_marked
        };
        let is_past_trap = marked(&graph::postorder(&unsure, traps.iter().copied()));

        // Before the traps there is no cycle, so a trail there is young. At most two begin at one
        // position: one after a match, and one for a scan from there that finds nothing.
        let approach: Vec<_> = risky
            .iter()
            .copied()
            .filter(|&state| !is_past_trap[state])
            .collect();
        let mut steps_left = IdVec::filled(0, unsure.len());
        for &state in approach.iter().rev() {
            steps_left[state] = 1 + unsure[state]
                .iter()
                .map(|&next| steps_left[next])
                .max()
                .unwrap_or(0);
        }
        let young = approach
            .len()
            .min(2 * steps_left.iter().max().unwrap_or(&0));
        // Two more have only just left a match.
        let trails = if traps.is_empty() {
            0
        } else {
            risky.len() - approach.len() + young + 2
        };
        Self {
            is_trap: marked(&traps),
            is_risky: marked(&risky),
            trails: trails.min(MOST_TRAILS),
        }
    }
}

/// The transitions from the states that `starts` reach and whose tags do not make a match certain.
fn unsure(scanner: &Scanner, machine: &Machine, starts: &[StateId]) -> Successors<StateId> {
    let all = machine.successors();
    let mut unsure: Successors<StateId> = IdVec::filled(Vec::new(), all.len());
    for state in graph::postorder(&all, starts.iter().copied()) {
        if !machine.tags[state].is_some_and(|tag| scanner.always_matches(tag)) {
            unsure[state].clone_from(&all[state]);
        }
    }
    unsure
}
