//! A grammar's tables, beside the runtime that reads them.

use super::{Classes, Input};
use crate::emit::function::{attributes, derives, on_everything};
use crate::emit::literal::{name, number};
use crate::emit::runtime::embed;
use crate::emit::{Emitter, allow_lints, tokens};
use crate::plan::grammar::{Earley, Method, Parser, Predictive};
use crate::spec::ast::Item;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter {
    /// `Parser` and its `TABLES`.
    fn parser(self, plan: &Parser) -> TokenStream {
        let (runtime, width, start, arrays) = match &plan.method {
            Method::Predictive(Predictive { width, start, actions, calls }) => {
                (embed!(self, "predictive"), width, start, vec![("actions", actions), ("calls", calls)])
            }
            Method::Earley(Earley { width, start, cells, routines, first_calls, calls }) => {
                let arrays =
                    vec![("cells", cells), ("routines", routines), ("first_calls", first_calls), ("calls", calls)];
                (embed!(self, "earley"), width, start, arrays)
            }
        };
        let fields = arrays.into_iter().map(|(field, values)| {
            let (field, values) =
                (name(field), tokens(&values.iter().map(u32::to_string).collect::<Vec<_>>().join(",")));
            quote!(#field: &[#values],)
        });
        let (width, start) = (number(*width), number(*start));
        quote! {
            #runtime
            pub static TABLES: Tables<'static> = Tables { width: #width, start: #start, #(#fields)* };
        }
    }

    pub(crate) fn grammar_function(self, item: &Item, input: &Input, plan: &Parser) -> TokenStream {
        let parser = self.parser(plan);
        let recognizer = quote! {
            #parser
            pub fn run(classes: impl Iterator<Item = usize>) -> bool {
                let mut parser = Parser::new(&TABLES);
                parser.feed(&TABLES, classes);
                parser.is_match(&TABLES)
            }
        };
        self.context_free_function(item, input, &plan.alphabet, &plan.summary, &recognizer)
    }

    pub(crate) fn grammar_stream(self, item: &Item, input: &Input, plan: &Parser) -> TokenStream {
        let Item { visibility, name, .. } = item;
        let module = format_ident!("dfa_{}", name);
        let Classes { input, workings, iterator } = self.classes(input, &plan.alphabet, &quote!(#module));
        let own = item.attributes.iter().filter(|attribute| attribute.name != "derive");
        let derives = derives(&item.attributes, &["Clone", "Debug"], &["Default"]);
        let attributes = attributes(own, &[("doc", quote!(#[doc = " A recognizer that takes its input in chunks."]))]);
        let (comment, allow, conditions, parser) =
            (self.comment(&plan.summary), allow_lints(), on_everything(&item.attributes), self.parser(plan));
        quote! {
            #comment
            #attributes
            #derives
            #visibility struct #name(#module::Parser);

            #conditions
            #allow
            #[allow(non_snake_case)]
            mod #module { #parser #workings }

            #conditions
            #allow
            impl #name {
                /// A recognizer that has read nothing.
                #[must_use]
                pub const fn new() -> Self { Self(#module::Parser::new(&#module::TABLES)) }
                /// Reads the next part of the input.
                #[inline]
                pub fn feed(&mut self, dfa_input: &#input) { self.0.feed(&#module::TABLES, #iterator); }
                /// Whether all that was read so far is in the language.
                #[must_use]
                pub fn is_match(&self) -> ::core::primitive::bool { self.0.is_match(&#module::TABLES) }
                /// Whether no further input can lead to a match.
                #[must_use]
                pub const fn is_dead(&self) -> ::core::primitive::bool { self.0.is_dead() }
            }

            #conditions
            impl ::core::default::Default for #name {
                fn default() -> Self { Self::new() }
            }
        }
    }
}
