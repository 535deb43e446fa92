//! The workings of a function that tells whether its whole input is in a language.

use super::Emitter;
use super::array::Array;
use super::jumps::{ByteClasses, Exits, RoutineEmitter};
use super::literal::number;
use super::loops::{skip_name, uses_vectors};
use super::runtime::embed;
use crate::plan::Target;
use crate::plan::fixed::Fixed;
use crate::plan::jumps::Test;
use crate::plan::machine::Machine;
use crate::plan::recognizer::{Form, Recognizer, Walk};
use crate::plan::table::Layout;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{StateId, Tag};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

struct Verdicts<'a> {
    machine: &'a Machine,
    names: &'a IdVec<StateId, String>,
    arms: Option<usize>,
}

/// The result for input that ends in a state with `tag`.
fn verdict(tag: Option<Tag>, arms: Option<usize>) -> TokenStream {
    arms.map_or(tag.is_some().to_token_stream(), |none| {
        number(tag.map_or(none, Id::index)).to_token_stream()
    })
}

impl Exits for Verdicts<'_> {
    fn at_end(&self, state: StateId) -> TokenStream {
        let verdict = verdict(self.machine.tags[state], self.arms);
        quote!(return #verdict)
    }

    fn on_mismatch(&self, _: StateId) -> TokenStream {
        let verdict = verdict(None, self.arms);
        quote!(return #verdict)
    }

    fn in_leaf(&self, state: StateId) -> TokenStream {
        let (yes, no) = (
            verdict(self.machine.tags[state], self.arms),
            verdict(None, self.arms),
        );
        match (self.machine.tags[state], self.arms) {
            (None, _) => quote!(return #no),
            (Some(_), None) => quote!(return pos == input.len()),
            (Some(_), Some(_)) => quote!(return if pos == input.len() { #yes } else { #no }),
        }
    }

    fn describe(&self, state: StateId) -> Option<String> {
        self.names
            .get(state.0 as usize)
            .filter(|names| !names.is_empty())
            .map(|names| format!("In {names}."))
    }
}

impl Emitter {
    /// Items that end in `fn run(input: &[u8]) -> bool`. `names` are the user's, for comments.
    /// For a `match`, `run` gives the index of an arm, or else their number.
    pub fn recognizer(
        self,
        plan: &Recognizer,
        target: Target,
        names: &IdVec<StateId, String>,
    ) -> TokenStream {
        let (machine, arms) = (&plan.machine, plan.arms);
        let mut items = TokenStream::new();
        let body = match &plan.form {
            Form::Jumps(jumps, routine) => {
                let classes = ByteClasses::new(jumps);
                let declaration = classes.declare(jumps);
                items.extend(quote!(#declaration));
                if plan.wide.is_none()
                    && jumps
                        .states
                        .iter()
                        .flat_map(|state| &state.arms)
                        .any(|arm| arm.test == Test::AnyWide)
                {
                    items.extend(embed!(self, "decode"));
                }
                let exits = &Verdicts {
                    machine,
                    names,
                    arms,
                };
                let body = RoutineEmitter {
                    emitter: self,
                    jumps,
                    classes: &classes,
                    routine,
                    exits,
                    entry: TokenStream::new(),
                }
                .body();
                quote!(let mut pos = 0; #body)
            }
            Form::Table(walk, fixed) => {
                let fixed = fixed.as_ref();
                if fixed.is_none_or(|fixed| fixed.has_wide || !fixed.stretches.is_empty()) {
                    items.extend(self.walk(walk, machine));
                }
                let run = driver(walk);
                let mut general = quote!(accepts(#run(START, input)));
                if let Some(none) = arms {
                    let arms = arm_of_each_code(walk, machine, none);
                    let arm = arms.get(&quote!(current(#run(START, input)) as usize));
                    general = quote!(#arm as usize);
                    items.extend(quote!(#arms));
                }
                if fixed.is_some() {
                    items.extend(embed!(self, "block"));
                }
                fixed.map_or(general.clone(), |fixed| fixed_check(fixed, walk, &general))
            }
        };
        items.extend(self.loops(&plan.loops));
        items.extend(plan.wide.as_ref().map(|map| self.decoding(map)));
        if uses_vectors(&plan.loops) || matches!(plan.form, Form::Table(_, Some(_))) {
            items.extend(self.vector(!target.safe && !target.is_const));
        }
        let constness = target.is_const.then(|| quote!(const));
        let output = if arms.is_some() {
            quote!(usize)
        } else {
            quote!(bool)
        };
        quote! {
            #[inline]
            pub #constness fn run(input: &[u8]) -> #output { #body }
            #items
        }
    }

    /// The table, `START`, `accepts`, `is_settled`, `walk`, and `walk_skipping` if long input has a
    /// path of its own.
    pub(super) fn walk(self, walk: &Walk, machine: &Machine) -> TokenStream {
        let code = |state: StateId| number(walk.table.codes[state]);
        // After a shift, the bits of other states are still there above the lowest six.
        let current = if matches!(walk.table.layout, Layout::Shift(_)) {
            quote!(state & 63)
        } else {
            quote!(state)
        };
        let start = code(StateId(0));
        let accepts = walk
            .first_accepting
            .map(code)
            .map_or(quote!(false), |first| quote!(current(state) >= #first));
        let is_sink = walk
            .sink
            .map(code)
            .map(|sink| quote!(|| current(state) == #sink));
        let table = self.table(&walk.table, machine);
        let mut drivers = embed!(self, "walk");
        if machine.decodes() {
            drivers.extend([embed!(self, "walk_wide"), embed!(self, "ends")]);
        } else {
            drivers.extend(quote!(
                use self::walk_bytes as walk;
            ));
        }
        let comment = self.comment("Whether no further input can change the answer.");
        let mut items = quote! {
            pub const START: State = #start;
            #[inline]
            const fn current(state: State) -> State { #current }
            #[inline]
            pub const fn accepts(state: State) -> bool { #accepts }
            #comment
            #[inline]
            const fn is_settled(state: State) -> bool { current(state) == 0 #is_sink }
            #drivers
            #table
        };
        if walk.has_long_path() {
            let arms = walk.skips.iter().map(|&(state, run)| {
                let (state, skip) = (code(state), skip_name(run));
                quote!(#state => #skip(input, 0),)
            });
            let has_lanes = walk.has_lanes;
            items.extend(embed!(self, "walk_long"));
            items.extend(quote! {
                const HAS_LANES: bool = #has_lanes;
                #[inline]
                fn skip_ahead(state: State, input: &[u8]) -> usize { match current(state) { #(#arms)* _ => 0, } }
            });
        }
        items
    }
}

/// The function that takes a state through some input.
pub(super) fn driver(walk: &Walk) -> TokenStream {
    if walk.has_long_path() {
        quote!(walk_skipping)
    } else {
        quote!(walk)
    }
}

fn arm_of_each_code(walk: &Walk, machine: &Machine, none: usize) -> Array {
    let mut arms = vec![
        none as u64;
        walk.table
            .codes
            .iter()
            .max()
            .map_or(0, |&last| last as usize)
            + 1
    ];
    for (state, tag) in machine.tags.entries() {
        arms[walk.table.codes[state] as usize] = tag.map_or(none, Id::index) as u64;
    }
    Array::new("ARMS", arms)
}

fn fixed_check(fixed: &Fixed, walk: &Walk, general: &TokenStream) -> TokenStream {
    let length = number(fixed.length);
    let other_length = if fixed.has_wide {
        quote!(input.len() > #length && #general)
    } else {
        quote!(false)
    };
    let blocks = fixed.blocks.iter().enumerate().map(|(index, ranges)| {
        let (earlier, index) = ((index > 0).then(|| quote!(.and(fits))), number(index));
        let tests = ranges.iter().map(|[low, high]| {
            let (low, high) = (Literal::byte_string(low), Literal::byte_string(high));
            quote!(bytes.between(#low, #high))
        });
        let any = tests.reduce(|any, test| quote!(#any.or(#test)));
        quote! {
            let bytes = Vector::new(&block(input, #index));
            let fits = #any #earlier;
        }
    });
    let stretches = fixed.stretches.iter().map(|(from, positions, to)| {
        let (from, to) = (
            number(walk.table.codes[*from]),
            number(walk.table.codes[*to]),
        );
        let end = positions
            .clone()
            .map(number)
            .fold(quote!(#from), |state, at| quote!(step(#state, input[#at])));
        quote!(& (current(#end) == #to))
    });
    quote! {
        if input.len() != #length { return #other_length; }
        #(#blocks)*
        let fits = fits.bits() == 0xFFFF;
        fits #(#stretches)*
    }
}
