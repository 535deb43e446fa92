//! The spec language and the file readers of dfagen. Programs use them through `dfagen-core`.

// Most of what is `pub` here serves only the other crates of dfagen.
#![allow(missing_docs, clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]

pub mod error;
pub mod formats;
#[cfg(feature = "text")]
mod render;
pub mod settings;
pub mod spec;
pub mod suggest;
