//! Running a table through the input, with no branch on what the input holds.
//!
//! On short input the time goes to mispredicted branches, so there are few on its length either.

use super::{State, is_settled, step, step_pair};

/// With fewer bytes left than this, reading on costs less than asking whether the answer is known.
const WORTH_ASKING: usize = 48;

#[inline]
pub const fn walk_bytes(mut state: State, mut input: &[u8]) -> State {
    let [a, b, c, _, ..] = *input else {
        while let [byte, ref rest @ ..] = *input {
            (state, input) = (step(state, byte), rest);
        }
        return state;
    };
    // Three steps are taken, and as many of them count as leave a multiple of four.
    let (two, odd) = (step_pair(state, a, b), input.len() % 4);
    state = [state, step(state, a), two, step(two, c)][odd];
    input = input.split_at(odd).1;
    while let [a, b, c, d, e, f, g, h, ref rest @ ..] = *input {
        (state, input) = (
            step_pair(
                step_pair(step_pair(step_pair(state, a, b), c, d), e, f),
                g,
                h,
            ),
            rest,
        );
        if input.len() >= WORTH_ASKING && is_settled(state) {
            return state;
        }
    }
    if let [a, b, c, d] = *input {
        step_pair(step_pair(state, a, b), c, d)
    } else {
        state
    }
}
