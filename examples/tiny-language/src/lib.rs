//! A small language with string interpolation and blocks by indentation. `fizzbuzz.tiny` shows all
//! of it.
//!
//! dfagen lexes it, LALRPOP parses it, and a stack machine runs it.

mod lexer;
mod machine;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexer::{Kind, Locator};

lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic, reason = "LALRPOP writes it")]
    grammar
);

/// What is wrong with a program, and where.
#[derive(Debug)]
pub struct Fault {
    offset: usize,
    message: String,
}

impl Fault {
    fn new(offset: usize, message: impl Into<String>) -> Self {
        Self {
            offset,
            message: message.into(),
        }
    }

    /// `line:column: message`, and then the line of `source` with a mark under the place.
    #[must_use]
    pub fn show(&self, source: &str) -> String {
        let position = Locator::new(source).locate(self.offset);
        let line = source.lines().nth(position.line - 1).unwrap_or_default();
        let margin: String = line
            .chars()
            .take(position.column - 1)
            .map(|c| if c == '\t' { c } else { ' ' })
            .collect();
        format!("{position}: {}\n{line}\n{margin}^", self.message)
    }
}

impl From<ParseError<usize, Kind, Self>> for Fault {
    fn from(error: ParseError<usize, Kind, Self>) -> Self {
        let (offset, found, expected) = match error {
            ParseError::User { error } => return error,
            ParseError::InvalidToken { location } => return Self::new(location, "invalid token"),
            ParseError::UnrecognizedEof { location, expected } => (location, None, expected),
            ParseError::UnrecognizedToken {
                token: (start, kind, _),
                expected,
            } => (start, Some(kind), expected),
            ParseError::ExtraToken {
                token: (start, kind, _),
            } => (start, Some(kind), vec!["the end".into()]),
        };
        Self::new(
            offset,
            format!(
                "expected {}, found {}",
                expected.join(" or "),
                found.map_or("the end", Kind::name)
            ),
        )
    }
}

/// Runs a program, which hands each line of its output to `print`.
///
/// # Errors
/// If it does not parse, in which case none of it runs, or if it fails as it runs.
pub fn run(source: &str, print: impl FnMut(&str)) -> Result<(), Fault> {
    machine::run(
        &grammar::ProgramParser::new().parse(source, lexer::tokens(source))?,
        print,
    )
}
