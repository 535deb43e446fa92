//! Running a table through the input, with no branch on what the input holds.

use super::{State, is_settled, step, step_pair};

#[inline]
pub const fn walk(mut state: State, mut input: &[u8]) -> State {
    while let [a, b, c, d, e, f, g, h, ref rest @ ..] = *input {
        state = step_pair(step_pair(step_pair(step_pair(state, a, b), c, d), e, f), g, h);
        if is_settled(state) {
            return state;
        }
        input = rest;
    }
    if let [a, b, c, d, ref rest @ ..] = *input {
        (state, input) = (step_pair(step_pair(state, a, b), c, d), rest);
    }
    if let [a, b, ref rest @ ..] = *input {
        (state, input) = (step_pair(state, a, b), rest);
    }
    if let [a] = *input { step(state, a) } else { state }
}
