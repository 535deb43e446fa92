//! Matches that depend on the text beside them: on an anchor, a word boundary or a guard.

use crate::generated::scan::{
    CONDITIONS, DEAD, NO_MATCH, Outcome, RETRY, State, advance, has_moves, outcome_of,
};
use crate::scan::look_around::neighbor_after;
use crate::scan::look_back::LookBack;
use crate::scan::table::entry_of_group;

/// A rule that holds only if the text beside the match is right.
pub(crate) struct Condition {
    pub(crate) outcome: Outcome,
    /// A bit for each kind of neighbor that may follow.
    #[cfg(look_around)]
    pub(crate) after: u8,
    /// The index of its `PREV_GUARDS`.
    #[cfg(looks_back)]
    pub(crate) prev: Option<u8>,
    /// For each `next`, the group of entries for its pattern, and whether that must follow.
    #[cfg(guards)]
    pub(crate) next: &'static [(usize, bool)],
}

/// The outcome of a match that ends at `pos`. One past `RETRY` stands for a list of conditions, of
/// which the first that holds wins. `is_open` is set if more input could change the answer.
#[inline]
pub(crate) const fn decide(
    outcome: Outcome,
    input: &[u8],
    pos: usize,
    is_open: &mut bool,
    #[cfg(looks_back)] look_back: &mut LookBack,
) -> Outcome {
    if outcome <= RETRY {
        return outcome;
    }
    let mut conditions = CONDITIONS[(outcome - RETRY - 1) as usize];
    while let [condition, rest @ ..] = conditions {
        conditions = rest;
        #[cfg(look_around)]
        if !allows_neighbor(condition, input, pos, is_open) {
            continue;
        }
        #[cfg(looks_back)]
        if ::core::matches!(condition.prev, Some(rule) if !look_back.allows(rule, input)) {
            continue;
        }
        #[cfg(guards)]
        if !allows_next(condition.next, input, pos, is_open) {
            continue;
        }
        return condition.outcome;
    }
    NO_MATCH
}

#[cfg(look_around)]
#[inline]
const fn allows_neighbor(
    condition: &Condition,
    input: &[u8],
    pos: usize,
    is_open: &mut bool,
) -> bool {
    if condition.after == u8::MAX {
        return true;
    }
    *is_open |= pos >= input.len();
    condition.after >> neighbor_after(input, pos) & 1 == 1
}

#[inline]
const fn allows_next(
    mut guards: &[(usize, bool)],
    input: &[u8],
    pos: usize,
    is_open: &mut bool,
) -> bool {
    while let [(group, must_match), rest @ ..] = guards {
        if guard_matches(*group, input, pos, is_open) != *must_match {
            return false;
        }
        guards = rest;
    }
    true
}

/// Whether the pattern of a guard, having led to `state`, can end at `pos`.
#[inline]
pub(crate) const fn guard_ends(state: State, input: &[u8], pos: usize, is_open: &mut bool) -> bool {
    // Where the pattern may end, it is the one condition of the state.
    #[cfg(look_around)]
    if outcome_of(state) > RETRY {
        let condition = &CONDITIONS[(outcome_of(state) - RETRY - 1) as usize][0];
        return allows_neighbor(condition, input, pos, is_open);
    }
    outcome_of(state) > RETRY
}

/// Whether a word of a guard's pattern starts at `pos`.
#[inline]
const fn guard_matches(group: usize, input: &[u8], mut pos: usize, is_open: &mut bool) -> bool {
    let mut state = entry_of_group(group, input, pos);
    while state != DEAD {
        if guard_ends(state, input, pos, is_open) {
            return true;
        }
        if pos >= input.len() {
            *is_open |= has_moves(state);
            break;
        }
        (state, pos) = advance(state, input, pos);
    }
    false
}
