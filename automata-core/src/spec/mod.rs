//! The `dfa!` language: tokens are parsed and checked into a [`Module`], whose patterns are then
//! lowered to those of [`automata`](crate::automata).

pub(crate) mod ast;
mod diagnostic;
pub(crate) mod lexer;
mod locate;
mod lower;
pub(crate) mod machine;
pub(crate) mod named;
mod parse;
pub(crate) mod rust;
mod source;

pub(crate) use diagnostic::{Diagnostic, Diagnostics, Reported};
pub(crate) use lower::Lowering;
pub(crate) use parse::{Parsed, Root, identifier, parse};
pub(crate) use source::{Place, Sources};

#[cfg(doc)]
use ast::Module;
