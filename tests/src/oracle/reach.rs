//! How far a text can be the start of a match, by simulating the `regex` crate's NFA.

use super::Input;
use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;
use regex_automata::util::syntax;
use std::collections::BTreeSet;

pub(super) fn compile(regex: &str) -> NFA {
    NFA::compiler()
        .configure(NFA::config().utf8(false))
        .syntax(syntax::Config::new().utf8(false))
        .build(regex)
        .unwrap()
}

/// The last position between symbols up to which the text from `start` begins some word of `nfa`.
pub(super) fn reach(nfa: &NFA, input: Input, start: usize) -> usize {
    let mut states = vec![nfa.start_anchored()];
    let mut reached = start;
    for (at, &byte) in input.bytes.iter().enumerate().skip(start) {
        states = step(nfa, states, byte);
        if states.is_empty() {
            break;
        }
        if input.boundary(at + 1) == at + 1 {
            reached = at + 1;
        }
    }
    reached
}

/// Follows the empty moves from the `pending` states, and then those on `byte`.
fn step(nfa: &NFA, mut pending: Vec<StateID>, byte: u8) -> Vec<StateID> {
    let (mut seen, mut after) = (BTreeSet::new(), Vec::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        match nfa.state(id) {
            State::ByteRange { trans } if trans.matches_byte(byte) => after.push(trans.next),
            State::Sparse(moves) => after.extend(moves.matches_byte(byte)),
            State::Dense(moves) => after.extend(moves.matches_byte(byte)),
            State::Union { alternates } => pending.extend(alternates),
            State::BinaryUnion { alt1, alt2 } => pending.extend([alt1, alt2]),
            State::Capture { next, .. } => pending.push(*next),
            State::Look { .. } => panic!("the oracle cannot tell how far an anchor reaches"),
            State::ByteRange { .. } | State::Fail | State::Match { .. } => {}
        }
    }
    after
}
