//! Turns a configuration file into JSON. `server.conf` shows the format.
//!
//! dfagen makes the tokens and their values, and winnow parses a slice of them.

mod lexer;
mod parser;

use lexer::{LexError, Locator, Position};
use parser::{MAX_DEPTH, Problem, Token};
use std::fmt;

/// A mistake in a file. It displays as `line:column: message`.
#[derive(Debug)]
pub struct Error {
    position: Position,
    message: String,
}

impl Error {
    fn from_lexer(error: &LexError, source: &str) -> Self {
        Self {
            position: error.position(source),
            message: error.to_string(),
        }
    }

    /// The error for a `problem` at a token, or at the end if there is none.
    fn from_parser(problem: Problem, token: Option<&Token>, source: &str) -> Self {
        let (offset, found) = match token {
            Some(&(start, _, end)) => (start, format!("`{}`", &source[start..end])),
            None => (source.len(), "the end".into()),
        };
        let message = match problem {
            Problem::Expected(expected) => format!("expected {expected}, found {found}"),
            Problem::SetTwice => format!("{found} is set twice"),
            Problem::TooDeep => format!("lists and tables may nest at most {MAX_DEPTH} deep"),
        };
        let position = Locator::new(source).locate(offset);
        Self { position, message }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

impl std::error::Error for Error {}

/// The settings of a file, as a JSON object.
///
/// # Errors
/// With the first bad token, or if there is none, with the first token that is out of place.
pub fn to_json(source: &str) -> Result<serde_json::Value, Error> {
    let tokens: Vec<Token> = lexer::lex(source)
        .values()
        .collect::<Result<_, _>>()
        .map_err(|error| Error::from_lexer(&error, source))?;
    parser::parse(&tokens)
        .map_err(|(index, problem)| Error::from_parser(problem, tokens.get(index), source))
}
