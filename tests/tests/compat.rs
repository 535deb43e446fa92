//! What each release has promised. `../compat/README.md` has the rule.

// A released folder is never edited, so it cannot follow new lints or a new style.
#[allow(warnings, clippy::all, clippy::pedantic)]
#[rustfmt::skip]
#[path = "../compat/v0.1/mod.rs"]
mod v0_1;

/// The path of the command: all that a folder may take from outside, besides the crates that it
/// tests.
use dfagen_tests::cli::binary;
