//! The function that the user declared, around its workings, and the attributes of any item.

use super::literal::{name, number};
use super::{Emitter, allow_lints};
use crate::automata::Domain;
use crate::spec::ast::{Attribute, Body, Function, Item, Match, Search};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let content = &self.content;
        tokens.extend(quote!(#[#content]));
    }
}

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
    attributes(given.iter().filter(|attribute| attribute.name == "cfg"), &[])
}

/// Whether an attribute on a lexer means its module, and not its `Kind`.
pub(super) fn is_for_module(attribute: &Attribute) -> bool {
    ["doc", "cfg", "allow", "expect", "warn", "deny", "forbid", "deprecated"].contains(&attribute.name.as_str())
}

/// A `derive` of `standard` traits, and of what the user adds to those and to the `implemented` ones.
pub(super) fn derives(given: &[Attribute], standard: &[&str], implemented: &[&str]) -> TokenStream {
    let lists =
        given.iter().filter(|attribute| attribute.name == "derive").flat_map(|attribute| attribute.content.clone());
    let mut more = TokenStream::new();
    for list in lists {
        let TokenTree::Group(list) = list else { continue };
        let tokens: Vec<_> = list.stream().into_iter().collect();
        for path in tokens.split(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',')) {
            let derived = path.last().map(ToString::to_string);
            if derived.is_some_and(|derived| standard.iter().chain(implemented).all(|known| *known != derived)) {
                more.extend(quote!(#(#path)*,));
            }
        }
    }
    let standard = standard.iter().map(|derive| name(derive));
    quote!(#[derive(#(#standard,)* #more)])
}

/// The type of the input, by paths that the user's names cannot capture.
pub(super) fn input_type(domain: Domain) -> TokenStream {
    if domain == Domain::Text { quote!(::core::primitive::str) } else { quote!([::core::primitive::u8]) }
}

/// The code that a function runs. It defines `run`, which takes the input as bytes.
pub(crate) struct Workings {
    pub items: TokenStream,
    pub summary: String,
    /// Whether `run` gives an iterator over matches, rather than the function's own result.
    pub iterates: bool,
}

impl Emitter {
    pub(crate) fn function(self, item: &Item, function: &Function, workings: &Workings) -> TokenStream {
        let Item { visibility, name, .. } = item;
        let as_bytes = (item.domain == Domain::Text).then(|| quote!(.as_bytes()));
        let run = quote!(dfa::run(dfa_input #as_bytes));
        let (size, option) = (quote!(::core::primitive::usize), quote!(::core::option::Option));
        let (range, first) = (quote!(::core::ops::Range<#size>), quote!(::core::iter::Iterator::next(&mut #run)));
        let (doc, output, result) = match &function.body {
            Body::Whole(_) => {
                let result = if workings.iterates { quote!(#first.is_some()) } else { run };
                (" Whether the whole input matches the pattern.", quote!(::core::primitive::bool), result)
            }
            Body::Search(Search::Prefix, _) => {
                (" The length in bytes of the longest prefix that matches the pattern.", quote!(#option<#size>), run)
            }
            Body::Search(Search::Find, _) => {
                (" The leftmost-longest match of the pattern.", quote!(#option<#range>), first)
            }
            Body::Search(Search::FindIter, _) => {
                let output = quote!(impl ::core::iter::FusedIterator<Item = #range> + ::core::clone::Clone + '_);
                (" The leftmost-longest matches of the pattern, not overlapping.", output, run)
            }
            Body::Match(body) => {
                (" The value of the first arm that holds the whole input.", body.output.clone(), values(body, &run))
            }
        };
        let mut defaults = vec![("doc", quote!(#[doc = #doc])), ("inline", quote!(#[inline]))];
        // Clippy objects to `must_use` on a type that has it already.
        let allow_style = match &function.body {
            // An arm such as `todo!()` leaves the `Some` around it unreachable.
            Body::Match(_) => quote! {
                , clippy::must_use_candidate, clippy::match_same_arms, clippy::unnecessary_wraps, unreachable_code
            },
            Body::Search(Search::FindIter, _) => quote!(, clippy::must_use_candidate),
            _ => {
                defaults.push(("must_use", quote!(#[must_use])));
                TokenStream::new()
            }
        };
        let (comment, attributes) = (self.comment(&workings.summary), attributes(&item.attributes, &defaults));
        let constness = function.is_const.then(|| quote!(const));
        let (input, allow, items) = (input_type(item.domain), allow_lints(), &workings.items);
        let output = (!output.is_empty()).then(|| quote!(-> #output));
        quote! {
            #comment
            #attributes
            #[allow(clippy::too_many_lines #allow_style)]
            #visibility #constness fn #name(dfa_input: &#input) #output {
                #allow
                mod dfa { #items }
                #result
            }
        }
    }
}

/// The value of the arm whose index `run` gives.
pub(super) fn values(body: &Match, run: &TokenStream) -> TokenStream {
    let wrap = |value: &TokenStream| {
        if body.is_optional { quote!(::core::option::Option::Some(#value)) } else { value.clone() }
    };
    let arms = body.arms.iter().enumerate().map(|(index, arm)| {
        let (index, value) = (number(index), wrap(&arm.value));
        quote!(#index => #value,)
    });
    let otherwise = match &body.otherwise {
        Some(value) => wrap(value),
        None if body.is_optional => quote!(::core::option::Option::None),
        // Only after an error in the spec.
        None => quote!(::core::unreachable!()),
    };
    quote!(match #run { #(#arms)* _ => #otherwise, })
}
