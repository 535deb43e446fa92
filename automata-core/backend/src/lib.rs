//! The back end of dfagen: from automata to Rust code. Programs use it through `dfagen-core`.
//!
//! It knows no spec. A front end describes each item by a [`Signature`](signature::Signature),
//! which is its outside, and asks for an [`ItemPlan`](plan::ItemPlan), which is its inside. It adds
//! the two to an [`Output`](output::Output).
//!
//! | Module | Takes | Gives |
//! | --- | --- | --- |
//! | `plan` | an automaton | a plan: every choice about the code, with its reason |
//! | `emit` | a plan and a signature | text: a shell, and the generated part of an engine |
//! | `link` | that part, and the files in `runtime/` | the pieces that the item reaches |
//! | `output` | all the items | tokens, or a formatted file |

// What is `pub` here serves only the other crates of dfagen.
#![allow(missing_docs, clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]
// Appending a formatted string reads better than a `write!` whose error is ignored. Plain loops
// build faster than adapters, and every user of the macro builds this crate.
#![allow(
    clippy::format_push_string,
    clippy::manual_flatten,
    clippy::explicit_iter_loop
)]
#![cfg_attr(not(feature = "specs"), allow(dead_code, unused_imports))]

mod emit;
mod link;
pub mod output;
#[cfg(feature = "text")]
pub mod parsers;
pub mod plan;
pub mod signature;
