//! The longest match at one position, by table. It handles all that the fast paths leave alone.

use super::{DEAD, NONE, Outcome, State, TRAILS, Trails, advance, decide, has_moves, outcome_of};

/// A scan that fails this many bytes past its match is worth remembering. It has then circled: those
/// that are only on their way to a trail would make many trails, each to be moved along at every step.
pub(super) const LONG_REWIND: usize = 32 + 4 * TRAILS;

#[derive(Clone, Copy)]
pub(super) struct Match {
    pub end: usize,
    pub outcome: Outcome,
}

/// A match, and how the scan for it ended.
pub(super) struct Scanned<T> {
    pub found: Match,
    /// The state at the end of the match.
    pub state: State,
    /// Where the scan stopped, and in which state.
    pub stop: (usize, State),
    /// Whether more input could have changed the match.
    pub is_open: bool,
    /// The note on the trail that the scan ran into.
    pub met: Option<T>,
}

/// `trails` must stand at `start`.
#[inline]
pub(super) const fn scan_carefully<T: Copy, const N: usize>(
    input: &[u8],
    start: usize,
    entry: State,
    mut trails: Trails<T, N>,
) -> Scanned<T> {
    let (mut pos, mut state) = (start, entry);
    let (mut found, mut state_at_end) = (
        Match {
            end: start,
            outcome: NONE,
        },
        entry,
    );
    let mut is_open = false;
    let met = loop {
        let outcome = decide(outcome_of(state), input, pos, &mut is_open);
        if outcome != NONE {
            (found, state_at_end) = (Match { end: pos, outcome }, state);
        }
        if let Some(note) = trails.note_at(state) {
            break Some(note);
        }
        if pos >= input.len() {
            is_open |= has_moves(state);
            break None;
        }
        let (next, after) = advance(state, input, pos);
        if next == DEAD {
            break None;
        }
        trails.step(input);
        (pos, state) = (after, next);
    };
    Scanned {
        found,
        state: state_at_end,
        stop: (pos, state),
        is_open,
        met,
    }
}
