//! A lexer on the rules of `scan`. It skips separators.

use super::scan::{
    AFTER_SEPARATOR, AFTER_WORD, Outcome, SEPARATOR, State, TAG, WORD, restarting_step,
};
use crate::lexer::modes::Action;
use std::ops::Range;

pub use super::scan::LOST;
pub(crate) use crate::lexer::lanes::{Lanes as BulkDriver, Lanes as IteratorDriver};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Word,
    Tag,
    Error,
}

impl Kind {
    pub const fn name(self) -> &'static str {
        ["Word", "Tag", "Error"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Main,
}

/// It is not `Copy`, since that of a user need not be.
pub type UserState = String;
pub const SKIP: Outcome = SEPARATOR;
pub const MODE_DEPTH: usize = 100;
pub const ACTIONS: [(Option<Kind>, Action); 0] = [];

pub const fn kind_of(outcome: Outcome) -> Kind {
    match outcome {
        WORD => Kind::Word,
        TAG => Kind::Tag,
        _ => Kind::Error,
    }
}

pub const fn expected_in(_: State) -> &'static [Kind] {
    &[Kind::Tag]
}

pub const SETTLED: Range<State> = AFTER_WORD..AFTER_SEPARATOR + 1;
pub const SKIPPED: Range<State> = AFTER_SEPARATOR..AFTER_SEPARATOR + 1;
pub const ROWS: usize = 16;

/// The next state from each state, for one byte.
pub type Column = [State; ROWS];

static COLUMNS: [Column; 256] = {
    let mut columns = [[0; ROWS]; 256];
    let mut cell = 0;
    while cell < 256 * ROWS {
        let (byte, state) = (cell / ROWS, cell % ROWS);
        columns[byte][state] = restarting_step(state as State, byte as u8);
        cell += 1;
    }
    columns
};

pub fn column_for(byte: u8) -> &'static Column {
    &COLUMNS[usize::from(byte)]
}

pub fn next_in(column: &Column, state: State) -> State {
    column[usize::from(state)]
}

pub const fn side_by_side(states: [State; 2]) -> [State; 2] {
    states
}
