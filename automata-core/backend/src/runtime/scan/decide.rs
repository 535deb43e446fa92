//! Matches that depend on what follows them.

use super::{
    CANDIDATES, DEAD, ENTRIES, NEIGHBORS, NONE, Outcome, advance, after, before, has_moves,
    outcome_of,
};

/// A rule that holds only under conditions.
pub(super) struct Candidate {
    pub outcome: Outcome,
    /// A bit for each kind of neighbor that may follow.
    pub after: u8,
    /// The group of entries for a pattern, and whether it must follow or must not.
    pub guard: Option<(usize, bool)>,
}

/// The outcome at `pos`. Those past `NONE` stand for lists of candidates, the best first.
#[inline]
pub(super) const fn decide(
    outcome: Outcome,
    input: &[u8],
    pos: usize,
    is_open: &mut bool,
) -> Outcome {
    if outcome <= NONE {
        return outcome;
    }
    let mut candidates = CANDIDATES[(outcome - NONE - 1) as usize];
    while let [candidate, rest @ ..] = candidates {
        let holds = fits(candidate, input, pos, is_open)
            && match candidate.guard {
                Some((group, wanted)) => follows(group, input, pos, is_open) == wanted,
                None => true,
            };
        if holds {
            return candidate.outcome;
        }
        candidates = rest;
    }
    NONE
}

#[inline]
const fn fits(candidate: &Candidate, input: &[u8], pos: usize, is_open: &mut bool) -> bool {
    if candidate.after == u8::MAX {
        return true;
    }
    *is_open |= pos >= input.len();
    candidate.after >> after(input, pos) & 1 == 1
}

/// Whether a word of a guard's pattern starts at `pos`.
#[inline]
const fn follows(group: usize, input: &[u8], mut pos: usize, is_open: &mut bool) -> bool {
    let mut state = ENTRIES[group * NEIGHBORS + before(input, pos)];
    while state != DEAD {
        let outcome = outcome_of(state);
        if outcome > NONE
            && fits(
                &CANDIDATES[(outcome - NONE - 1) as usize][0],
                input,
                pos,
                is_open,
            )
        {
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
