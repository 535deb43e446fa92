//! A grammar's tables, beside the runtime that reads them.

use super::{Classes, Input};
use crate::emit::attributes::{allow_lints, on_everything};
use crate::emit::literal::{name, number};
use crate::emit::runtime::embed;
use crate::emit::stream::Resumable;
use crate::emit::{Emitter, module, tokens};
use crate::plan::grammar::{Earley, Method, Parser, Predictive};
use dfagen_syntax::spec::ast::Item;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter {
    /// `Parser` and its `TABLES`.
    fn parser(self, plan: &Parser) -> TokenStream {
        let (runtime, width, start, arrays) = match &plan.method {
            Method::Predictive(Predictive {
                width,
                start,
                actions,
                calls,
            }) => (
                embed!(self, "predictive"),
                width,
                start,
                vec![("actions", actions), ("calls", calls)],
            ),
            Method::Earley(Earley {
                width,
                start,
                cells,
                routines,
                first_calls,
                calls,
            }) => {
                let arrays = vec![
                    ("cells", cells),
                    ("routines", routines),
                    ("first_calls", first_calls),
                    ("calls", calls),
                ];
                (embed!(self, "earley"), width, start, arrays)
            }
        };
        let fields = arrays.into_iter().map(|(field, values)| {
            let (field, values) = (
                name(field),
                tokens(
                    &values
                        .iter()
                        .map(u32::to_string)
                        .collect::<Vec<_>>()
                        .join(","),
                ),
            );
            quote!(#field: &[#values],)
        });
        let (width, start) = (number(*width), number(*start));
        quote! {
            #runtime
            pub static TABLES: Tables<'static> = Tables { width: #width, start: #start, #(#fields)* };
        }
    }

    pub fn grammar_function(self, item: &Item, input: &Input, plan: &Parser) -> TokenStream {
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

    pub fn grammar_stream(self, item: &Item, input: &Input, plan: &Parser) -> TokenStream {
        // The type of the field is in the module, so that stands beside the struct, under a name of
        // its own.
        let engine = format_ident!("dfa_engine_{}", item.name);
        let Classes {
            input,
            workings,
            iterator,
        } = self.classes(input, &plan.alphabet, &quote!(#engine));
        let parts = Resumable {
            parser: Some(quote!(#engine::Parser)),
            input,
            start: quote!(#engine::Parser::new(&#engine::TABLES)),
            feed: quote!(self.state.feed(&#engine::TABLES, #iterator);),
            is_match: quote!(self.state.is_match(&#engine::TABLES)),
            is_dead: quote!(self.state.is_dead()),
            workings: TokenStream::new(),
        };
        let (recognizer, parser) = (
            self.resumable(item, &plan.summary, parts),
            self.parser(plan),
        );
        let (shared, allow) = (on_everything(&item.attributes), allow_lints());
        let engine = module(&engine.to_string(), &quote!(#parser #workings));
        quote!(#recognizer #shared #allow #[allow(non_snake_case)] #engine)
    }
}
