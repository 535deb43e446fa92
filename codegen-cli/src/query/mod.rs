//! The answers of `match`, `info` and `equiv`, as values. Nothing here prints.

mod bounded;
mod decoder;
mod equivalence;
mod facts;
mod finite;
mod grammar_facts;
mod isomorphism;
mod lockstep;
mod recognizer;
mod runner;
#[cfg(test)]
mod tests;
mod word_search;

pub use bounded::Bounds;
pub use decoder::NotText;
pub use equivalence::Difference;
pub use facts::{Fact, Questions};
pub use isomorphism::Isomorphism;
pub use recognizer::{Recognizer, Verdict};
pub use runner::Runner;
