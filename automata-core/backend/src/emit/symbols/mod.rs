//! Code that reads the user's own symbols.
//!
//! Their paths mean something only where the user wrote them, so whatever names a symbol stands in
//! that scope, under names that start with `dfa`. The rest is in a module, as for other items.

mod function;
mod machine;

use super::array::Array;
use super::literal::{self, number};
use super::{Emitter, module};
use crate::plan::symbols::{Stepper, Steps};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{Alphabet, ClassId, Domain, Symbol};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// How a `match` tells symbols apart.
pub enum Matcher {
    /// They are characters or bytes.
    Ranges,
    /// A pattern for each named symbol.
    Patterns(Vec<TokenStream>),
}

impl Matcher {
    /// An expression for the class of `symbol`.
    pub(super) fn class(&self, alphabet: &Alphabet, symbol: &TokenStream) -> TokenStream {
        let mut members: IdVec<ClassId, Vec<TokenStream>> =
            IdVec::filled(Vec::new(), alphabet.len());
        let rest = match self {
            Self::Patterns(patterns) => {
                let class =
                    |index: usize| alphabet.class_of(Symbol(index as u32)).unwrap_or_default();
                patterns
                    .iter()
                    .enumerate()
                    .for_each(|(index, pattern)| members[class(index)].push(pattern.clone()));
                class(patterns.len())
            }
            Self::Ranges => {
                let spell = |value: u32| match char::from_u32(value)
                    .filter(|_| alphabet.domain == Domain::Text)
                {
                    Some(c) => Literal::character(c).into_token_stream(),
                    None => literal::byte(value as u8),
                };
                for (range, class) in alphabet.intervals() {
                    let (first, last) = (spell(range.start), spell(range.end - 1));
                    members[class].push(if range.len() == 1 {
                        first
                    } else {
                        quote!(#first..=#last)
                    });
                }
                let rest = alphabet
                    .classes()
                    .max_by_key(|&class| alphabet.symbols(class).len())
                    .unwrap_or_default();
                members[rest].clear();
                rest
            }
        };
        let arms = members
            .entries()
            .filter(|(_, patterns)| !patterns.is_empty())
            .map(|(class, patterns)| {
                let class = number(class.0);
                // Two labels for one value would be two symbols here, and only the compiler can
                // tell.
                quote!(#[deny(unreachable_patterns)] #(#patterns)|* => #class,)
            });
        let rest = number(rest.0);
        quote!(match #symbol { #(#arms)* _ => #rest, })
    }
}

fn class_pattern(classes: &[ClassId]) -> TokenStream {
    let classes = classes.iter().map(|class| number(class.0));
    quote!(#(#classes)|*)
}

impl Emitter {
    /// A module with `START`, `step` and `tag`, in which state 0 is dead and tag 0 rejects.
    fn stepper(self, name: &str, plan: &Stepper) -> TokenStream {
        let (table, step) = match &plan.steps {
            Steps::Table(cells) => {
                let (table, width) = (
                    Array::new("NEXT", cells.iter().copied()),
                    number(plan.alphabet.len()),
                );
                let next = table.get(&quote!(state * #width + class));
                (Some(table), quote!(#next as usize))
            }
            Steps::Match(rows) => {
                let arms = rows.entries().flat_map(|(state, arms)| {
                    arms.iter().map(move |(classes, to)| {
                        let (from, classes, to) = (
                            number(state.index() + 1),
                            class_pattern(classes),
                            number(to.index() + 1),
                        );
                        quote!((#from, #classes) => #to,)
                    })
                });
                (None, quote!(match (state, class) { #(#arms)* _ => 0, }))
            }
        };
        let tags = Array::new("TAGS", plan.tags.iter().copied());
        let (start, tag) = (number(plan.start), tags.get(&quote!(state)));
        let items = quote! {
            pub const START: usize = #start;
            #table
            #tags
            #[inline]
            pub const fn step(state: usize, class: usize) -> usize { #step }
            #[inline]
            pub const fn tag(state: usize) -> usize { #tag as usize }
        };
        [
            self.comment("State 0 is dead, and tag 0 rejects."),
            module(name, &items),
        ]
        .into_iter()
        .collect()
    }
}
