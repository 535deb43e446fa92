//! What the user wrote, once it is read.

use dfagen_theory::{Case, Domain};
use proc_macro2::{Ident, Span, TokenStream};

/// An enum that derives `Logos`.
pub(crate) struct Definition {
    pub name: Ident,
    pub generics: Generics,
    pub options: Options,
    /// Those of `#[logos(skip …)]`, and then those on the variants.
    pub rules: Vec<Rule>,
}

/// The parts of `impl<parameters> Logos<source> for Name<arguments> where bounds`.
#[derive(Default)]
pub(crate) struct Generics {
    pub parameters: TokenStream,
    pub source: TokenStream,
    pub arguments: TokenStream,
    pub bounds: TokenStream,
}

/// What `#[logos(…)]` has said, besides its skips.
#[derive(Default)]
pub(crate) struct Options {
    pub crate_path: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    /// It makes the error for text that no rule matches.
    pub error_callback: Option<Callback>,
    pub is_utf8: Option<bool>,
    pub lifetime: Option<SourceLifetime>,
    /// The type for each type parameter.
    pub types: Vec<(Ident, TokenStream)>,
    pub subpatterns: Vec<(Ident, Text)>,
}

impl Options {
    pub fn domain(&self) -> Domain {
        match self.is_utf8 {
            Some(false) => Domain::Bytes,
            Some(true) | None => Domain::Text,
        }
    }
}

/// Which lifetime of the enum is that of the source.
pub(crate) enum SourceLifetime {
    Named(Ident),
    /// None of them is.
    Separate,
}

/// One `#[token]`, `#[regex]` or `skip`.
pub(crate) struct Rule {
    /// A `skip` has none.
    pub variant: Option<Variant>,
    pub text: Text,
    /// Whether the text stands for itself, and is no regex.
    pub is_exact: bool,
    pub case: Case,
    pub priority: Option<usize>,
    pub callback: Option<Callback>,
}

impl Rule {
    /// The rule as an error names it.
    pub fn describe(&self) -> String {
        match &self.variant {
            Some(variant) => format!("a rule for `{}`", variant.name),
            None => "a `skip`".to_owned(),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Variant {
    pub name: Ident,
    pub has_field: bool,
}

/// A string or a byte string.
pub(crate) struct Text {
    pub bytes: Vec<u8>,
    /// Whether it is a string. In a regex, a byte string turns the flag `u` off.
    pub is_unicode: bool,
    pub place: Span,
}

pub(crate) struct Callback {
    pub tokens: TokenStream,
    pub is_closure: bool,
    pub place: Span,
}
