//! Where a scan can run on without bound and still fail, and how large a failure memo keeps the
//! time linear all the same. `runtime/scan/memo.rs` explains the memo.
//!
//! The memo holds one state for each failed scan that is still under way at the present position,
//! and no state twice. So its size is bounded by the states that such scans can be in at once.

use crate::plan::byte_dfa::ByteDfa;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::IdVec;
use dfagen_theory::{Scanner, StateId};

/// The memo lives on the stack.
const MAX_MEMO_SIZE: usize = 4096;

pub(crate) struct Backtracking {
    /// The *traps*: the states on a cycle on which no match is certain. The inside of a comment
    /// that must be closed is one.
    pub is_trap: IdVec<StateId, bool>,
    /// The traps, and the states that lead to one with no match certain on the way.
    pub leads_to_trap: IdVec<StateId, bool>,
    /// How many failed scans can be worth remembering at once. It is 0 if there is no trap.
    pub memo_size: usize,
}

impl Backtracking {
    pub(super) fn new(scanner: &Scanner, dfa: &ByteDfa, starts: &[StateId]) -> Self {
        let uncertain = uncertain_transitions(scanner, dfa, starts);
        let traps = graph::cycles(&uncertain).concat();
        let to_traps = graph::postorder(&graph::reversed(&uncertain), traps.clone());
        let is_past_trap = marked(dfa, &graph::postorder(&uncertain, traps.clone()));

        // No cycle comes before the traps, so a failed scan that is still there began lately. At
        // most two begin at one position: one after a match, and one that finds no match.
        let mut steps_left: IdVec<StateId, usize> = IdVec::filled(0, dfa.state_count());
        let mut longest_approach = 0;
        let mut before_traps = 0;
        for &state in to_traps.iter().rev() {
            if is_past_trap[state] {
                continue;
            }
            before_traps += 1;
            let mut steps = 1;
            for &next in &uncertain[state] {
                steps = steps.max(1 + steps_left[next]);
            }
            steps_left[state] = steps;
            longest_approach = longest_approach.max(steps);
        }
        let approaching = before_traps.min(2 * longest_approach);
        let in_or_between_traps = to_traps.len() - before_traps;
        // Two more can be in the state of the match that they have only just left.
        let memo_size = if traps.is_empty() {
            0
        } else {
            in_or_between_traps + approaching + 2
        };
        Self {
            is_trap: marked(dfa, &traps),
            leads_to_trap: marked(dfa, &to_traps),
            memo_size: memo_size.min(MAX_MEMO_SIZE),
        }
    }
}

/// For each state of `dfa`, whether it is one of `states`.
pub(super) fn marked(dfa: &ByteDfa, states: &[StateId]) -> IdVec<StateId, bool> {
    let mut is_marked = IdVec::filled(false, dfa.state_count());
    for &state in states {
        is_marked[state] = true;
    }
    is_marked
}

/// The transitions from the states that `starts` reach and in which no match is certain.
fn uncertain_transitions(
    scanner: &Scanner,
    dfa: &ByteDfa,
    starts: &[StateId],
) -> Successors<StateId> {
    let mut successors = dfa.successors();
    let is_reached = marked(dfa, &graph::postorder(&successors, starts.to_vec()));
    for state in dfa.tags.ids() {
        let is_certain = dfa.tags[state].is_some_and(|tag| scanner.always_matches(tag));
        if is_certain || !is_reached[state] {
            successors[state].clear();
        }
    }
    successors
}
