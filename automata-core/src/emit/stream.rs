//! A recognizer that takes its input in chunks.

use super::function::{attributes, derives, input_type, on_everything};
use super::loops::uses_vectors;
use super::{Emitter, allow_lints};
use crate::automata::Domain;
use crate::plan::Target;
use crate::plan::recognizer::Stream;
use crate::spec::ast::Item;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter {
    pub(crate) fn stream(self, item: &Item, plan: &Stream, target: Target) -> TokenStream {
        let Item { visibility, name, .. } = item;
        let doc = quote!(#[doc = " A recognizer that takes its input in chunks. It keeps only its state."]);
        let own = attributes(item.attributes.iter().filter(|attribute| attribute.name != "derive"), &[("doc", doc)]);
        let derives = derives(&item.attributes, &["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"], &["Default"]);
        let (shared, comment, allow) = (on_everything(&item.attributes), self.comment(&plan.summary), allow_lints());
        let mut workings = self.walk(&plan.walk, &plan.machine);
        workings.extend(self.loops(&plan.loops));
        workings.extend(plan.wide.as_ref().map(|map| self.decoding(map)));
        workings.extend(uses_vectors(&plan.loops).then(|| self.vector(!target.safe)));
        let run = super::recognizer::driver(&plan.walk);
        let start = if plan.is_empty { quote!(0) } else { quote!(dfa::START as ::core::primitive::u32) };
        let input = input_type(item.domain);
        let as_bytes = (item.domain == Domain::Text).then(|| quote!(.as_bytes()));
        quote! {
            #comment
            #own
            #derives
            #visibility struct #name { state: ::core::primitive::u32 }

            #shared
            #allow
            const _: () = {
                impl #name {
                    /// A recognizer that has had no input.
                    #[inline]
                    #[must_use]
                    pub const fn new() -> Self { Self { state: #start } }

                    /// Adds `chunk` to the input.
                    #[inline]
                    pub fn feed(&mut self, dfa_chunk: &#input) {
                        self.state = dfa::feed(self.state, dfa_chunk #as_bytes);
                    }

                    /// Whether all the input so far matches the pattern.
                    #[inline]
                    #[must_use]
                    pub const fn is_match(&self) -> ::core::primitive::bool { dfa::accepts(self.state as dfa::State) }

                    /// Whether no further input can make it match.
                    #[inline]
                    #[must_use]
                    pub const fn is_dead(&self) -> ::core::primitive::bool { self.state == 0 }
                }

                impl ::core::default::Default for #name {
                    #[inline]
                    fn default() -> Self { Self::new() }
                }

                mod dfa {
                    #[inline]
                    pub fn feed(state: u32, chunk: &[u8]) -> u32 { current(#run(state as State, chunk)) as u32 }
                    #workings
                }
            };
        }
    }
}
