//! Functions and resumable recognizers on a slice of the user's symbols.

use super::{Matcher, on_struct};
use crate::emit::function::{attributes, on_everything, values};
use crate::emit::{Emitter, allow_lints};
use crate::plan::symbols::Stepper;
use crate::spec::ast::{Body, Function, Item, ItemKind};
use crate::spec::rust::Type;
use proc_macro2::TokenStream;
use quote::quote;

/// A loop over `dfa_input` from `dfa_at` on, until it ends or the automaton is dead.
fn walk(plan: &Stepper, matcher: &Matcher, each_step: Option<&TokenStream>) -> TokenStream {
    let class = matcher.class(&plan.alphabet, &quote!(dfa_input[dfa_at]));
    quote! {
        while dfa_at < dfa_input.len() && dfa_state != 0 {
            dfa_state = dfa::step(dfa_state, #class);
            dfa_at += 1;
            #each_step
        }
    }
}

/// Statements that leave the end of the longest match from `dfa_at` in `dfa_end`.
fn longest(plan: &Stepper, matcher: &Matcher) -> TokenStream {
    let note = quote!(if dfa::tag(dfa_state) != 0 {
        dfa_end = ::core::option::Option::Some(dfa_at);
    });
    let walk = walk(plan, matcher, Some(&note));
    quote!(let mut dfa_end = ::core::option::Option::None; #note #walk)
}

impl Emitter {
    /// For `find`, `backward` reads the input from its end, and accepts wherever a match starts.
    pub(crate) fn symbols_item(
        self,
        item: &Item,
        element: &Type,
        matcher: &Matcher,
        plan: &Stepper,
        backward: Option<&Stepper>,
    ) -> TokenStream {
        let ItemKind::Function(Function { is_const, body }) = &item.kind else {
            return self.symbols_stream(item, element, matcher, plan);
        };
        let usize = quote!(::core::primitive::usize);
        let whole = || walk(plan, matcher, None);
        let (doc, output, work) = match (body, backward) {
            (Body::Whole(_), _) => {
                let walk = whole();
                (
                    " Whether the whole input matches the pattern.",
                    quote!(::core::primitive::bool),
                    quote!(#walk dfa::tag(dfa_state) != 0),
                )
            }
            (Body::Match(arms), _) => {
                let (walk, value) = (whole(), values(arms, &quote!(dfa::tag(dfa_state).wrapping_sub(1))));
                (" The value of the first arm that holds the whole input.", arms.output.clone(), quote!(#walk #value))
            }
            (Body::Search(..), None) => {
                let longest = longest(plan, matcher);
                (
                    " The length of the longest prefix that matches.",
                    quote!(::core::option::Option<#usize>),
                    quote!(#longest dfa_end),
                )
            }
            (Body::Search(..), Some(backward)) => {
                let (module, longest) = (self.stepper("dfa_back", backward), longest(plan, matcher));
                let class = matcher.class(&backward.alphabet, &quote!(*dfa_symbol));
                let work = quote! {
                    #module
                    let mut dfa_behind = dfa_back::START;
                    dfa_at = dfa_input.len();
                    for (dfa_index, dfa_symbol) in dfa_input.iter().enumerate().rev() {
                        dfa_behind = dfa_back::step(dfa_behind, #class);
                        if dfa_back::tag(dfa_behind) != 0 { dfa_at = dfa_index; }
                    }
                    let dfa_start = dfa_at;
                    #longest
                    dfa_end.map(|dfa_end| dfa_start..dfa_end)
                };
                (" The leftmost-longest match.", quote!(::core::option::Option<::core::ops::Range<#usize>>), work)
            }
        };
        let Item { visibility, name, .. } = item;
        let attributes =
            attributes(&item.attributes, &[("doc", quote!(#[doc = #doc])), ("must_use", quote!(#[must_use]))]);
        let (comment, allow, module) = (self.comment(&plan.summary), allow_lints(), self.stepper("dfa", plan));
        let output = (!output.is_empty()).then(|| quote!(-> #output));
        let constness = is_const.then(|| quote!(const));
        quote! {
            #comment
            #allow
            #attributes
            #visibility #constness fn #name(dfa_input: &[#element]) #output {
                #module
                let (mut dfa_state, mut dfa_at) = (dfa::START, 0);
                #work
            }
        }
    }

    fn symbols_stream(self, item: &Item, element: &Type, matcher: &Matcher, plan: &Stepper) -> TokenStream {
        let Item { visibility, name, .. } = item;
        let attributes = on_struct(item, " A recognizer that takes its input in chunks. It keeps only its state.");
        let (comment, allow, conditions) =
            (self.comment(&plan.summary), allow_lints(), on_everything(&item.attributes));
        let (module, walk) = (self.stepper("dfa", plan), walk(plan, matcher, None));
        quote! {
            #comment
            #attributes
            #visibility struct #name { state: ::core::primitive::u32 }

            #conditions
            #allow
            const _: () = {
                #module
                impl #name {
                    /// A recognizer that has read nothing.
                    #[must_use]
                    pub const fn new() -> Self { Self { state: dfa::START as _ } }
                    /// Reads the next part of the input.
                    pub fn feed(&mut self, dfa_input: &[#element]) {
                        let (mut dfa_state, mut dfa_at) = (self.state as _, 0);
                        #walk
                        self.state = dfa_state as _;
                    }
                    /// Whether all that was read so far matches.
                    #[must_use]
                    pub const fn is_match(&self) -> ::core::primitive::bool { dfa::tag(self.state as _) != 0 }
                    /// Whether no further input can lead to a match.
                    #[must_use]
                    pub const fn is_dead(&self) -> ::core::primitive::bool { self.state == 0 }
                }
                impl ::core::default::Default for #name {
                    fn default() -> Self { Self::new() }
                }
            };
        }
    }
}
