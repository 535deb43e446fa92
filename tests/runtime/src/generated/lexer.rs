//! A lexer on the rules of `scan`. It skips separators.

use super::scan::{Outcome, SEPARATOR, State, TAG, WORD};
use crate::lexer::conversion::DfaText;
use crate::lexer::modes::Action;
use crate::lexer::spanned::LexError;

pub(crate) use crate::lanes::bulk::BulkLanes as BulkDriver;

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
pub type UserState<'s> = Vec<&'s str>;
pub type UserValue<'s> = &'s [u8];
pub type UserError<'s> = LexError;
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

impl<'s> DfaText<'s> {
    pub fn dfa_value(self) -> Result<UserValue<'s>, LexError> {
        match self.token.kind {
            Kind::Error => Err(self.unmatched()),
            _ => Ok(crate::source::bytes_of(self.whole_text())),
        }
    }

    pub fn dfa_error(error: LexError) -> LexError {
        error
    }
}

pub const fn changes_mode(_: Outcome) -> bool {
    false
}

pub const fn expected_in(_: State) -> &'static [Kind] {
    &[Kind::Tag]
}
