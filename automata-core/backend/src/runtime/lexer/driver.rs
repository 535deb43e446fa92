//! What the ways of lexing all of an input have in common.
//!
//! The output does not hold this trait. It holds those methods of its driver that it calls.

use crate::lexer::cursor::Cursor;
use crate::lexer::token::Token;
use crate::source::Source;

/// Gives all the tokens of an input, or of each of its chunks in turn.
pub(crate) trait Bulk {
    const NEW: Self;

    /// Adds all further tokens to `out`. If `source` is a `CHUNK`, it stops before a token that may
    /// go on, and offsets count from the start of the whole input.
    fn lex_all<const CHUNK: bool>(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
        out: &mut impl Extend<Token>,
    );
}
