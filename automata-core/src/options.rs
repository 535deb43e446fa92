//! Choices that change the generated code but not the language.

use crate::automata::Limits;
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
        choice("back end", name, &[("auto", Self::Auto), ("table", Self::Table), ("match", Self::Match)])
    }
}

/// The one of `choices` that has `name`.
pub(crate) fn choice<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names = suggest::list(choices.iter().map(|choice| choice.0));
        Error::new(ErrorKind::Name, format!("unknown {what} {name:?}: the choices are {names}"), None)
    })
}

/// Settings for every item of a spec. What is set here overrides the items' `#[dfa(…)]` attributes.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) settings: Settings,
    pub(crate) item: Option<String>,
    pub(crate) name: Option<String>,
}

impl Options {
    /// Options that override nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the back end.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.settings.backend = Some(backend);
        self
    }

    /// With `true`, keeps `unsafe` out of the output.
    pub fn safe(mut self, safe: bool) -> Self {
        self.settings.safe = safe;
        self
    }

    /// Sets the most states that a DFA may have.
    pub fn max_states(mut self, max_states: usize) -> Self {
        self.settings.max_states = Some(max_states);
        self
    }

    /// Picks one item or `let` of the spec, by its name.
    pub fn item(mut self, item: impl Into<String>) -> Self {
        self.item = Some(item.into());
        self
    }

    /// Names the generated item. There must be only one.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }
}

/// What `#[dfa(…)]` says of one item.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub backend: Option<Backend>,
    pub safe: bool,
    pub max_states: Option<usize>,
    pub mode_depth: Option<usize>,
    /// Whether a lexer gets a form that takes a `std::io::Read`.
    pub read: bool,
}

impl Settings {
    pub fn or(self, other: Self) -> Self {
        Self {
            backend: self.backend.or(other.backend),
            safe: self.safe || other.safe,
            max_states: self.max_states.or(other.max_states),
            mode_depth: self.mode_depth.or(other.mode_depth),
            read: self.read || other.read,
        }
    }

    pub fn limits(self) -> Limits {
        self.max_states.map_or_else(Limits::default, Limits::with_max_states)
    }
}
