//! The function that the user declared, around its workings.

use super::attributes::attributes;
use super::literal::number;
use super::{Emitter, engine};
use dfagen_syntax::spec::ast::{Body, Function, Item, ItemKind, Match, Search};
use dfagen_theory::Domain;
use proc_macro2::TokenStream;
use quote::quote;

/// The type of the input, by paths that the user's names cannot capture.
pub(super) fn input_type(domain: Domain) -> TokenStream {
    if domain == Domain::Text {
        quote!(::core::primitive::str)
    } else {
        quote!([::core::primitive::u8])
    }
}

/// The code that a function runs. It defines `run`, which takes the input as bytes.
pub struct Workings {
    pub items: TokenStream,
    pub summary: String,
    /// Whether `run` gives an iterator over matches, rather than the function's own result.
    pub iterates: bool,
}

/// The parts in which functions differ. The input is called `dfa_input`.
pub(super) struct Signature {
    pub doc: &'static str,
    pub parameters: TokenStream,
    pub output: TokenStream,
    /// More attributes, such as lints to allow.
    pub more: TokenStream,
}

impl Signature {
    /// That of a function with this `body` on a slice or a `str`.
    pub fn new(input: &TokenStream, body: &Body) -> Self {
        let (size, option) = (
            quote!(::core::primitive::usize),
            quote!(::core::option::Option),
        );
        let range = quote!(::core::ops::Range<#size>);
        let (doc, output) = match body {
            Body::Whole(_) => (
                " Whether the whole input matches the pattern.",
                quote!(::core::primitive::bool),
            ),
            Body::Search(Search::Prefix, _) => (
                " The end of the longest prefix that matches the pattern.",
                quote!(#option<#size>),
            ),
            Body::Search(Search::Find, _) => (
                " The leftmost-longest match of the pattern.",
                quote!(#option<#range>),
            ),
            Body::Search(Search::FindIter, _) => (
                " The leftmost-longest matches of the pattern, not overlapping.",
                quote!(impl ::core::iter::FusedIterator<Item = #range> + ::core::clone::Clone + '_),
            ),
            Body::Match(body) => (
                " The value of the first arm that holds the whole input.",
                body.output.clone(),
            ),
        };
        Self {
            doc,
            parameters: quote!(dfa_input: &#input),
            output,
            more: TokenStream::new(),
        }
    }
}

impl Emitter {
    pub fn function(self, item: &Item, function: &Function, workings: &Workings) -> TokenStream {
        let as_bytes = (item.domain == Domain::Text).then(|| quote!(.as_bytes()));
        let run = quote!(dfa_engine::run(dfa_input #as_bytes));
        let first = quote!(::core::iter::Iterator::next(&mut #run));
        let result = match &function.body {
            Body::Whole(_) if workings.iterates => quote!(#first.is_some()),
            Body::Search(Search::Find, _) => first,
            Body::Match(body) => values(body, &run),
            Body::Whole(_) | Body::Search(..) => run,
        };
        let (signature, engine) = (
            Signature::new(&input_type(item.domain), &function.body),
            engine(&workings.items),
        );
        self.declare(item, &workings.summary, signature, &quote!(#engine #result))
    }

    /// The function that `item` declares, with this `code` inside.
    pub(super) fn declare(
        self,
        item: &Item,
        summary: &str,
        signature: Signature,
        code: &TokenStream,
    ) -> TokenStream {
        let (
            Item {
                visibility, name, ..
            },
            Signature {
                doc,
                parameters,
                output,
                more,
            },
        ) = (item, signature);
        let function = if let ItemKind::Function(function) = &item.kind {
            Some(function)
        } else {
            None
        };
        let mut defaults = vec![
            ("doc", quote!(#[doc = #doc])),
            ("inline", quote!(#[inline])),
        ];
        // Clippy objects to `must_use` on a type that has it already.
        let allow_style = match function.map(|function| &function.body) {
            // An arm such as `todo!()` leaves the `Some` around it unreachable.
            Some(Body::Match(_)) => quote! {
                , clippy::must_use_candidate, clippy::match_same_arms, clippy::unnecessary_wraps, unreachable_code
            },
            Some(Body::Search(Search::FindIter, _)) => quote!(, clippy::must_use_candidate),
            _ => {
                defaults.push(("must_use", quote!(#[must_use])));
                TokenStream::new()
            }
        };
        let (comment, attributes) = (
            self.comment(summary),
            attributes(&item.attributes, &defaults),
        );
        let constness = function
            .is_some_and(|function| function.is_const)
            .then(|| quote!(const));
        let output = (!output.is_empty()).then(|| quote!(-> #output));
        quote! {
            #comment
            #attributes
            #[allow(clippy::too_many_lines #allow_style)]
            #more
            #visibility #constness fn #name(#parameters) #output { #code }
        }
    }
}

/// The value of the arm whose index `run` gives.
pub(super) fn values(body: &Match, run: &TokenStream) -> TokenStream {
    let wrap = |value: &TokenStream| {
        if body.is_optional {
            quote!(::core::option::Option::Some(#value))
        } else {
            value.clone()
        }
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
