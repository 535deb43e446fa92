//! What the ways of taking a lexer from token to token have in common.
//!
//! The output does not hold this trait. It holds those methods of each driver that it calls.

use crate::lexer::cursor::Cursor;
use crate::lexer::source::Source;
use crate::lexer::token::Token;

pub(crate) trait Driver {
    /// A driver for a cursor that stands at `pos`.
    fn new(pos: usize) -> Self;

    /// The next token. The cursor then stands just past it.
    fn next_token(&mut self, cursor: &mut Cursor, source: &Source) -> Option<Token>;

    /// The next token, if the driver knows it already.
    fn known_token(&self) -> Option<Token>;

    /// Adds all further tokens to `out`. If `source` is a `CHUNK`, it stops before a token that may
    /// go on, and offsets count from the start of the whole input.
    fn lex_all<const CHUNK: bool>(
        cursor: &mut Cursor,
        source: &Source,
        out: &mut impl Extend<Token>,
    );
}
