//! Running a table through the input, with no branch on what the input holds.
//!
//! On short input the time goes to mispredicted branches, so there are few on its length either.

use crate::generated::walk::{State, Table, is_settled, step, step_pair};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn walk_bytes(table: &Table, mut state: State, mut input: &[u8]) -> State {
    let [a, b, c, _, ..] = *input else {
        while let [byte, ref rest @ ..] = *input {
            (state, input) = (step(table, state, byte), rest);
        }
        return state;
    };
    // Three steps are taken, and as many of them count as leave a multiple of four bytes.
    let (one, two) = (step(table, state, a), step_pair(table, state, a, b));
    state = [state, one, two, step(table, two, c)][input.len() % 4];
    input = input.split_at(input.len() % 4).1;
    while let [a, b, c, d, e, f, g, h, ref rest @ ..] = *input {
        state = step_pair(table, step_pair(table, state, a, b), c, d);
        (state, input) = (step_pair(table, step_pair(table, state, e, f), g, h), rest);
        // Near the end, reading on costs less than asking whether the answer is known.
        if input.len() >= 48 && is_settled(table, state) {
            return state;
        }
    }
    if let [a, b, c, d] = *input {
        step_pair(table, step_pair(table, state, a, b), c, d)
    } else {
        state
    }
}
