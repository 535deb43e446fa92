//! The back end of dfagen: from automata to Rust code. Programs use it through `dfagen-core`.

// Most of what is `pub` here serves only the other crates of dfagen.
#![allow(missing_docs, clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]

pub mod emit;
#[cfg(feature = "text")]
pub mod parsers;
pub mod plan;
#[cfg(test)]
mod runtime;
