//! Choices that change the generated code but not the language.

use crate::error::{Error, ErrorKind};
use crate::suggest;
use std::str::FromStr;

/// The form of the generated code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Chosen from the shape of the automaton.
    #[default]
    Auto,
    /// A loop over a transition table.
    Table,
    /// Direct jumps between `match` statements. An automaton too large for that gets a table.
    Match,
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        choice(
            "back end",
            name,
            &[
                ("auto", Self::Auto),
                ("table", Self::Table),
                ("match", Self::Match),
            ],
        )
    }
}

/// How far an error token runs where no rule matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ErrorExtent {
    /// One character, or one byte.
    #[default]
    Symbol,
    /// As far as the failed match did.
    Reached,
}

impl FromStr for ErrorExtent {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let choices = [("symbol", Self::Symbol), ("reached", Self::Reached)];
        choice("extent of errors", name, &choices)
    }
}

/// The one of `choices` that has `name`.
pub(crate) fn choice<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    choices
        .iter()
        .find(|choice| choice.0 == name)
        .map(|choice| choice.1)
        .ok_or_else(|| {
            let names = suggest::list(choices.iter().map(|choice| choice.0));
            Error::new(
                ErrorKind::Name,
                format!("unknown {what} {name:?}: the choices are {names}"),
                None,
            )
        })
}

/// What `#[dfa(…)]` says of one item.
#[derive(Clone, Copy, Debug, Default)]
#[expect(
    clippy::struct_excessive_bools,
    reason = "each is an option of its own"
)]
pub struct Settings {
    pub backend: Option<Backend>,
    pub safe: bool,
    pub max_states: Option<usize>,
    pub mode_depth: Option<usize>,
    /// Whether a lexer gets a form that takes a `std::io::Read`.
    pub read: bool,
    /// Whether a lexer has only `Kind`, `Token`, `lex` and what its spec uses.
    pub minimal: bool,
    /// Whether a lexer's `Kind` gets `ALL`, and traits that the user may have written otherwise.
    pub kind_traits: bool,
    pub errors: ErrorExtent,
    /// Whether a regex does without the methods that build a string.
    pub no_alloc: bool,
}
