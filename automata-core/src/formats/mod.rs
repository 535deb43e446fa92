//! The files that a spec can read.

pub(crate) mod text;
pub(crate) mod textbook;
pub(crate) mod words;
