//! A `match { }` item, which has no one language but can be run on a word.

use super::symbols::Symbols;
use dfagen_theory::id::Id;
use dfagen_theory::{MinimalDfa, StateId};

pub struct Arms {
    /// Its tags are the indices of the arms.
    pub dfa: MinimalDfa,
    pub symbols: Symbols,
    /// The expression of each arm, on one line.
    pub values: Vec<String>,
    /// The expression of the arm `_`, if there is one.
    pub otherwise: Option<String>,
}

impl Arms {
    /// The expression of the arm that takes a word whose run ends in `state`, or has failed.
    pub fn value(&self, state: Option<StateId>) -> Option<&String> {
        match state.and_then(|state| self.dfa.tags[state]) {
            Some(arm) => Some(&self.values[arm.index()]),
            None => self.otherwise.as_ref(),
        }
    }
}
