//! Emission: a plan becomes tokens. Nothing here decides anything, and nothing can fail.
//!
//! An item's workings stand in a module of their own, which keeps the user's names out of them.
//! What must stand beside those names uses whole paths, and names of its own that start with
//! `dfa_`.

mod array;
mod attributes;
pub mod beyond;
mod function;
mod hash;
mod jumps;
mod lexer;
mod literal;
mod lookup;
mod loops;
#[cfg(feature = "text")]
pub mod print;
mod recognizer;
#[cfg(feature = "text")]
mod rejoin;
mod runtime;
mod scan;
mod search;
mod stream;
pub mod symbols;
mod table;
mod wide;

pub use function::Workings;

use proc_macro2::TokenStream;
use quote::quote;

/// Tokens have no comments, so one travels as a doc attribute that starts with this.
const COMMENT_MARK: &str = "\u{2063}dfagen\u{2063}";

#[derive(Clone, Copy)]
pub struct Emitter {
    /// Whether people will read the output.
    pub comments: bool,
}

impl Emitter {
    /// A comment on the item, statement or arm that follows. The text must be one line.
    fn comment(self, text: &str) -> TokenStream {
        let marked = self.comments.then(|| format!("{COMMENT_MARK} {text}"));
        let marked = marked.iter();
        quote!(#(#[doc = #marked])*)
    }
}

/// A module in which the user's names are unknown, and those of the prelude are known even under
/// `no_implicit_prelude`.
fn module(name: &str, items: &TokenStream) -> TokenStream {
    let name = literal::name(name);
    quote!(mod #name { use ::core::prelude::v1::*; #items })
}

/// The module `dfa_engine`, which holds the workings of one item.
fn engine(items: &TokenStream) -> TokenStream {
    [attributes::allow_lints(), module("dfa_engine", items)]
        .into_iter()
        .collect()
}

/// Tokens for text that the generator itself wrote. The compiler's lexer is far faster at long
/// stretches than a macro that builds them token by token.
fn tokens(text: &str) -> TokenStream {
    text.parse().expect("the generator writes whole tokens")
}
