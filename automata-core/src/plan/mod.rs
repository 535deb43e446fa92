//! Planning: a minimal DFA becomes a description of the code to emit. Every choice is made here,
//! from the shape of the automaton alone, and no tokens are.

pub(crate) mod bytes;
pub(crate) mod fixed;
pub(crate) mod flow;
pub(crate) mod grammar;
pub(crate) mod hash;
pub(crate) mod jumps;
pub(crate) mod lexer;
pub(crate) mod lookup;
pub(crate) mod loops;
pub(crate) mod machine;
pub(crate) mod pushdown;
pub(crate) mod recognizer;
pub(crate) mod scan;
pub(crate) mod search;
pub(crate) mod symbols;
pub(crate) mod table;
pub(crate) mod wide;
mod words;

use crate::options::{Backend, Settings};

/// What the user asked of the generated code.
#[derive(Clone, Copy)]
pub(crate) struct Target {
    pub backend: Backend,
    pub safe: bool,
    pub is_const: bool,
}

impl Target {
    pub fn new(settings: Settings) -> Self {
        Self { backend: settings.backend.unwrap_or_default(), safe: settings.safe, is_const: false }
    }
}

fn summary(choice: &str, states: usize) -> String {
    format!("Back end: {choice}, {states} state{}.", if states == 1 { "" } else { "s" })
}
