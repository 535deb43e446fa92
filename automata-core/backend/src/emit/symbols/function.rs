//! Functions and resumable recognizers on a slice of the user's symbols.

use super::Matcher;
use crate::emit::Emitter;
use crate::emit::attributes::allow_lints;
use crate::emit::function::{Signature, values};
use crate::emit::stream::Resumable;
use crate::plan::symbols::Stepper;
use dfagen_syntax::spec::ast::{Body, Function, Item, ItemKind};
use dfagen_syntax::spec::rust::Type;
use proc_macro2::TokenStream;
use quote::quote;

/// A loop over `dfa_input` from `dfa_at` on, until it ends or the automaton is dead.
fn walk(plan: &Stepper, matcher: &Matcher, each_step: Option<&TokenStream>) -> TokenStream {
    let class = matcher.class(&plan.alphabet, &quote!(dfa_input[dfa_at]));
    quote! {
        while dfa_at < dfa_input.len() && dfa_state != 0 {
            dfa_state = dfa_engine::step(dfa_state, #class);
            dfa_at += 1;
            #each_step
        }
    }
}

/// Statements that leave the end of the longest match from `dfa_at` in `dfa_end`.
fn longest(plan: &Stepper, matcher: &Matcher) -> TokenStream {
    let note = quote!(if dfa_engine::tag(dfa_state) != 0 {
        dfa_end = ::core::option::Option::Some(dfa_at);
    });
    let walk = walk(plan, matcher, Some(&note));
    quote!(let mut dfa_end = ::core::option::Option::None; #note #walk)
}

impl Emitter {
    /// For `find`, `backward` reads the input from its end, and accepts wherever a match starts.
    pub fn symbols_item(
        self,
        item: &Item,
        element: &Type,
        matcher: &Matcher,
        plan: &Stepper,
        backward: Option<&Stepper>,
    ) -> TokenStream {
        let (engine, whole) = (self.stepper("dfa_engine", plan), walk(plan, matcher, None));
        let ItemKind::Function(Function { body, .. }) = &item.kind else {
            let parts = Resumable {
                parser: None,
                input: quote!([#element]),
                start: quote!(dfa_engine::START as _),
                feed: quote! {
                    let (mut dfa_state, mut dfa_at) = (self.state as _, 0);
                    #whole
                    self.state = dfa_state as _;
                },
                is_match: quote!(dfa_engine::tag(self.state as _) != 0),
                is_dead: quote!(self.state == 0),
                workings: engine,
            };
            return self.resumable(item, &plan.summary, parts);
        };
        let work = match (body, backward) {
            (Body::Whole(_), _) => quote!(#whole dfa_engine::tag(dfa_state) != 0),
            (Body::Match(arms), _) => {
                let value = values(arms, &quote!(dfa_engine::tag(dfa_state).wrapping_sub(1)));
                quote!(#whole #value)
            }
            (Body::Search(..), None) => {
                let longest = longest(plan, matcher);
                quote!(#longest dfa_end)
            }
            (Body::Search(..), Some(backward)) => {
                let (module, longest) =
                    (self.stepper("dfa_back", backward), longest(plan, matcher));
                let class = matcher.class(&backward.alphabet, &quote!(dfa_input[dfa_index]));
                quote! {
                    #module
                    let mut dfa_behind = dfa_back::START;
                    dfa_at = dfa_input.len();
                    for dfa_index in ::core::iter::Iterator::rev(0..dfa_input.len()) {
                        dfa_behind = dfa_back::step(dfa_behind, #class);
                        if dfa_back::tag(dfa_behind) != 0 { dfa_at = dfa_index; }
                    }
                    let dfa_start = dfa_at;
                    #longest
                    dfa_end.map(|dfa_end| dfa_start..dfa_end)
                }
            }
        };
        let code = quote! {
            #engine
            let (mut dfa_state, mut dfa_at) = (dfa_engine::START, 0);
            #work
        };
        let signature = Signature {
            more: allow_lints(),
            ..Signature::new(&quote!([#element]), body)
        };
        self.declare(item, &plan.summary, signature, &code)
    }
}
