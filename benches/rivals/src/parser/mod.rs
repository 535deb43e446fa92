//! A recursive-descent parser for Protocol Buffers, over any source of tokens.
//!
//! It is generic, so each lexer gets a copy of its own. It holds one token of lookahead, asks for
//! the next in dozens of places, and builds a tree between the calls.

mod cursor;
mod items;
pub mod tree;
mod values;

use crate::Token;
use cursor::Parser;

// The build script copies the names from the logos twin.
include!(concat!(env!("OUT_DIR"), "/parser_kind.rs"));

/// The place where a file stops making sense.
#[derive(Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The offset of the token that was not expected.
    pub offset: usize,
}

type Result<T> = std::result::Result<T, SyntaxError>;

/// The items of a file, or its first error.
pub type Parsed = Result<Vec<tree::Item>>;

/// Parses `text`, whose `tokens` are those of `protobuf.dfa`.
///
/// # Errors
///
/// Fails at the first token that the grammar does not allow.
pub fn parse(text: &str, tokens: impl Iterator<Item = Token>) -> Parsed {
    let mut parser = Parser::new(text, tokens);
    parser.advance();
    parser.file()
}
