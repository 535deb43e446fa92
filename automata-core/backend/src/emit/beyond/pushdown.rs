//! A deterministic pushdown automaton, as an arm a move.

use super::Input;
use crate::emit::Emitter;
use crate::emit::array::Width;
use crate::emit::literal::number;
use crate::plan::pushdown::StackLoop;
use dfagen_syntax::spec::ast::Item;
use dfagen_theory::pushdown::{Acceptance, StackId};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter {
    pub fn pushdown_function(self, item: &Item, input: &Input, plan: &StackLoop) -> TokenStream {
        let automaton = &plan.automaton;
        // In a `Vec` the top is last.
        let symbols = |word: &[StackId]| {
            word.iter()
                .rev()
                .map(|symbol| number(symbol.0))
                .collect::<Vec<_>>()
        };
        let spell = |word: &[StackId]| match word {
            [] => "ε".into(),
            _ => word
                .iter()
                .map(|&symbol| automaton.stack_names[symbol].as_str())
                .collect::<Vec<_>>()
                .join(" "),
        };
        let arms = automaton.moves.iter().map(|next| {
            let (from, to) = (&automaton.names[next.from], &automaton.names[next.to]);
            let comment = self.comment(
                &format!(
                    "{from} -> {to}: {} / {}",
                    spell(&next.pop),
                    spell(&next.push)
                )
                .escape_debug()
                .to_string(),
            );
            let classes = next.read.iter().map(|class| number(class.0));
            let (class, advance) = match next.read[..] {
                [] => (quote!(_), None),
                _ => (
                    quote!(Some(#(#classes)|*)),
                    Some(quote!(next = classes.next();)),
                ),
            };
            let kept = next
                .pop
                .iter()
                .rev()
                .zip(next.push.iter().rev())
                .take_while(|(a, b)| a == b)
                .count();
            let (top, popped, pushed) = (
                symbols(&next.pop),
                number(next.pop.len() - kept),
                symbols(&next.push).split_off(kept),
            );
            let pop =
                (next.pop.len() > kept).then(|| quote!(stack.truncate(stack.len() - #popped);));
            let push = (!pushed.is_empty()).then(|| quote!(stack.extend([#(#pushed),*]);));
            let (from, to) = (number(next.from.0), number(next.to.0));
            quote!(#comment (#from, #class, [.., #(#top),*]) => { #pop #push #advance #to })
        });
        let accepts = match &automaton.acceptance {
            Acceptance::EmptyStack if plan.own_states == automaton.names.len() => {
                quote!(stack.is_empty())
            }
            Acceptance::EmptyStack => {
                let own_states = number(plan.own_states);
                quote!(stack.is_empty() && state < #own_states)
            }
            Acceptance::FinalState(states) => {
                let states = states.iter().map(|state| number(state.0));
                quote!([#(#states),*].contains(&state))
            }
        };
        let (start, bottom, width) = (
            number(automaton.start.0),
            symbols(&automaton.stack),
            Width::of(automaton.stack_names.len() as u64),
        );
        let recognizer = quote! {
            extern crate alloc;
            use self::alloc::vec::Vec;
            pub fn run(mut classes: impl Iterator<Item = usize>) -> bool {
                let mut stack: Vec<#width> = Vec::from([#(#bottom),*]);
                let mut state: u32 = #start;
                let mut next = classes.next();
                while !(next.is_none() && #accepts) {
                    state = match (state, next, stack.as_slice()) {
                        #(#arms)*
                        _ => return false,
                    };
                }
                true
            }
        };
        self.context_free_function(item, input, &plan.alphabet, &plan.summary, &recognizer)
    }
}
