//! Running a table through long input, where some states can skip ahead, or lanes can overlap the steps.

use super::{HAS_LANES, State, is_settled, skip_ahead, step_pair, walk};

const LANES: usize = 4;
const LANE: usize = 1024;
/// Most automata forget what came this many bytes before, so a lane can guess the state it starts in.
const LEAD: usize = 32;
/// After a wrong guess, so many stretches are walked in one piece.
const PAUSE: usize = 16;

#[inline]
pub fn walk_skipping(state: State, input: &[u8]) -> State {
    if input.len() < 96 {
        walk(state, input)
    } else {
        walk_long(state, input)
    }
}

/// Skips and steps in turn. While the skips are short, the stretches of steps grow.
fn walk_long(mut state: State, mut input: &[u8]) -> State {
    let (mut stretch, mut pause) = (8, 0usize);
    while !input.is_empty() && !is_settled(state) {
        let skipped = skip_ahead(state, input);
        stretch = if skipped >= 24 {
            8
        } else {
            (stretch * 2).min(LANES * LANE)
        };
        input = &input[skipped..];
        if let Some((bytes, rest)) = input
            .split_first_chunk()
            .filter(|_| HAS_LANES && stretch == LANES * LANE && pause == 0)
        {
            let has_paid;
            (state, has_paid) = walk_lanes(state, bytes);
            (input, pause) = (rest, if has_paid { 0 } else { PAUSE });
            continue;
        }
        let mut end = stretch.min(input.len());
        // A stretch must not end inside a character.
        while input.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
            end += 1;
        }
        (state, input, pause) = (
            walk(state, &input[..end]),
            &input[end..],
            pause.saturating_sub(1),
        );
    }
    state
}

/// Also tells whether all guesses were right. A lane whose guess was not is walked again.
fn walk_lanes(state: State, bytes: &[u8; LANES * LANE]) -> (State, bool) {
    let mut guesses = [state; LANES];
    for lane in 1..LANES {
        guesses[lane] = walk(state, &bytes[lane * LANE - LEAD..lane * LANE]);
    }
    let mut ends = guesses;
    for pair in 0..LANE / 2 {
        for lane in 0..LANES {
            ends[lane] = step_pair(
                ends[lane],
                bytes[lane * LANE + pair * 2],
                bytes[lane * LANE + pair * 2 + 1],
            );
        }
    }
    let (mut state, mut has_paid) = (state, true);
    for lane in 0..LANES {
        has_paid &= state == guesses[lane];
        state = if state == guesses[lane] {
            ends[lane]
        } else {
            walk(state, &bytes[lane * LANE..][..LANE])
        };
    }
    (state, has_paid)
}
