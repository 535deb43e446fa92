//! JFLAP files, in the schema of version 7, with a file for each kind of subject.

mod characters;
mod file;
pub mod finite;
pub mod grammar;
pub mod pushdown;
pub mod turing;
