//! The enums of a lexer: `Kind` and `Mode`.

use crate::emit::attributes::{attributes, derives, is_for_module};
use crate::emit::literal::number;
use dfagen_syntax::spec::ast::{Attribute, ExprKind, Item};
use dfagen_syntax::spec::lexer::{KindId, Lexer};
use dfagen_theory::id::{Id, IdVec};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// For each kind, its text, if its rules are literals that agree on one.
fn texts(lexer: &Lexer) -> IdVec<KindId, Option<&str>> {
    let mut texts: IdVec<KindId, Option<Option<&str>>> = IdVec::filled(None, lexer.kinds.len());
    for rule in lexer.rules.iter() {
        let text = match &rule.pattern.kind {
            ExprKind::Text(text) if rule.is_literal => Some(text.as_str()),
            ExprKind::Bytes(bytes) if rule.is_literal => std::str::from_utf8(bytes).ok(),
            _ => None,
        };
        if let Some(kind) = rule.kind {
            texts[kind] = Some(text.filter(|_| texts[kind].is_none_or(|known| known == text)));
        }
    }
    texts.iter().map(|text| text.flatten()).collect()
}

/// Tokens of the user's, for a place two modules further in. A glob import there brings the user's
/// names, but not the meaning of `super`.
fn moved_in(tokens: TokenStream) -> TokenStream {
    let mut moved = TokenStream::new();
    let mut is_in_path = false;
    for tree in tokens {
        let goes_on = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == ':');
        moved.extend(match tree {
            TokenTree::Ident(word) if word == "super" && !is_in_path => quote!(super::super::#word),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), moved_in(group.stream())).into_token_stream()
            }
            other => other.into(),
        });
        is_in_path = goes_on;
    }
    moved
}

/// The type of the `state`, where it sees all the user's names, `Kind` among them.
pub(super) fn state(lexer: &Lexer) -> TokenStream {
    let Some(state) = lexer.state.clone().map(moved_in) else {
        return quote!(
            pub type DfaState = ();
        );
    };
    quote!(use super::super::*; pub type DfaState = #state;)
}

/// `Kind`, which stands where the user's names can be seen.
pub(super) fn declarations(item: &Item, lexer: &Lexer) -> TokenStream {
    let is_for_kind =
        |attribute: &&Attribute| !is_for_module(attribute) && attribute.name != "derive";
    let passed = item.attributes.iter().filter(is_for_kind);
    let derives = derives(
        &item.attributes,
        &[
            "Clone",
            "Copy",
            "Debug",
            "PartialEq",
            "Eq",
            "PartialOrd",
            "Ord",
            "Hash",
        ],
        &[],
    );
    let variants = lexer.kinds.iter().map(|kind| {
        let (name, doc) = (
            &kind.name,
            format!(" A token of the kind `{}`.", kind.text()),
        );
        let attributes = attributes(&kind.attributes, &[("doc", quote!(#[doc = #doc]))]);
        quote!(#attributes #name,)
    });
    moved_in(quote! {
        /// What a token is.
        #derives
        #(#passed)*
        pub enum Kind {
            #(#variants)*
            /// What no rule matches, or what an action failed.
            Error,
        }
    })
}

/// The outcomes of plain tokens and of skips, by name.
pub(super) fn outcomes(lexer: &Lexer) -> Vec<TokenStream> {
    let kinds = lexer.kinds.iter().map(|kind| &kind.name);
    kinds
        .map(|name| quote!(Kind::#name as _))
        .chain([quote!(SKIP)])
        .collect()
}

/// The methods of `Kind`, `kind_of` and `Mode`.
pub(super) fn workings(lexer: &Lexer) -> TokenStream {
    let arms = lexer.kinds.entries().map(|(id, kind)| {
        let (outcome, name) = (number(id.index()), &kind.name);
        quote!(#outcome => Kind::#name,)
    });
    let names = lexer
        .kinds
        .iter()
        .map(dfagen_syntax::spec::lexer::Kind::text);
    let texts = texts(lexer);
    let texts = texts.iter().map(|text| text.unwrap_or_default());
    let count = number(lexer.kinds.len() + 1);
    let modes = lexer.modes.iter().map(|mode| {
        let (variant, doc) = (&mode.variant, format!(" The mode `{}`.", mode.name));
        let attributes = attributes(&mode.attributes, &[("doc", quote!(#[doc = #doc]))]);
        quote!(#attributes #variant,)
    });
    quote! {
        impl Kind {
            /// Its name, as the spec has it.
            #[inline]
            #[must_use]
            pub const fn name(self) -> &'static str {
                static NAMES: [&str; #count] = [#(#names,)* "Error"];
                NAMES[self as usize]
            }

            /// Its text, if it is a `literal` with only one.
            #[inline]
            #[must_use]
            pub const fn text(self) -> Option<&'static str> {
                static TEXTS: [&str; #count] = [#(#texts,)* ""];
                if TEXTS[self as usize].is_empty() { None } else { Some(TEXTS[self as usize]) }
            }
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        const fn kind_of(outcome: Outcome) -> Kind { match outcome { #(#arms)* _ => Kind::Error, } }

        /// A set of rules. Lexing starts in `Main`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Mode { #(#modes)* }
    }
}
