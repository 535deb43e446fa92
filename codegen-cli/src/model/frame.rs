//! The frame around an automaton that the user wrote state by state.
//!
//! Thompson's construction puts a new start before such an automaton and a new end after it, joined
//! to it by ε-moves. The user never wrote those states, so they are neither shown nor counted.

use super::diagram::{Diagram, DiagramMove};
use dfagen_theory::id::{IdVec, ids};
use dfagen_theory::{EpsilonNfa, StateId};

/// Whether the user named any state. Only then is there a frame.
pub fn has_user_names(nfa: &EpsilonNfa) -> bool {
    ids(nfa.state_count()).any(|state| is_named(nfa, state))
}

pub fn is_named(nfa: &EpsilonNfa, state: StateId) -> bool {
    nfa.name(state).is_some()
}

/// The states of the ε-NFA, without those that only frame the user's automaton.
pub fn nfa_state_count(nfa: &EpsilonNfa) -> usize {
    if has_user_names(nfa) {
        frame(nfa).iter().filter(|&&frames| !frames).count()
    } else {
        nfa.state_count()
    }
}

/// For each state, whether it belongs to the frame.
fn frame(nfa: &EpsilonNfa) -> IdVec<StateId, bool> {
    let is_start = |state| nfa.starts().contains(&state);
    let may_frame = |state| {
        let moves = nfa.moves(state);
        match (is_start(state), nfa.is_accepting(state)) {
            (true, false) => {
                !moves.is_empty()
                    && moves
                        .iter()
                        .all(|&(class, to)| class.is_none() && is_named(nfa, to))
            }
            (false, true) => moves.is_empty(),
            _ => false,
        }
    };
    let mut frame: IdVec<_, _> = ids(nfa.state_count())
        .map(|state| !is_named(nfa, state) && may_frame(state))
        .collect();
    // Nothing leads into the frame but ε-moves from the user's states to its end.
    for from in frame.ids() {
        for (class, to) in nfa.moves(from) {
            frame[to] &= !is_start(to) && class.is_none() && is_named(nfa, from);
        }
    }
    frame
}

/// Gives the roles of the frame of `nfa` back to the user's states in its `diagram`, and returns
/// the states that remain.
pub fn remove_frame(diagram: &mut Diagram, nfa: &EpsilonNfa) -> Vec<StateId> {
    let frame = frame(nfa);
    for from in frame.ids() {
        for DiagramMove { to, .. } in diagram.states[from].moves.clone() {
            diagram.states[to].start |= frame[from];
            diagram.states[from].accepting |= frame[to];
        }
    }
    frame.ids().filter(|&state| !frame[state]).collect()
}
