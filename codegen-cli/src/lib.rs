//! The `dfagen` command as a library, for its own tests and fuzz targets. Nothing here is promised.
//!
//! The modules are layers, from the bottom up. Each imports only from those before it, which
//! `tests/layers.rs` checks against this table.
//!
//! | Layer | Holds |
//! | --- | --- |
//! | `passes` | the theory that only the command needs, such as normal forms and parse trees |
//! | `model` | the subject of a command, its symbols, its diagrams and its notation |
//! | `query` | the answers of `match`, `info` and `equiv` |
//! | `draw` | pictures of automata and of parse trees |
//! | `write` | the files that `convert` writes |
//! | `explain` | worked steps and runs, as text or as a page |
//! | `commands` | the arguments of each subcommand, and all reading and printing |
//!
//! The layers from `query` to `explain` each add their verb to [`Subject`] as a few methods.

#![doc(hidden)]
#![allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]

mod commands;
mod draw;
mod explain;
mod model;
mod passes;
mod query;
mod write;

pub use commands::main;
pub use explain::LexerExplanation;
pub use model::subject::Subject;
pub use query::{Bounds, Difference, Fact, Isomorphism, Questions, Verdict};
pub use write::{Format, GrammarForm, Stage};
