//! Recognizers with a stack or a tape. They use `alloc`.

mod grammar;
mod pushdown;
mod turing;

use super::array::Array;
use super::attributes::allow_lints;
use super::function::{Signature, input_type};
use super::symbols::Matcher;
use super::{Emitter, module};
use crate::plan::wide::WideMap;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::rust::Type;
use dfagen_theory::{Alphabet, Domain, Symbol};
use proc_macro2::TokenStream;
use quote::quote;

/// What a recognizer reads.
pub enum Input<'a> {
    Plain(Domain),
    Symbols(&'a Type, Matcher),
}

/// The code that turns the input into classes.
struct Classes {
    input: TokenStream,
    /// Items for the module of the workings.
    workings: TokenStream,
    /// An iterator over the classes of `dfa_input`.
    iterator: TokenStream,
}

impl Emitter {
    fn classes(self, input: &Input, alphabet: &Alphabet, module: &TokenStream) -> Classes {
        let table = |end| {
            Array::new(
                "CLASSES",
                (0..end).map(|symbol| {
                    alphabet
                        .class_of(Symbol(symbol))
                        .unwrap_or_default()
                        .0
                        .into()
                }),
            )
        };
        match input {
            Input::Symbols(element, matcher) => {
                let class = matcher.class(alphabet, &quote!(*dfa_symbol));
                Classes {
                    input: quote!([#element]),
                    workings: quote!(),
                    iterator: quote!(::core::iter::Iterator::map(dfa_input.iter(), |dfa_symbol| #class)),
                }
            }
            Input::Plain(Domain::Text) => {
                let wide = alphabet.intervals().filter(|(range, _)| range.end > 0x80);
                let wide: Vec<_> = wide
                    .map(|(range, class)| (range.start.max(0x80)..range.end, class))
                    .collect();
                let (table, wide) = (table(0x80), self.wide_map(&WideMap::new(&wide)));
                let workings = quote! {
                    #table
                    #wide
                    #[inline]
                    pub fn class_of(c: char) -> usize {
                        if c.is_ascii() { CLASSES[c as usize] as usize } else { wide_class(c as u32) }
                    }
                };
                Classes {
                    input: input_type(Domain::Text),
                    workings,
                    iterator: quote!(::core::iter::Iterator::map(dfa_input.chars(), #module::class_of)),
                }
            }
            Input::Plain(domain) => {
                let table = table(0x100);
                let workings = quote! {
                    #table
                    #[inline]
                    pub fn class_of(byte: &u8) -> usize { CLASSES[*byte as usize] as usize }
                };
                Classes {
                    input: input_type(*domain),
                    workings,
                    iterator: quote!(::core::iter::Iterator::map(dfa_input.iter(), #module::class_of)),
                }
            }
        }
    }

    /// `recognizer` must define `run`, which takes an iterator of classes.
    fn context_free_function(
        self,
        item: &Item,
        input: &Input,
        alphabet: &Alphabet,
        summary: &str,
        recognizer: &TokenStream,
    ) -> TokenStream {
        let Classes {
            input,
            workings,
            iterator,
        } = self.classes(input, alphabet, &quote!(dfa_engine));
        let signature = Signature {
            doc: " Whether the whole input is in the language.",
            parameters: quote!(dfa_input: &#input),
            output: quote!(::core::primitive::bool),
            more: allow_lints(),
        };
        let engine = module("dfa_engine", &quote!(#recognizer #workings));
        self.declare(
            item,
            summary,
            signature,
            &quote!(#engine dfa_engine::run(#iterator)),
        )
    }
}
