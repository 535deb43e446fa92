//! The stand-in for a lexer, on the stand-in scan.

mod buffer_bytes;
mod buffer_text;
mod chunked;
mod cursor;
mod direct;
mod hook;
mod iterator;
mod lanes;
mod marks;
mod modes;
mod reader;
mod spanned;
mod token;
mod whole_characters;
mod window;

use super::{
    DEAD, ENTRIES, FIRST_INNER, LOST, Match, NEIGHBORS, NONE, Outcome, RETRY, SCANNED, Source,
    State, TRAILS, Trails, Vector, advance, before, boundary, by_regex, bytes_of, decide,
    has_moves, outcome_of, restarting, scan, scan_carefully, starts_symbol,
};
use buffer_bytes::{Buffer, append};
use chunked::Chunked;
use cursor::Cursor;
use hook::Hook;
use iterator::{Lexer, lex};
use lanes::{Lanes as Ahead, Lanes as Bulk};
use marks::{BLOCKS, Marks, Run};
use modes::{Action, Modes};
use proptest::prelude::*;
use spanned::{Cause, Spanned};
use std::convert::identity as side_by_side;
use token::{Position, Token};
use whole_characters::whole_characters;
use window::{OVERLAP, WINDOW, Window};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Word,
    Tag,
    Error = 3,
}

impl Kind {
    fn name(self) -> &'static str {
        ["Word", "Tag", "", "Error"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Main,
}

type UserState = String;
const SKIP: Outcome = 2;
const MODE_DEPTH: usize = 0;
const ACTIONS: [(Option<Kind>, Action); 0] = [];
const SETTLED: std::ops::Range<State> = 2..6;
const SKIPPED: std::ops::Range<State> = 3..4;
const ROWS: usize = 256;
type Column = u8;

const fn kind_of(outcome: Outcome) -> Kind {
    match outcome {
        0 => Kind::Word,
        1 => Kind::Tag,
        _ => Kind::Error,
    }
}

fn expected_in(_: State) -> &'static [Kind] {
    &[Kind::Tag]
}

fn column_for(byte: u8) -> &'static Column {
    static BYTES: std::sync::LazyLock<Vec<u8>> =
        std::sync::LazyLock::new(|| (0..=u8::MAX).collect());
    &BYTES[usize::from(byte)]
}

#[expect(
    clippy::trivially_copy_pass_by_ref,
    reason = "a real column is an array"
)]
fn next_in(&byte: &Column, state: State) -> State {
    restarting(state, byte)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(32))]

    #[test]
    fn every_driver_gives_the_tokens_of_a_regex(text in "(([a-c]{1,5} ){0,40}[<>!a-c ]{0,9}(<[a-c ]{0,90}>)?){0,12}") {
        let input = text.as_bytes();
        let mut wanted = by_regex(input, true);
        wanted.retain(|token| token.0 != usize::from(SKIP));
        let (mut in_lanes, mut direct) = (Vec::new(), Vec::new());
        iterator::lex_into(input, &mut in_lanes);
        direct::Direct::run::<false>(&mut Cursor::new(0, Modes::START, String::new()), input, &mut direct);
        let read = reader::lex_reader(input).map(Result::unwrap).collect();
        for tokens in [lex(input).collect(), in_lanes, direct, read] {
            prop_assert_eq!(&tokens.iter().map(|token| (token.kind as usize, token.span())).collect::<Vec<_>>(), &wanted);
        }
    }
}

#[test]
fn lanes_leave_few_bytes_to_the_cursor() {
    let text = "some words <and a tag> ".repeat(4000);
    assert_eq!(lex(text.as_bytes()).count(), 12_000);
    assert!(
        SCANNED.get() < text.len() / 2,
        "{} of {}",
        SCANNED.get(),
        text.len()
    );
}
