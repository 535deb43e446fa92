//! A recognizer that takes its input in chunks.

use super::attributes::{PLAIN_DATA, allow_lints, on_everything, on_struct};
use super::function::input_type;
use super::loops::uses_vectors;
use super::{Emitter, module};
use crate::plan::Target;
use crate::plan::recognizer::Stream;
use dfagen_syntax::spec::ast::Item;
use dfagen_theory::Domain;
use proc_macro2::TokenStream;
use quote::quote;

/// The parts in which such recognizers differ. Each has one field, `state`.
pub(super) struct Resumable {
    /// The type of the field, if it is more than a number.
    pub parser: Option<TokenStream>,
    pub input: TokenStream,
    pub start: TokenStream,
    /// Statements that read `dfa_input`.
    pub feed: TokenStream,
    pub is_match: TokenStream,
    pub is_dead: TokenStream,
    pub workings: TokenStream,
}

impl Emitter {
    pub fn stream(self, item: &Item, plan: &Stream, target: Target) -> TokenStream {
        let run = super::recognizer::driver(&plan.walk);
        let mut workings = quote! {
            #[inline]
            pub fn feed(state: u32, chunk: &[u8]) -> u32 { current(#run(state as State, chunk)) as u32 }
        };
        workings.extend([
            self.walk(&plan.walk, &plan.machine),
            self.loops(&plan.loops),
        ]);
        workings.extend(plan.wide.as_ref().map(|map| self.decoding(map)));
        workings.extend(uses_vectors(&plan.loops).then(|| self.vector(!target.safe)));
        let as_bytes = (item.domain == Domain::Text).then(|| quote!(.as_bytes()));
        let parts = Resumable {
            parser: None,
            input: input_type(item.domain),
            start: if plan.is_empty {
                quote!(0)
            } else {
                quote!(dfa_engine::START as _)
            },
            feed: quote!(self.state = dfa_engine::feed(self.state, dfa_input #as_bytes);),
            is_match: quote!(dfa_engine::accepts(self.state as _)),
            is_dead: quote!(self.state == 0),
            workings: module("dfa_engine", &workings),
        };
        self.resumable(item, &plan.summary, parts)
    }

    /// The struct that `item` declares.
    pub(super) fn resumable(self, item: &Item, summary: &str, parts: Resumable) -> TokenStream {
        let Resumable {
            parser,
            input,
            start,
            feed,
            is_match,
            is_dead,
            workings,
        } = parts;
        let Item {
            visibility, name, ..
        } = item;
        let (state, derived, constness) = match parser {
            Some(parser) => (parser, &["Clone", "Debug"][..], None),
            None => (
                quote!(::core::primitive::u32),
                PLAIN_DATA,
                Some(quote!(const)),
            ),
        };
        let attributes = on_struct(
            item,
            " A recognizer that takes its input in chunks.",
            derived,
        );
        let (comment, shared, allow) = (
            self.comment(summary),
            on_everything(&item.attributes),
            allow_lints(),
        );
        quote! {
            #comment
            #attributes
            #visibility struct #name { state: #state }

            #shared
            #allow
            const _: () = {
                impl #name {
                    /// A recognizer that has had no input.
                    #[inline]
                    #[must_use]
                    pub const fn new() -> Self { Self { state: #start } }

                    /// Adds a chunk to the input.
                    #[inline]
                    pub fn feed(&mut self, dfa_input: &#input) { #feed }

                    /// Whether all the input so far matches the pattern.
                    #[inline]
                    #[must_use]
                    pub #constness fn is_match(&self) -> ::core::primitive::bool { #is_match }

                    /// Whether no further input can make it match.
                    #[inline]
                    #[must_use]
                    pub const fn is_dead(&self) -> ::core::primitive::bool { #is_dead }
                }

                impl ::core::default::Default for #name {
                    #[inline]
                    fn default() -> Self { Self::new() }
                }

                #workings
            };
        }
    }
}
