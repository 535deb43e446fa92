//! The errors of the lexer, the parser and the machine, in one form for the user.

use crate::lexer::{Locator, Token, TokenError};
use lalrpop_util::ParseError;
use std::ops::Range;

/// What is wrong with a program, and where.
#[derive(Debug)]
pub struct Fault {
    offset: usize,
    message: String,
}

impl Fault {
    pub(crate) fn new(offset: usize, message: impl Into<String>) -> Self {
        Self {
            offset,
            message: message.into(),
        }
    }

    /// Explains why the parser stopped. `last_token` is the place of the last token that it took.
    pub(crate) fn from_parser(
        error: ParseError<usize, Token, TokenError>,
        last_token: Range<usize>,
        source: &str,
    ) -> Self {
        match error {
            ParseError::User { error } => Self::from_lexer(&error, last_token),
            ParseError::InvalidToken { location } => Self::new(location, "invalid token"),
            ParseError::UnrecognizedEof { location, expected } => {
                Self::unexpected(location, &expected.join(" or "), "the end")
            }
            ParseError::UnrecognizedToken { token, expected } => {
                Self::unexpected(token.0, &expected.join(" or "), &describe(&token, source))
            }
            ParseError::ExtraToken { token } => {
                Self::unexpected(token.0, "the end", &describe(&token, source))
            }
        }
    }

    fn from_lexer(error: &TokenError, token: Range<usize>) -> Self {
        match error {
            TokenError::Invalid(error) => Self::new(token.start, error.to_string()),
            TokenError::NumberTooLarge => Self::new(token.start, "this number is too large"),
            // The token is the margin, so its end is where the text of the line starts.
            TokenError::Misaligned => {
                Self::new(token.end, "this indentation is that of no enclosing block")
            }
        }
    }

    fn unexpected(offset: usize, expected: &str, found: &str) -> Self {
        Self::new(offset, format!("expected {expected}, found {found}"))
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

/// Quotes a token, or names one that has no text to see.
fn describe((start, token, end): &(usize, Token, usize), source: &str) -> String {
    match token {
        Token::Newline => "the end of the line".into(),
        Token::Indent => "an indented line".into(),
        Token::Dedent => "the end of the block".into(),
        _ => format!("`{}`", &source[*start..*end]),
    }
}
