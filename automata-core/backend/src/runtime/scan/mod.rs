//! The stand-in for a scan, on bytes: words `[a-z]+`, tags `<[^>]*>`, and single spaces.

mod bytes;
mod careful;
mod decide;
#[path = "../lexer/mod.rs"]
mod lexer;
mod looks;
mod no_looks;
mod rewind;
#[path = "../search/mod.rs"]
mod search;
mod text;
mod trails;
mod word;

use super::{Vector, decode, width};
use bytes::{IS_TEXT, Source, boundary, bytes_of, starts_symbol};
use careful::{LONG_REWIND, Match, Scanned, scan_carefully};
use decide::{Candidate, decide};
use no_looks::{NEIGHBORS, after, before};
use std::cell::Cell;
use trails::Trails;

type State = u8;
const DEAD: State = 0;
const OPEN: State = 1;
const FIRST_LETTER: State = 2;
const SPACE: State = 3;
const FIRST_INNER: State = 4;
const WORD: State = 4;
const TAG: State = 5;
const INSIDE: State = 6;
const LOST: State = 7;
const ENTRY: State = 8;
static ENTRIES: [State; 1] = [ENTRY];

type Outcome = u8;
const NONE: Outcome = 3;
const RETRY: Outcome = 4;
static CANDIDATES: [&[Candidate]; 1] = [&[]];
const TRAILS: usize = 4;
const SEES_UNICODE: bool = true;

const fn is_word(code: u32) -> bool {
    code == 'é' as u32
}

/// Where a token cannot go on, this starts the next.
const fn restarting(state: State, byte: u8) -> State {
    match (state, byte) {
        (OPEN | INSIDE, b'>') => TAG,
        (OPEN | INSIDE, _) => INSIDE,
        (FIRST_LETTER | WORD, b'a'..=b'z') => WORD,
        (_, b'a'..=b'z') => FIRST_LETTER,
        (_, b'<') => OPEN,
        (_, b' ') => SPACE,
        _ => DEAD,
    }
}

const fn advance(state: State, input: &[u8], pos: usize) -> (State, usize) {
    let next = restarting(state, input[pos]);
    (
        if next < FIRST_INNER && state != ENTRY {
            DEAD
        } else {
            next
        },
        pos + 1,
    )
}

const fn outcome_of(state: State) -> Outcome {
    match state {
        FIRST_LETTER | WORD => 0,
        TAG => 1,
        SPACE => 2,
        _ => NONE,
    }
}

const fn has_moves(state: State) -> bool {
    !matches!(state, DEAD | SPACE | TAG)
}

const fn can_fail_late(state: State) -> bool {
    matches!(state, OPEN | INSIDE | ENTRY)
}

thread_local! {
    /// How many bytes `scan` has read.
    static SCANNED: Cell<usize> = const { Cell::new(0) };
}

fn scan(input: &[u8], start: usize, entry: usize, is_wary: bool) -> Match {
    if is_wary {
        return Match {
            end: start,
            outcome: RETRY,
        };
    }
    let Scanned { found, stop, .. } =
        scan_carefully(input, start, ENTRIES[entry], Trails::<(), 0>::new(()));
    SCANNED.set(SCANNED.get() + stop.0 - start);
    if found.outcome == NONE {
        rewind::rewind(input, stop.0, found)
    } else {
        found
    }
}

/// The matches of the stand-in by a regex, each with the number of its rule. With `errors`, any other byte is a fourth.
fn by_regex(input: &[u8], errors: bool) -> Vec<(usize, std::ops::Range<usize>)> {
    let regex = regex::bytes::Regex::new(&format!(
        "(?s-u)([a-z]+)|(<[^>]*>)|( ){}",
        if errors { "|(.)" } else { "" }
    ))
    .unwrap();
    let found = |groups: regex::bytes::Captures| {
        (1..5).find_map(|rule| Some((rule - 1, groups.get(rule)?.range())))
    };
    regex.captures_iter(input).filter_map(found).collect()
}

#[test]
fn a_word_is_the_same_wherever_it_stands() {
    let input = b"Select * from a_table_with_a_long_name;Select";
    assert_eq!(
        word::word(input, 0, 6, false),
        [u64::from_le_bytes(*b"Select\0\0"), 0]
    );
    assert_eq!(
        word::word(input, 39, 45, true),
        [u64::from_le_bytes(*b"select\0\0"), 0]
    );
    assert_eq!(
        word::word(input, 14, 38, false),
        [*b"a_table_", *b"with_a_l"].map(u64::from_le_bytes)
    );
}

#[test]
fn only_capitals_are_folded() {
    for byte in 0..0x80 {
        let wanted = [b'_', byte, b'Q'].map(|byte| byte.to_ascii_lowercase());
        assert_eq!(
            word::word(&[b'_', byte, b'Q'], 0, 3, true)[0].to_le_bytes()[..3],
            wanted
        );
    }
}

#[test]
fn neighbors_are_numbered_as_the_automata_number_them() {
    use dfagen_theory::Neighbor::{
        AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, Other, WideWord,
    };
    let input = b"a\r\n-\xC3\xA9\xFF";
    let places = [0, 1, 2, 3, 4, 6, 7];
    let between = [
        Edge,
        AsciiWord,
        CarriageReturn,
        LineFeed,
        Other,
        WideWord,
        Invalid,
        Edge,
    ]
    .map(|neighbor| neighbor as usize);
    assert_eq!(places.map(|pos| looks::before(input, pos)), between[..7]);
    assert_eq!(places.map(|pos| looks::after(input, pos)), between[1..]);
}
