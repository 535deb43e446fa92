//! Running a table through text whose wide characters must be told apart.

use super::{
    State, decode, ends, is_settled, near_class, step_column, step_pair, walk_bytes, wide_class,
};

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// For the first byte of a character of one or two, all the bits of its code but the last six.
static HIGH_BITS: [u16; 256] = {
    let (mut bits, mut byte) = ([0; 256], 0);
    while byte < 256 {
        bits[byte as usize] = if byte < 0x80 {
            byte & 0x40
        } else {
            (byte & 0x1F) << 6
        };
        byte += 1;
    }
    bits
};

#[inline]
pub const fn walk(mut state: State, mut input: &[u8]) -> State {
    while input.len() > 16 && !is_settled(state) {
        match *input {
            [a, b, c, d, ref rest @ ..]
                if u32::from_le_bytes([a, b, c, d]) & TOP_BITS as u32 == 0 =>
            {
                (state, input) = (step_pair(step_pair(state, a, b), c, d), rest);
            }
            _ => (state, input) = step_character(state, input),
        }
    }
    if input.len() > 16 {
        return state;
    }
    let [first, last] = ends(input);
    if (first | last) & TOP_BITS == 0 {
        return walk_bytes(state, input);
    }
    while !input.is_empty() {
        (state, input) = step_character(state, input);
    }
    state
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn step_character(state: State, input: &[u8]) -> (State, &[u8]) {
    let lead = input[0];
    if lead >= 0xE0 {
        let (code, length) = decode(input, 0);
        return (
            step_column(state, wide_class(code)),
            input.split_at(length).1,
        );
    }
    // Many scripts mix characters of one and of two bytes, so no branch tells them apart.
    let more = (lead >> 7) as usize;
    let code = HIGH_BITS[lead as usize] as usize | input[more] as usize & 0x3F;
    (
        step_column(state, near_class(code % 0x800)),
        input.split_at(1 + more).1,
    )
}
