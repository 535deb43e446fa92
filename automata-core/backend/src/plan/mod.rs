//! Planning: a minimal DFA becomes a description of the code to emit. Every choice is made here,
//! from the shape of the automaton alone, and no tokens are.

pub mod bytes;
pub mod fixed;
pub mod flow;
pub mod grammar;
pub mod hash;
pub mod jumps;
pub mod lexer;
pub mod lookup;
pub mod loops;
pub mod machine;
pub mod pushdown;
pub mod recognizer;
pub mod scan;
pub mod search;
pub mod symbols;
pub mod table;
pub mod wide;
mod words;

use dfagen_syntax::settings::{Backend, Settings};

/// What the user asked of the generated code.
#[derive(Clone, Copy)]
pub struct Target {
    pub backend: Backend,
    pub safe: bool,
    pub is_const: bool,
}

impl Target {
    pub fn new(settings: Settings) -> Self {
        Self {
            backend: settings.backend.unwrap_or_default(),
            safe: settings.safe,
            is_const: false,
        }
    }
}

fn summary(choice: &str, states: usize) -> String {
    format!(
        "Back end: {choice}, {states} state{}.",
        if states == 1 { "" } else { "s" }
    )
}
