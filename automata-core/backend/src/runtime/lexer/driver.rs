//! What the ways of taking a lexer from token to token have in common.
//!
//! The output does not hold these traits. It holds those methods of each driver that it calls.

use crate::lexer::cursor::Cursor;
use crate::lexer::source::Source;
use crate::lexer::token::Token;

/// Gives one token at a time.
pub(crate) trait Driver {
    /// A driver that may be asked for all the tokens in `length` bytes, or for only a few.
    fn new(length: usize) -> Self;

    /// A driver for a lexer that is resumed, and is likely to be asked for few tokens.
    fn resumed() -> Self;

    /// A driver for a clone of the cursor.
    fn fork(&self) -> Self;

    /// The next token. The cursor then stands just past it.
    fn next_token(&mut self, cursor: &mut Cursor, source: &Source) -> Option<Token>;

    /// The next token, if the driver knows it already.
    fn known_token(&self) -> Option<Token>;

    /// Goes on from a cursor that has been moved in the same source, or given another mode.
    fn follow(&mut self, cursor: &Cursor);
}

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
