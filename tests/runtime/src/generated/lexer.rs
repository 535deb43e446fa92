//! A lexer on the rules of `scan`. It skips separators.

use super::scan::{Outcome, SEPARATOR, State, TAG, WORD};
use crate::lexer::modes::Action;

pub(crate) use crate::lanes::bulk::BulkLanes as BulkDriver;
pub(crate) use crate::lanes::driver::Lanes as IteratorDriver;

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
