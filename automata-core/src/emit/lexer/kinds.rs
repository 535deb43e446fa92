//! The enums of a lexer: `Kind` and `Mode`.

use crate::automata::id::{Id, IdVec};
use crate::emit::function::{attributes, derives, is_for_module};
use crate::emit::literal::number;
use crate::spec::ast::{Attribute, ExprKind, Item};
use crate::spec::lexer::{KindId, Lexer};
use proc_macro2::TokenStream;
use quote::quote;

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

/// `Kind` and `UserState`, which stand where the user's names can be seen.
pub(super) fn declarations(item: &Item, lexer: &Lexer) -> TokenStream {
    let is_for_kind = |attribute: &&Attribute| !is_for_module(attribute) && attribute.name != "derive";
    let passed = item.attributes.iter().filter(is_for_kind);
    let derives =
        derives(&item.attributes, &["Clone", "Copy", "Debug", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"], &[]);
    let variants = lexer.kinds.iter().map(|kind| {
        let (name, doc) = (&kind.name, format!(" A token of the kind `{}`.", kind.text()));
        let attributes = attributes(&kind.attributes, &[("doc", quote!(#[doc = #doc]))]);
        quote!(#attributes #name,)
    });
    let state = lexer.state.clone().unwrap_or(quote!(()));
    quote! {
        /// What a token is.
        #derives
        #(#passed)*
        pub enum Kind {
            #(#variants)*
            /// What no rule matches, or what an action failed.
            Error,
        }
        pub type UserState = #state;
    }
}

/// The outcomes of plain tokens and of skips, by name.
pub(super) fn outcomes(lexer: &Lexer) -> Vec<TokenStream> {
    let kinds = lexer.kinds.iter().map(|kind| &kind.name);
    kinds.map(|name| quote!(Kind::#name as _)).chain([quote!(SKIP)]).collect()
}

/// The methods of `Kind`, `kind_of` and `Mode`.
pub(super) fn workings(lexer: &Lexer) -> TokenStream {
    let arms = lexer.kinds.entries().map(|(id, kind)| {
        let (outcome, name) = (number(id.index()), &kind.name);
        quote!(#outcome => Kind::#name,)
    });
    let names = lexer.kinds.iter().map(crate::spec::lexer::Kind::text);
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
