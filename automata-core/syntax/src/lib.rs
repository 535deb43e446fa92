//! The spec language and the file readers of dfagen.
//!
//! Programs use them through `dfagen-core`. What is hidden here serves the other crates of dfagen,
//! and is not promised.
//!
//! `spec` parses tokens into a module of items, and lowers their expressions to patterns. When a
//! spec includes a file, `formats` reads it. Both report what is wrong as an [`error::Error`].

// The promised functions have `#[must_use]`. These lints would also ask it of the hidden ones.
#![allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]

pub mod error;
pub mod formats;
#[cfg(feature = "text")]
mod render;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod spec;
#[doc(hidden)]
pub mod suggest;
