//! What the groups of the benchmark share: options, inputs, interleaved timing and figures.
//!
//! A group is a program whose `main` calls [`run`]. It checks that its contenders give equal
//! results, enters them in a [`Race`], and says which of them to compare under which [`Topic`].
//! Nothing here depends on dfagen, so a change to the generator does not rebuild it.

#![allow(
    clippy::missing_errors_doc,
    reason = "every error ends the program with its message"
)]
#![allow(clippy::cast_precision_loss, reason = "sizes are far below 2^52")]

mod bench;
mod figure;
pub mod inputs;
mod options;
mod paths;
mod predictor;
mod race;
mod topic;

pub use bench::{Bench, run};
pub use figure::{Figure, Rival, Unit};
pub use options::Options;
pub use paths::{cargo, output, python, re2c, root, scratch};
pub use race::Race;
pub use topic::Topic;
