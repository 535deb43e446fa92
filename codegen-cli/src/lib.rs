//! The `dfagen` command as a library, for its own tests. Nothing here is promised.

pub mod inspect;
mod passes;

pub use inspect::{
    Bounds, Difference, Format, GrammarForm, LexerExplanation, Questions, Stage, Subject,
};
