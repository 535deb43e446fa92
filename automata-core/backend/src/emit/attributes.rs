//! The attributes of generated items: the user's, and ours where those leave room.

use super::literal::name;
use dfagen_syntax::spec::ast::{Attribute, Item};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// What a struct of plain data derives.
pub(super) const PLAIN_DATA: &[&str] = &["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"];

/// The `given` attributes, and those of `defaults` that are not among them.
pub(super) fn attributes<'a>(
    given: impl IntoIterator<Item = &'a Attribute>,
    defaults: &[(&str, TokenStream)],
) -> TokenStream {
    let given: Vec<_> = given.into_iter().collect();
    let missing = defaults
        .iter()
        .filter(|(name, _)| given.iter().all(|attribute| attribute.name != *name))
        .map(|default| &default.1);
    quote!(#(#given)* #(#missing)*)
}

/// The attributes that each item made for one declaration needs.
pub(super) fn on_everything(given: &[Attribute]) -> TokenStream {
    attributes(
        given.iter().filter(|attribute| attribute.name == "cfg"),
        &[],
    )
}

/// Whether an attribute on a lexer means its module, and not its `Kind`.
pub(super) fn is_for_module(attribute: &Attribute) -> bool {
    [
        "doc",
        "cfg",
        "allow",
        "expect",
        "warn",
        "deny",
        "forbid",
        "deprecated",
    ]
    .contains(&attribute.name.as_str())
}

/// A `derive` of `standard` traits, and of what the user adds to those and to the `implemented`
/// ones.
pub(super) fn derives(given: &[Attribute], standard: &[&str], implemented: &[&str]) -> TokenStream {
    let lists = given
        .iter()
        .filter(|attribute| attribute.name == "derive")
        .flat_map(|attribute| attribute.content.clone());
    let mut more = TokenStream::new();
    for list in lists {
        let TokenTree::Group(list) = list else {
            continue;
        };
        let tokens: Vec<_> = list.stream().into_iter().collect();
        for path in
            tokens.split(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ','))
        {
            let derived = path.last().map(ToString::to_string);
            if derived.is_some_and(|derived| {
                standard
                    .iter()
                    .chain(implemented)
                    .all(|known| *known != derived)
            }) {
                more.extend(quote!(#(#path)*,));
            }
        }
    }
    let standard = standard.iter().map(|derive| name(derive));
    quote!(#[derive(#(#standard,)* #more)])
}

/// The attributes of the struct that `item` declares, with `doc` unless it has its own.
pub(super) fn on_struct(item: &Item, doc: &str, traits: &[&str]) -> TokenStream {
    let own = item
        .attributes
        .iter()
        .filter(|attribute| attribute.name != "derive");
    let own = attributes(own, &[("doc", quote!(#[doc = #doc]))]);
    let derives = derives(&item.attributes, traits, &["Default"]);
    quote!(#own #derives)
}

/// Generated code is held to the compiler's lints, but not to those of style: its shape is the
/// automaton's, and it carries helpers that a given automaton may not need. The group `unused`
/// would be shorter, but is an error in a crate that forbids one of its other members.
pub(super) fn allow_lints() -> TokenStream {
    quote! {
        #[allow(dead_code, unreachable_code, unreachable_patterns, unreachable_pub, unused_assignments, unused_braces)]
        #[allow(unused_comparisons, unused_imports, unused_labels, unused_mut, unused_parens, unused_variables)]
        #[allow(deprecated, trivial_numeric_casts, clippy::all, clippy::pedantic, clippy::nursery)]
    }
}
