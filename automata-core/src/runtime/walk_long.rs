//! Running a table through long input, where some states can skip ahead.

use super::{State, is_settled, skip_ahead, walk};

#[inline]
pub fn walk_skipping(state: State, input: &[u8]) -> State {
    if input.len() < 48 { walk(state, input) } else { walk_long(state, input) }
}

/// Skips and steps in turn. While the skips are short, the stretches of steps grow.
fn walk_long(mut state: State, mut input: &[u8]) -> State {
    let mut stretch = 8;
    while !input.is_empty() && !is_settled(state) {
        let skipped = skip_ahead(state, input);
        stretch = if skipped >= 24 { 8 } else { (stretch * 2).min(1024) };
        let mut end = (skipped + stretch).min(input.len());
        // A stretch must not end inside a character.
        while input.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
            end += 1;
        }
        state = walk(state, &input[skipped..end]);
        input = &input[end..];
    }
    state
}
