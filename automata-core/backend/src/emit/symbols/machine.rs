//! Mealy and Moore machines: a struct, and an enum of its states.

use super::{Matcher, class_pattern};
use crate::emit::array::Array;
use crate::emit::attributes::{PLAIN_DATA, allow_lints, derives, on_everything, on_struct};
use crate::emit::literal::number;
use crate::emit::{Emitter, module, tokens};
use crate::plan::symbols::MachinePlan;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::machine::Machine;
use dfagen_syntax::spec::rust::Value;
use dfagen_theory::StateId;
use dfagen_theory::id::IdVec;
use dfagen_theory::transducer::OutputId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

struct Parts<'a> {
    plan: &'a MachinePlan,
    outputs: &'a IdVec<OutputId, Value>,
    states: &'a Ident,
    variants: IdVec<StateId, TokenStream>,
}

impl Parts<'_> {
    fn path(&self, state: StateId) -> TokenStream {
        let (states, variant) = (self.states, &self.variants[state]);
        quote!(#states::#variant)
    }

    /// Statements that take a step on `dfa_class`, and give its output.
    fn step_by_match(&self) -> TokenStream {
        let mut arms = TokenStream::new();
        for state in self.plan.minimal.states() {
            for (classes, (to, output)) in self.plan.arms(state) {
                let (from, classes, to, output) = (
                    self.path(state),
                    class_pattern(&classes),
                    self.path(to),
                    &self.outputs[output].tokens,
                );
                arms.extend(quote!((#from, #classes) => { self.state = #to; ::core::option::Option::Some(#output) }));
            }
        }
        quote!(match (self.state, dfa_class) { #arms _ => ::core::option::Option::None, })
    }

    fn step_by_table(&self) -> TokenStream {
        let [next, given] = self.plan.tables();
        let (next, given) = (Array::new("NEXT", next), Array::new("OUTPUT", given));
        let (target, output) = (next.get(&quote!(cell)), given.get(&quote!(cell)));
        let (states, count, width) = (
            self.states,
            number(self.variants.len()),
            number(self.plan.minimal.alphabet.len()),
        );
        let paths = self.plan.minimal.states().map(|state| self.path(state));
        let (numbers, values) = (
            (0..self.outputs.len()).map(number),
            self.outputs.iter().map(|output| &output.tokens),
        );
        let workings = quote! {
            #next
            #given
            pub fn step(state: usize, class: usize) -> Option<(usize, usize)> {
                let cell = state * #width + class;
                Some(((#target as usize).checked_sub(1)?, #output as usize))
            }
        };
        let engine = module("dfa_engine", &workings);
        quote! {
            #engine
            static DFA_STATES: [#states; #count] = [#(#paths),*];
            let (dfa_next, dfa_output) = dfa_engine::step(self.state as _, dfa_class)?;
            self.state = DFA_STATES[dfa_next];
            match dfa_output {
                #(#numbers => ::core::option::Option::Some(#values),)*
                _ => ::core::option::Option::None,
            }
        }
    }

    /// A Moore machine's `output`.
    fn output(&self, machine: &Machine) -> Option<TokenStream> {
        let arms = self
            .plan
            .minimal
            .state_outputs
            .as_ref()?
            .entries()
            .map(|(state, &output)| {
                let (state, value) = (self.path(state), &self.outputs[output].tokens);
                quote!(#state => #value,)
            });
        let output = &machine.output;
        Some(quote! {
            /// The output of the current state.
            #[must_use]
            pub fn output(&self) -> #output { match self.state { #(#arms)* } }
        })
    }
}

impl Emitter {
    pub fn machine(
        self,
        item: &Item,
        machine: &Machine,
        plan: &MachinePlan,
        matcher: &Matcher,
        outputs: &IdVec<OutputId, Value>,
    ) -> TokenStream {
        let Item {
            visibility, name, ..
        } = item;
        let states = &format_ident!("{}State", name, span = name.span());
        let mut parts = Parts {
            plan,
            outputs,
            states,
            variants: IdVec::new(),
        };
        let (mut declared, mut aliases) = (TokenStream::new(), TokenStream::new());
        for (written, variant, state) in &plan.states {
            let (variant, written) = (
                tokens(variant),
                written.escape_debug().to_string().replace('`', "'"),
            );
            if let Some(first) = parts.variants.get(state.0 as usize) {
                let doc = format!(
                    " The state `{written}`. It behaves as `{first}` does, and is that state."
                );
                aliases.extend(quote!(#[doc = #doc] pub const #variant: Self = Self::#first;));
            } else {
                let doc = format!(" The state `{written}`.");
                declared.extend(quote!(#[doc = #doc] #variant,));
                parts.variants.push(variant);
            }
        }
        let (conditions, allow) = (on_everything(&item.attributes), allow_lints());
        let aliases = (!aliases.is_empty())
            .then(|| quote!(#conditions #allow #[allow(non_upper_case_globals)] impl #states { #aliases }));
        let doc = if plan.minimal.state_outputs.is_some() {
            " A Moore machine."
        } else {
            " A Mealy machine."
        };
        let attributes = on_struct(item, doc, PLAIN_DATA);
        let derives = derives(&item.attributes, PLAIN_DATA, &["Default"]);
        let (comment, states_doc) = (
            self.comment(&plan.summary),
            format!(" The states of `{name}`."),
        );
        let (start, current_output) = (parts.path(plan.minimal.start), parts.output(machine));
        let class = matcher.class(&plan.minimal.alphabet, &quote!(dfa_input));
        let step = if plan.is_table {
            parts.step_by_table()
        } else {
            parts.step_by_match()
        };
        let Machine { input, output, .. } = machine;
        quote! {
            #comment
            #attributes
            #visibility struct #name { state: #states }

            #[doc = #states_doc]
            #conditions
            #allow
            #[allow(non_camel_case_types)]
            #derives
            #visibility enum #states { #declared }

            #aliases

            #conditions
            #allow
            impl #name {
                /// The machine in its start state.
                #[must_use]
                pub const fn new() -> Self { Self { state: #start } }
                /// The machine in `state`.
                #[must_use]
                pub const fn from_state(dfa_state: #states) -> Self { Self { state: dfa_state } }
                /// The current state.
                #[must_use]
                pub const fn state(&self) -> #states { self.state }
                #current_output
                /// Follows the edge for one input, and gives the output. With no such edge, nothing
                /// changes.
                pub fn step(&mut self, dfa_input: #input) -> ::core::option::Option<#output> {
                    let dfa_class: ::core::primitive::usize = #class;
                    #step
                }
            }

            #conditions
            #[allow(deprecated)]
            impl ::core::default::Default for #name {
                fn default() -> Self { Self::new() }
            }
        }
    }
}
