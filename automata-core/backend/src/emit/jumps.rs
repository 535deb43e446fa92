//! The `match` back end: a routine becomes nested blocks, over the variables `input` and `pos`.

use super::Emitter;
use super::array::Array;
use super::literal::{byte_class, byte_pattern, label, number};
use super::loops::skip_name;
use super::tokens;
use crate::plan::bytes::ByteSet;
use crate::plan::flow::{Flow, Jump, NodeId, Way};
use crate::plan::jumps::{Jumps, Routine, Test};
use dfagen_theory::StateId;
use dfagen_theory::id::{Id, Numbering};
use proc_macro2::TokenStream;
use quote::quote;

/// What a routine does besides moving. All but `shortcut` and `leave` must jump or return.
pub(super) trait Exits {
    /// The input ends in `state`.
    fn at_end(&self, state: StateId) -> TokenStream;
    /// `state` has no transition for what comes next.
    fn on_mismatch(&self, state: StateId) -> TokenStream;
    /// `state` has no transitions at all.
    fn in_leaf(&self, state: StateId) -> TokenStream;
    /// Runs in `state` when there is a byte to read, before its arms are tried.
    fn shortcut(&self, _state: StateId) -> TokenStream {
        TokenStream::new()
    }
    /// Runs before `pos` moves along a transition.
    fn leave(&self, _from: StateId, _to: StateId) -> TokenStream {
        TokenStream::new()
    }
    /// A comment for the state's code.
    fn describe(&self, state: StateId) -> Option<String>;
}

/// The numbers of the classes that states with many ranges switch on.
pub(super) struct ByteClasses(Vec<usize>);

impl ByteClasses {
    pub fn new(jumps: &Jumps) -> Self {
        let arms = jumps
            .states
            .iter()
            .filter(|state| state.by_class)
            .flat_map(|state| &state.arms);
        let mut sets: Numbering<usize, _> = Numbering::new();
        for arm in arms {
            sets.id(if let Test::Bytes(set) = arm.test {
                set
            } else {
                !ByteSet::ASCII
            });
        }
        let mut numbers = Numbering::new();
        let class = |byte| {
            numbers.id(sets
                .values
                .iter()
                .map(|set| set.contains(byte))
                .collect::<Vec<_>>())
        };
        Self((0..=u8::MAX).map(class).collect())
    }

    pub fn declare(&self, jumps: &Jumps) -> Option<Array> {
        jumps
            .states
            .iter()
            .any(|state| state.by_class)
            .then(|| Array::new("CLASS", self.0.iter().map(|&class| class as u64)))
    }

    fn pattern(&self, set: ByteSet) -> TokenStream {
        let classes: ByteSet = set
            .iter()
            .map(|byte| self.0[usize::from(byte)] as u8)
            .collect();
        tokens(
            &classes
                .iter()
                .map(|class| class.to_string())
                .collect::<Vec<_>>()
                .join("|"),
        )
    }
}

pub(super) struct RoutineEmitter<'a> {
    pub emitter: Emitter,
    pub jumps: &'a Jumps,
    pub classes: &'a ByteClasses,
    pub routine: &'a Routine,
    pub exits: &'a dyn Exits,
    /// With several entries, an expression that gives the index of the right one.
    pub entry: TokenStream,
}

impl RoutineEmitter<'_> {
    pub fn body(&self) -> TokenStream {
        let switch = has_switch(&self.routine.flow).then(|| quote!(let mut way: u32;));
        let code = self.sequence(&self.routine.flow);
        quote!(#switch #code)
    }

    fn sequence(&self, flows: &[Flow]) -> TokenStream {
        flows.iter().map(|flow| self.flow(flow)).collect()
    }

    fn flow(&self, flow: &Flow) -> TokenStream {
        match flow {
            Flow::Block { next, body } => {
                let (label, body) = (block_label(*next), self.sequence(body));
                quote!(#label: { #body })
            }
            Flow::Loop { head, body } => {
                let (label, body) = (loop_label(*head), self.sequence(body));
                quote!(#label: loop { #body })
            }
            Flow::Switch { cases } => {
                let arms = cases
                    .iter()
                    .map(|(node, jump)| (number(node.0), self.jump(jump)));
                switch(&quote!(way), arms.collect())
            }
            Flow::Node { node, jumps } if node.index() == self.jumps.states.len() => {
                let mut jumps = jumps.iter();
                let arms = self
                    .routine
                    .entries
                    .iter()
                    .enumerate()
                    .map(|(index, &to)| (number(index), self.go(to, &mut jumps)));
                switch(&self.entry, arms.collect())
            }
            Flow::Node { node, jumps } => self.state(StateId::new(node.index()), jumps),
        }
    }

    fn jump(&self, jump: &Jump) -> TokenStream {
        let mut code = TokenStream::new();
        if let Some(node) = jump.select {
            let node = number(node.0);
            code = quote!(way = #node;);
        }
        code.extend(match &jump.way {
            Way::Break(node) => {
                let label = block_label(*node);
                quote!(break #label;)
            }
            Way::Continue(node) => {
                let label = loop_label(*node);
                quote!(continue #label;)
            }
            Way::Inline(flows) => self.sequence(flows),
            Way::Fall => TokenStream::new(),
        });
        code
    }

    /// The way to `to`, which takes the next of `jumps` unless it is a leaf.
    fn go(&self, to: StateId, jumps: &mut std::slice::Iter<Jump>) -> TokenStream {
        if self.jumps.states[to].is_leaf() {
            let stop = self.exits.in_leaf(to);
            return quote!(#stop;);
        }
        jumps.next().map(|jump| self.jump(jump)).unwrap_or_default()
    }

    /// The numbers of the classes of `set`, under a comment that spells it.
    fn class_pattern(&self, set: ByteSet) -> TokenStream {
        let comment = self
            .emitter
            .comments
            .then(|| self.emitter.comment(&byte_class(set)));
        let pattern = self.classes.pattern(set);
        quote!(#comment #pattern)
    }

    fn state(&self, state: StateId, jumps: &[Jump]) -> TokenStream {
        let plan = &self.jumps.states[state];
        let comment = self
            .exits
            .describe(state)
            .map(|text| self.emitter.comment(&text));
        let skip = plan
            .skip
            .map(skip_name)
            .map(|skip| quote!(pos = #skip(input, pos);));
        if plan.arms.is_empty() {
            let stop = self.exits.in_leaf(state);
            return quote!(#comment #skip #stop;);
        }

        let pattern = |set| {
            if plan.by_class {
                self.class_pattern(set)
            } else {
                byte_pattern(set)
            }
        };
        let (at_end, mismatch) = (self.exits.at_end(state), self.exits.on_mismatch(state));
        let (mut arms, mut wide_arms) = (TokenStream::new(), TokenStream::new());
        let mut jumps = jumps.iter();
        for arm in &plan.arms {
            let (leave, go) = (self.exits.leave(state, arm.to), self.go(arm.to, &mut jumps));
            match &arm.test {
                Test::Bytes(set) => {
                    let pattern = pattern(*set);
                    arms.extend(quote!(#pattern => { #leave pos += 1; #go }));
                }
                Test::AnyWide => {
                    let pattern = pattern(!ByteSet::ASCII);
                    arms.extend(quote!(#pattern => { #leave pos += width(input[pos]); #go }));
                }
                Test::Wide(classes) => {
                    let classes = classes.iter().map(|class| number(class.0));
                    wide_arms.extend(quote!(#(#classes)|* => { #leave pos = next; #go }));
                }
            }
        }
        if !wide_arms.is_empty() {
            let pattern = pattern(!ByteSet::ASCII);
            arms.extend(quote! {
                #pattern => {
                    let (code, next) = decode(input, pos);
                    match wide_class(code) { #wide_arms _ => #mismatch, }
                }
            });
        }
        let shortcut = self.exits.shortcut(state);
        let subject = if plan.by_class {
            quote!(CLASS[input[pos] as usize])
        } else {
            quote!(input[pos])
        };
        quote! {
            #comment #skip
            if pos >= input.len() { #at_end; }
            #shortcut
            match #subject { #arms _ => #mismatch, }
        }
    }
}

/// A `match` whose last arm takes whatever is left, or the code of its only arm.
fn switch(
    subject: &TokenStream,
    mut arms: Vec<(proc_macro2::Literal, TokenStream)>,
) -> TokenStream {
    let last = arms.pop().map(|arm| arm.1).unwrap_or_default();
    if arms.is_empty() {
        return last;
    }
    let arms = arms.iter().map(|(value, code)| quote!(#value => { #code }));
    quote!(match #subject { #(#arms)* _ => { #last } })
}

fn has_switch(flows: &[Flow]) -> bool {
    flows.iter().any(|flow| match flow {
        Flow::Switch { .. } => true,
        Flow::Block { body, .. } | Flow::Loop { body, .. } => has_switch(body),
        Flow::Node { jumps, .. } => jumps
            .iter()
            .any(|jump| matches!(&jump.way, Way::Inline(flows) if has_switch(flows))),
    })
}

fn block_label(node: NodeId) -> TokenStream {
    label(&format!("to_{}", node.0))
}

fn loop_label(node: NodeId) -> TokenStream {
    label(&format!("state_{}", node.0))
}
