//! The `dfa!` language.
//!
//! Tokens are parsed and checked into a [`Module`]. Its expressions are then lowered to the
//! theory's [`Pattern`](dfagen_theory::Pattern)s, once an item has said whether they read text or
//! bytes.

pub mod ast;
mod compile_error;
mod compile_warning;
mod diagnostic;
pub mod groups;
mod identifier;
pub mod lexer;
pub mod lifetimes;
mod locate;
mod lower;
mod lower_ordered;
pub mod machine;
pub mod named;
mod parse;
pub mod rust;
mod source;

pub use diagnostic::{Diagnostic, Diagnostics, Reported};
pub use identifier::identifier;
pub use locate::comment_length;
pub use lower::Lowering;
pub use lower_ordered::{Ordered, Wanted};
pub use parse::{Parsed, Root, parse};
pub use source::{Place, SourceFiles};

#[cfg(doc)]
use ast::Module;
