//! Running a table through text whose wide characters must be told apart.

use super::{State, decode, is_settled, step, step_pair, step_wide};

#[inline]
pub const fn walk(mut state: State, mut input: &[u8]) -> State {
    loop {
        while let [a, b, c, d, ref rest @ ..] = *input {
            if u32::from_le_bytes([a, b, c, d]) & 0x8080_8080 != 0 || is_settled(state) {
                break;
            }
            (state, input) = (step_pair(step_pair(state, a, b), c, d), rest);
        }
        if is_settled(state) {
            return state;
        }
        while let [byte @ 0..=0x7F, ref rest @ ..] = *input {
            (state, input) = (step(state, byte), rest);
        }
        if input.is_empty() {
            return state;
        }
        while let [0x80..=0xFF, ..] = *input {
            let (code, length) = decode(input, 0);
            (state, input) = (step_wide(state, code), input.split_at(length).1);
            if is_settled(state) {
                return state;
            }
        }
    }
}
