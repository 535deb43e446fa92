//! What the caller chooses for a whole spec.

use dfagen_syntax::settings::{Backend, Settings};

/// Settings for every item of a spec. What is set here overrides the items' `#[dfa(…)]` attributes.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) settings: Settings,
    pub(crate) item: Option<String>,
    pub(crate) name: Option<String>,
    pub(crate) regex_item: bool,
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

    /// With `true`, takes each pattern as a `regex` item, whose answers are those of the `regex`
    /// crate.
    pub fn regex_item(mut self, regex_item: bool) -> Self {
        self.regex_item = regex_item;
        self
    }

    /// Names the generated item. There must be only one.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }
}
