//! Shows how formulas group, by adding parentheses and changing nothing else. `loan.calc` shows the
//! language.
//!
//! dfagen lexes it, and a Pratt parser builds a rowan tree. The tree is lossless: it holds the
//! white space, the comments, and whatever did not parse.

mod grammar;
mod lexer;
mod parser;
mod rewrite;
mod syntax;

pub use rewrite::parenthesize;
use std::fmt;
pub use syntax::{Formulas, SyntaxKind, SyntaxNode};

/// What the parser made of a source.
pub struct Parse {
    /// All of the source, even if it has errors.
    pub tree: SyntaxNode,
    /// The errors, in the order of the source.
    pub errors: Vec<SyntaxError>,
}

/// A mistake in the source. It displays as `line:column: message`.
#[derive(Debug)]
pub struct SyntaxError {
    position: lexer::Position,
    message: String,
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

impl std::error::Error for SyntaxError {}

/// Parses any text to its end.
#[must_use]
pub fn parse(source: &str) -> Parse {
    let mut parser = parser::Parser::new(source);
    grammar::file(&mut parser);
    parser.finish()
}
