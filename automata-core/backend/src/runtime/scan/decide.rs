//! Matches that depend on what follows them: on an anchor, a word boundary or a guard.

use crate::generated::scan::{
    CONDITIONS, DEAD, ENTRIES, NO_MATCH, Outcome, RETRY, advance, has_moves, outcome_of,
};
use crate::scan::look_around::{NEIGHBORS, neighbor_after, neighbor_before};

/// A rule that holds only if the text after the match is right.
pub(crate) struct Condition {
    pub(crate) outcome: Outcome,
    /// A bit for each kind of neighbor that may follow.
    #[cfg(look_around)]
    pub(crate) after: u8,
    /// The group of entries for a pattern, and whether that must follow or must not.
    #[cfg(guards)]
    pub(crate) guard: Option<(usize, bool)>,
}

/// The outcome of a match that ends at `pos`. One past `RETRY` stands for a list of conditions, of
/// which the first that holds wins. `is_open` is set if more input could change the answer.
#[inline]
pub(crate) const fn decide(
    outcome: Outcome,
    input: &[u8],
    pos: usize,
    is_open: &mut bool,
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
        #[cfg(guards)]
        if let Some((group, must_match)) = condition.guard {
            if guard_matches(group, input, pos, is_open) != must_match {
                continue;
            }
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

/// Whether a word of a guard's pattern starts at `pos`.
#[inline]
const fn guard_matches(group: usize, input: &[u8], mut pos: usize, is_open: &mut bool) -> bool {
    #[cfg(look_around)]
    let mut state = ENTRIES[group * NEIGHBORS + neighbor_before(input, pos)];
    #[cfg(not(look_around))]
    let mut state = ENTRIES[group];
    while state != DEAD {
        // Where the pattern may end, it is the one condition of the state.
        if outcome_of(state) > RETRY {
            #[cfg(look_around)]
            let condition = &CONDITIONS[(outcome_of(state) - RETRY - 1) as usize][0];
            #[cfg(look_around)]
            if allows_neighbor(condition, input, pos, is_open) {
                return true;
            }
            #[cfg(not(look_around))]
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
