//! A deterministic Turing machine, as an arm a move.

use crate::emit::attributes::allow_lints;
use crate::emit::function::Signature;
use crate::emit::literal::{name, number};
use crate::emit::runtime::embed;
use crate::emit::{Emitter, module};
use dfagen_syntax::spec::ast::{Budgeted, Item};
use dfagen_theory::turing::{BLANK, Direction, Move, Turing};
use dfagen_theory::{Domain, SymbolSet};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

fn cell_pattern(set: &SymbolSet) -> TokenStream {
    if *set == Domain::Text.symbols() {
        return quote!(_);
    }
    let ranges = set.ranges().iter().filter_map(|(first, last)| {
        let (low, high) = (
            Literal::character(char::from_u32(first.0)?),
            Literal::character(char::from_u32(last.0)?),
        );
        Some(if first == last {
            quote!(#low)
        } else {
            quote!(#low..=#high)
        })
    });
    quote!(#(#ranges)|*)
}

impl Emitter {
    fn turing_arm(self, machine: &Turing, next: &Move) -> TokenStream {
        let comment = self.comment(
            &format!("{} -> {}", machine.names[next.from], machine.names[next.to])
                .escape_debug()
                .to_string(),
        );
        let cells = next.actions.iter().map(|action| cell_pattern(&action.read));
        let work = next.actions.iter().enumerate().map(|(tape, action)| {
            let tape = name(&format!("tape{tape}"));
            let write = action.write.map(|c| quote!(#tape.head = #c;));
            match action.direction {
                Direction::Left => quote!(#write #tape.go_left();),
                Direction::Right => quote!(#write #tape.go_right();),
                Direction::Stay => quote!(#write),
            }
        });
        let (from, to) = (number(next.from.0), number(next.to.0));
        quote!(#comment (#from, #(#cells),*) => { #(#work)* #to })
    }

    /// Without a machine the item is in error, and only its signature matters.
    pub fn turing(self, item: &Item, function: &Budgeted, machine: Option<&Turing>) -> TokenStream {
        let is_possible = |next: &&Move| {
            next.actions
                .iter()
                .all(|action| !action.read.ranges().is_empty())
        };
        let arms = machine.into_iter().flat_map(|machine| {
            machine
                .leaving()
                .concat()
                .into_iter()
                .filter(is_possible)
                .map(move |next| self.turing_arm(machine, next))
        });
        let accepting = machine
            .iter()
            .flat_map(|machine| &machine.accepting)
            .map(|state| number(state.0));
        let (start, blank, count) = machine.map_or((0, BLANK, 1), |machine| {
            (machine.start.0, machine.blank, machine.tapes)
        });
        let (start, tapes): (_, Vec<_>) = (
            number(start),
            (0..count)
                .map(|tape| name(&format!("tape{tape}")))
                .collect(),
        );
        let others = &tapes[1..];

        let (doc, output, result) = match &function.with_tape {
            Some(output) => (
                " Whether the machine accepts, and its first tape; `None` if it has not halted after so many steps.",
                output.clone(),
                quote!((dfa_accepts, dfa_tape.content())),
            ),
            None => (
                " Whether the machine accepts; `None` if it has not halted after so many steps.",
                quote!(::core::option::Option<::core::primitive::bool>),
                quote!(dfa_accepts),
            ),
        };
        let runtime = embed!(self, "tape");
        let workings = quote! {
            const BLANK: char = #blank;
            #runtime
            pub fn run(input: &str, mut steps: u64) -> Option<(bool, Tape)> {
                let mut tape0 = Tape::new(input);
                #(let mut #others = Tape::new("");)*
                let mut state: u32 = #start;
                loop {
                    state = match (state, #(#tapes.head),*) {
                        #(#arms)*
                        _ => return Some(([#(#accepting),*].contains(&state), tape0)),
                    };
                    steps = steps.checked_sub(1)?;
                }
            }
        };
        let engine = module("dfa_engine", &workings);
        let code = quote!(#engine dfa_engine::run(dfa_input, dfa_steps).map(|(dfa_accepts, dfa_tape)| #result));
        let parameters =
            quote!(dfa_input: &::core::primitive::str, dfa_steps: ::core::primitive::u64);
        let signature = Signature {
            doc,
            parameters,
            output,
            more: allow_lints(),
        };
        self.declare(item, "Back end: match (an arm a move).", signature, &code)
    }
}
