//! An error, and how it is shown under its line.

use crate::lexer::{Locator, Position};
use std::ops::Range;

/// What is wrong with a template, and where.
#[derive(Debug)]
pub struct Error {
    span: Range<usize>,
    message: String,
}

impl Error {
    pub(crate) fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
        }
    }

    /// `line:column: message`, and then the line of `source` with marks under the faulty part.
    #[must_use]
    pub fn show(&self, source: &str) -> String {
        let position @ Position { line, column } = Locator::new(source).locate(self.span.start);
        let text = source.lines().nth(line - 1).unwrap_or_default();
        let margin: String = text
            .chars()
            .take(column - 1)
            .map(|c| if c == '\t' { c } else { ' ' })
            .collect();
        let faulty = source[self.span.clone()].lines().next().unwrap_or_default();
        let marks = "^".repeat(faulty.chars().count().max(1));
        format!("{position}: {}\n{text}\n{margin}{marks}", self.message)
    }
}
