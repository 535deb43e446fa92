//! The readers of the files that a spec can include. Each format has a file or a folder.
//!
//! Every reader gives a [`Document`], or the first [`Fault`] that stops it. Only the command writes
//! these formats, so the writers are in its package.

mod detect;
#[doc(hidden)]
mod document;
mod encoding;
#[doc(hidden)]
mod fault;
mod grammar;
pub mod jflap;
#[doc(hidden)]
mod label;
#[doc(hidden)]
pub mod limits;
mod lines;
mod symbol_list;
mod table;
#[doc(hidden)]
pub mod text;
pub(crate) mod textbook;
pub(crate) mod words;

pub use document::{Document, Drawing, DrawnEdge, Outputs};
pub use fault::{Fault, Warnings};
pub use jflap::{JflapAcceptance, JflapLabels};
pub use label::{Label, LabelId, Labels};

use detect::InputFormat;

/// Choices in reading the files that are not specs.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    labels: Option<JflapLabels>,
    accept: Option<JflapAcceptance>,
    blank: Option<char>,
}

impl ReadOptions {
    /// Options that leave every choice open.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses how the labels of JFLAP files are read, where an `include` does not say.
    pub fn labels(mut self, labels: JflapLabels) -> Self {
        self.labels = Some(labels);
        self
    }

    /// Chooses when the pushdown automaton of a JFLAP file accepts, where an `include` does not
    /// say.
    pub fn accept(mut self, accept: JflapAcceptance) -> Self {
        self.accept = Some(accept);
        self
    }

    /// Chooses the blank of the Turing machine of a JFLAP file, where an `include` does not say.
    pub fn blank(mut self, blank: char) -> Self {
        self.blank = Some(blank);
        self
    }
}

/// Reads `text` in the format that its content shows, unless it is a spec; `extension` only breaks
/// ties. What is doubtful but has a plain meaning adds to `warnings`.
#[doc(hidden)]
pub fn read(
    text: &str,
    extension: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Option<Document>, Fault> {
    Ok(Some(match detect::format(text, extension)? {
        InputFormat::Spec => return Ok(None),
        InputFormat::Words => Document::Words(words::read(text, warnings)?),
        InputFormat::Jflap => jflap::read(text, options, warnings)?,
        InputFormat::Lines => Document::Automaton(lines::read(text)?),
        InputFormat::Grammar => grammar::read(text, warnings)?,
        InputFormat::Table => Document::Automaton(table::read(text, warnings)?),
        InputFormat::Expression(line) => {
            Document::Expression(detect::expression(line, extension, warnings)?, line.range())
        }
    }))
}
