//! The table of lanes for the rules of `scan`, on ASCII. Every word is looked up.

use super::scan::{NO_MATCH, Outcome, TAG, WORD};
use crate::skip::skip_whole_blocks;

const LOST: u8 = 0;
const INSIDE_TAG: u8 = 1;
const AFTER_BRACKET: u8 = 2;
const AFTER_LETTER: u8 = 3;
const AFTER_COMMA: u8 = 4;
const AFTER_ERROR: u8 = 5;
const AFTER_SEPARATOR: u8 = 6;
const AFTER_TAG: u8 = 7;
const AFTER_WORD: u8 = 8;
/// The code of a word that has been looked up.
const KNOWN_WORD: usize = 300;

pub const FIRSTS: (u8, u8) = (AFTER_BRACKET, 4);
pub const SKIPPED: (u8, u8) = (AFTER_SEPARATOR, 1);
pub const FIRST_PLAIN: usize = AFTER_ERROR as usize;
pub const FIRST_WORD: usize = AFTER_WORD as usize;
pub const CODES: usize = KNOWN_WORD + 1;
pub const CODE_BITS: u32 = 10;
pub const TOKEN_GAIN: i32 = 13;
pub static NEXT_MODES: [u8; CODES] = [0; CODES];

pub static LANE_TABLE: [[u8; 256]; 16] = {
    let mut table = [[LOST; 256]; 16];
    let mut cell = 0;
    while cell < 16 * 256 {
        let (state, byte) = (cell / 256, cell % 256);
        table[state][byte] = match (state as u8, byte as u8) {
            (AFTER_BRACKET | INSIDE_TAG, b'>') => AFTER_TAG,
            (AFTER_BRACKET | INSIDE_TAG, _) => INSIDE_TAG,
            (AFTER_LETTER | AFTER_WORD, b'a'..=b'z') => AFTER_WORD,
            (AFTER_COMMA, b' ') => AFTER_SEPARATOR,
            (_, b'a'..=b'z') => AFTER_LETTER,
            (_, b'<') => AFTER_BRACKET,
            (_, b',') => AFTER_COMMA,
            _ => AFTER_ERROR,
        };
        cell += 1;
    }
    table
};

pub const fn outcome_of_code(code: usize) -> Outcome {
    match code {
        KNOWN_WORD => WORD,
        _ if code == AFTER_TAG as usize => TAG,
        _ => NO_MATCH,
    }
}

/// Like a real one, it leaves some words to the cursor.
pub fn code_of_word(state: usize, input: &[u8], start: usize, end: usize) -> usize {
    assert_eq!(state, FIRST_WORD);
    if &input[start..end] == b"abcab" {
        LOST.into()
    } else {
        KNOWN_WORD
    }
}

pub fn loop_length(state: u8, input: &[u8]) -> usize {
    match state {
        INSIDE_TAG => skip_whole_blocks(input, &[(b'>', b'>')], true),
        _ => 0,
    }
}
