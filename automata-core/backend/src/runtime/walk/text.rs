//! Running a table through text in which it matters which character beyond ASCII comes next.

use crate::decode::decode;
use crate::ends::ends;
use crate::generated::unicode::wide_class;
use crate::generated::walk::{State, Table, is_settled, step_class, step_pair};
use crate::walk::bytes::walk_bytes;

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// For the first byte of a character of one or two, all the bits of its code but the last six.
static HIGH_BITS: [u16; 256] = {
    let mut bits = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        bits[byte as usize] = match byte {
            ..0x80 => byte & 0x40,
            _ => (byte & 0x1F) << 6,
        };
        byte += 1;
    }
    bits
};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn walk_text(table: &Table, mut state: State, mut input: &[u8]) -> State {
    while input.len() > 16 && !is_settled(table, state) {
        match *input {
            [a, b, c, d, ref rest @ ..] if u32::from_le_bytes([a, b, c, d]) & 0x8080_8080 == 0 => {
                state = step_pair(table, step_pair(table, state, a, b), c, d);
                input = rest;
            }
            _ => (state, input) = step_character(table, state, input),
        }
    }
    if input.len() > 16 {
        return state;
    }
    let [first, last] = ends(input);
    if (first | last) & TOP_BITS == 0 {
        return walk_bytes(table, state, input);
    }
    while !input.is_empty() {
        (state, input) = step_character(table, state, input);
    }
    state
}

/// The state after the first character of `input`, and the input after it.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn step_character<'a>(table: &Table, state: State, input: &'a [u8]) -> (State, &'a [u8]) {
    let lead = input[0];
    if lead >= 0xE0 {
        let (code, length) = decode(input, 0);
        let class = wide_class(code);
        return (step_class(table, state, class), input.split_at(length).1);
    }
    // Many scripts mix characters of one and of two bytes, so no branch tells them apart.
    let more = (lead >> 7) as usize;
    let code = HIGH_BITS[lead as usize] as usize | input[more] as usize & 0x3F;
    let class = table.short_classes[code % 0x800] as usize;
    (step_class(table, state, class), input.split_at(1 + more).1)
}
