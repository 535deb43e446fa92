//! What the tests share.
//!
//! Most tests are one comparison. A spec goes to the generator, and its output, in every variant,
//! to rustc ([`compiled`]). The same spec goes to a naive interpreter built on the `regex` crate's
//! engine ([`oracle`]). Both then run on [`inputs`] that are derived from the automaton.
//!
//! `README.md` in this folder lists the environment variables that scale and reseed the tests.

// A panic is how a test's helper reports.
#![allow(
    clippy::missing_panics_doc,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use
)]

pub mod built;
pub mod cli;
pub mod compiled;
pub mod corpus;
pub mod folder;
pub mod inputs;
pub mod oracle;
pub mod random;
pub mod regexes;

#[cfg(doctest)]
mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}

use std::path::Path;

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}
