//! The tests, in one program so that it is linked once and they all run in parallel.

mod command;
mod errors;
mod library;
mod limits;
mod macros;
#[cfg(unix)]
mod manual;
mod output;
mod recognizers;
