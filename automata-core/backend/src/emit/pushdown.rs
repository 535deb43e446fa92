//! A deterministic pushdown automaton, as an arm a move. It uses `alloc`.

use super::Emitter;
use super::array::Width;
use super::code::{Lines, block, join, list, printable};
use super::symbols::class_pattern;
use crate::plan::pushdown::PushdownPlan;
use dfagen_theory::pushdown::{Acceptance, Pushdown, PushdownMove, StackId};
use dfagen_theory::{ClassId, StateId};

impl Emitter<'_> {
    pub(super) fn pushdown(&mut self, plan: &PushdownPlan) {
        let automaton = &plan.automaton;
        let mut arms = Lines::default();
        for next in &automaton.moves {
            arms.add(&move_arm(automaton, next));
        }
        let accepts = match &automaton.acceptance {
            Acceptance::EmptyStack if plan.own_states == automaton.names.len() => {
                "stack.is_empty()".to_owned()
            }
            Acceptance::EmptyStack => format!("stack.is_empty() && state < {}", plan.own_states),
            Acceptance::FinalState(states) => is_one_of(states),
        };
        let body = format!(
            "let mut stack: Vec<{width}> = Vec::from([{bottom}]);
            let mut state: u32 = {start};
            let mut next = classes.next();
            while !(next.is_none() && {accepts}) {{
                state = match (state, next, stack.as_slice()) {{
                    {arms}_ => return false,
                }};
            }}
            true",
            width = Width::of(automaton.stack_names.len() as u64),
            bottom = list(&bottom_first(&automaton.stack)),
            start = automaton.start.0,
            arms = arms.0,
        );
        self.engine.add_entry("extern crate alloc;".to_owned());
        self.engine
            .add_entry("use self::alloc::vec::Vec;".to_owned());
        let signature = "pub fn run(mut classes: impl Iterator<Item = usize>) -> bool";
        self.engine.add_entry(block(signature, &body));
        self.function_on_classes(&plan.alphabet);
    }
}

/// An expression for whether `state` is one of `states`.
pub(super) fn is_one_of(states: &[StateId]) -> String {
    let numbers: Vec<String> = states.iter().map(|state| state.0.to_string()).collect();
    format!("[{}].contains(&state)", list(&numbers))
}

/// The numbers of stack symbols in the order of a `Vec`, in which the top is last.
fn bottom_first(word: &[StackId]) -> Vec<String> {
    word.iter()
        .rev()
        .map(|symbol| symbol.0.to_string())
        .collect()
}

fn move_arm(automaton: &Pushdown<Vec<ClassId>>, next: &PushdownMove<Vec<ClassId>>) -> String {
    let spell = |word: &[StackId]| {
        let names: Vec<String> = word
            .iter()
            .map(|&symbol| automaton.stack_names[symbol].clone())
            .collect();
        if names.is_empty() {
            "ε".to_owned()
        } else {
            join(&names, " ")
        }
    };
    let (from, to) = (&automaton.names[next.from], &automaton.names[next.to]);
    let comment = printable(&format!(
        "{from} -> {to}: {} / {}",
        spell(&next.pop),
        spell(&next.push)
    ));

    // What the move would pop and then push again stays where it is.
    let popped = bottom_first(&next.pop);
    let pushed = bottom_first(&next.push);
    let mut kept = 0;
    while kept < popped.len() && pushed.get(kept) == Some(&popped[kept]) {
        kept += 1;
    }
    let mut body = Lines::default();
    if kept < popped.len() {
        body.add(&format!(
            "stack.truncate(stack.len() - {});",
            popped.len() - kept
        ));
    }
    if kept < pushed.len() {
        body.add(&format!("stack.extend([{}]);", list(&pushed[kept..])));
    }
    let mut class = "_".to_owned();
    if !next.read.is_empty() {
        class = format!("Some({})", class_pattern(&next.read));
        body.add("next = classes.next();");
    }
    body.add(&next.to.0.to_string());
    let mut stack = popped;
    stack.insert(0, "..".to_owned());
    block(
        &format!(
            "// {comment}\n({}, {class}, [{}]) =>",
            next.from.0,
            list(&stack)
        ),
        &body.0,
    )
}
