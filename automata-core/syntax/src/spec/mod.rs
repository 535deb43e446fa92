//! The `dfa!` language: tokens are parsed and checked into a [`Module`], whose patterns are then
//! lowered to those of [`automata`](dfagen_theory).

pub mod ast;
mod diagnostic;
pub mod lexer;
mod locate;
mod lower;
pub mod machine;
pub mod named;
mod parse;
pub mod rust;
mod source;

pub use diagnostic::{Diagnostic, Diagnostics, Reported};
pub use lower::Lowering;
pub use parse::{Parsed, Root, identifier, parse};
pub use source::{Place, Sources};

#[cfg(doc)]
use ast::Module;
