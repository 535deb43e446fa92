//! Running a table through long input, where some states can skip ahead or lanes can overlap the
//! steps.
//!
//! A step has to wait for the one before it. With *lanes*, four parts of the input are walked side
//! by side, so that each step has three others to overlap with. Only the first part's state is
//! known. Most automata forget what came more than a few bytes before, so the others guess theirs
//! by walking the end of the part before them. A guess is checked against the state in which that
//! part does end, and a part whose guess was wrong is walked again.

use crate::generated::walk::{State, Table, is_settled, step_pair};
use crate::walk::bytes::walk_bytes;
use crate::walk::text::walk_text;

const LONGEST_STRETCH: usize = 4096;

/// Walks in stretches, which grow for as long as little is skipped between them.
#[inline]
pub(crate) fn walk_long(
    table: &Table,
    mut state: State,
    mut input: &[u8],
    #[cfg(skips)] skip_run: fn(State, &[u8]) -> usize,
) -> State {
    let mut stretch = 8;
    #[cfg(walk_lanes)]
    let mut pause = 0usize;
    while !input.is_empty() && !is_settled(table, state) {
        #[cfg(not(skips))]
        {
            stretch = LONGEST_STRETCH.min(stretch * 2);
        }
        #[cfg(skips)]
        {
            let skipped = skip_run(state, input);
            #[cfg(decodes)]
            let skipped = character_boundary(input, skipped);
            stretch = if skipped >= 24 {
                8
            } else {
                LONGEST_STRETCH.min(stretch * 2)
            };
            input = &input[skipped..];
        }
        #[cfg(walk_lanes)]
        match input.split_first_chunk() {
            Some((bytes, rest)) if stretch == LONGEST_STRETCH && pause == 0 => {
                state = walk_lanes(table, state, bytes, &mut pause);
                input = rest;
                continue;
            }
            _ => pause = pause.saturating_sub(1),
        }
        #[cfg(not(decodes))]
        {
            let (head, rest) = input.split_at(stretch.min(input.len()));
            (state, input) = (walk_bytes(table, state, head), rest);
        }
        #[cfg(decodes)]
        {
            let (head, rest) = input.split_at(character_boundary(input, stretch.min(input.len())));
            (state, input) = (walk_text(table, state, head), rest);
        }
    }
    state
}

/// The first position from `pos` on that is not inside a character.
#[inline]
fn character_boundary(input: &[u8], mut pos: usize) -> usize {
    while input.get(pos).is_some_and(|byte| byte & 0xC0 == 0x80) {
        pos += 1;
    }
    pos
}

/// Walks four parts of `bytes` side by side, all but the first from a guess. After a wrong guess it
/// sets a `pause` of some stretches, in which no lanes are tried.
#[cfg_attr(not(debug_assertions), inline(always))]
fn walk_lanes(
    table: &Table,
    mut state: State,
    bytes: &[u8; LONGEST_STRETCH],
    pause: &mut usize,
) -> State {
    const LANES: usize = 4;
    const LANE: usize = LONGEST_STRETCH / LANES;
    const RUN_UP: usize = 32;
    let mut guesses = [state; LANES];
    for lane in 1..LANES {
        guesses[lane] = walk_bytes(table, state, &bytes[lane * LANE - RUN_UP..lane * LANE]);
    }
    let mut states = guesses;
    for pair in 0..LANE / 2 {
        for lane in 0..LANES {
            let pos = lane * LANE + pair * 2;
            states[lane] = step_pair(table, states[lane], bytes[pos], bytes[pos + 1]);
        }
    }
    for lane in 0..LANES {
        if state == guesses[lane] {
            state = states[lane];
        } else {
            state = walk_bytes(table, state, &bytes[lane * LANE..][..LANE]);
            *pause = 16;
        }
    }
    state
}
