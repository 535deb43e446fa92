//! The user's own Rust inside generated text.
//!
//! The user's tokens must keep their places in the source, which text cannot hold. So the text has
//! a numbered *hole* for each fragment of theirs, which `output` fills.

use proc_macro2::{Ident, TokenStream, TokenTree};

/// A hole is its number between these two. Text of the user's is escaped, so it holds neither.
pub(crate) const HOLE_START: char = '\u{1}';
pub(crate) const HOLE_END: char = '\u{2}';

/// The hole for the items of the engine, which are known only after linking.
pub(crate) const ENGINE_HOLE: &str = "\u{1}\u{2}";

/// What a fragment must be in Rust's grammar.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Syntax {
    /// A whole attribute, with its `#` and its brackets.
    Attribute,
    Expression,
    Pattern,
    /// A type, or the path of a derive macro.
    Type,
    Visibility,
    Name,
}

pub(crate) struct Fragment {
    #[cfg_attr(
        not(feature = "text"),
        expect(dead_code, reason = "only text is formatted")
    )]
    pub syntax: Syntax,
    pub tokens: TokenStream,
}

/// The fragments of one item, by the numbers of their holes.
#[derive(Default)]
pub(crate) struct Holes(pub Vec<Fragment>);

impl Holes {
    /// The text of a hole for `tokens`.
    pub(super) fn add(&mut self, syntax: Syntax, tokens: &TokenStream) -> String {
        let tokens = tokens.clone();
        self.0.push(Fragment { syntax, tokens });
        format!("{HOLE_START}{}{HOLE_END}", self.0.len() - 1)
    }

    pub(super) fn name(&mut self, name: &Ident) -> String {
        self.add(Syntax::Name, &TokenTree::Ident(name.clone()).into())
    }
}
