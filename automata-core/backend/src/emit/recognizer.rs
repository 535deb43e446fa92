//! The engine of a function that reads its whole input. Its `run` tells whether that is in the
//! language, or for a `match` gives the index of an arm.

use super::array::Array;
use super::code::{Lines, SOFT_BREAK, byte_string, function, printable};
use super::jumps::{Exits, RoutineEmitter};
use super::{Emitter, self_loops, unicode, walk};
use crate::link::Engine;
use crate::plan::fixed_length::FixedLength;
use crate::plan::recognizer::{EngineResult, RecognizerPlan, RecognizerSteps};
use crate::plan::walk::Walk;
use crate::signature::Returns;
use dfagen_theory::id::Id;
use dfagen_theory::{StateId, Tag};

impl RecognizerPlan {
    /// The answer for input that ends in a state with `tag`.
    fn answer_for(&self, tag: Option<Tag>) -> String {
        match self.answer {
            EngineResult::Bool => tag.is_some().to_string(),
            EngineResult::Arm { arms } => tag.map_or(arms, Id::index).to_string(),
        }
    }
}

impl Exits for RecognizerPlan {
    fn at_end(&self, state: StateId) -> String {
        format!("return {}", self.answer_for(self.dfa.tags[state]))
    }

    fn on_mismatch(&self, _: StateId) -> String {
        format!("return {}", self.answer_for(None))
    }

    fn in_leaf(&self, state: StateId) -> String {
        match (self.dfa.tags[state], self.answer) {
            (None, _) => self.on_mismatch(state),
            (Some(_), EngineResult::Bool) => "return pos == input.len()".to_owned(),
            (tag, EngineResult::Arm { .. }) => {
                let (yes, no) = (self.answer_for(tag), self.answer_for(None));
                format!("return if pos == input.len() {{ {yes} }} else {{ {no} }}")
            }
        }
    }

    fn comment(&self, state: StateId) -> String {
        match self.state_names.get(state.index()) {
            Some(names) if !names.is_empty() => format!("// In {}.", printable(names)),
            _ => String::new(),
        }
    }
}

impl Emitter<'_> {
    pub(super) fn recognizer(&mut self, plan: &RecognizerPlan, returns: &Returns) {
        let constness = self.constness();
        let engine = &mut self.engine;
        unicode::define_classes(engine, &plan.dfa, plan.code_points.as_ref());
        let body = match &plan.steps {
            RecognizerSteps::Jumps(routine, loops) => {
                self_loops::define(engine, loops);
                let emitter = RoutineEmitter {
                    routine,
                    exits: plan,
                    entry: "",
                    audience: self.audience,
                };
                format!("let mut pos = 0;\n{}", emitter.statements(engine))
            }
            RecognizerSteps::Table(walk) => {
                walk::define(engine, walk, &plan.dfa);
                let statement = walk::statement(walk, &plan.dfa, "START");
                format!("{statement}\n{}", answer_in_state(engine, plan, walk))
            }
            RecognizerSteps::FixedLength(fixed, walk) => {
                walk::define(engine, walk, &plan.dfa);
                fixed_length_check(plan, fixed, walk)
            }
        };
        let output = if plan.answer == EngineResult::Bool {
            "bool"
        } else {
            "usize"
        };
        let signature = format!("pub {constness}fn run(input: &[u8]) -> {output}");
        engine.add_entry(function(&signature, &body));
        self.function_around_run(returns, false);
    }
}

/// An expression for the answer when a walk has ended in `state`.
fn answer_in_state(engine: &mut Engine, plan: &RecognizerPlan, walk: &Walk) -> String {
    let EngineResult::Arm { arms } = plan.answer else {
        return walk::accepts(walk, "state");
    };
    let mut arm_of_code = vec![arms as u64; walk.table.code_count()];
    for state in walk.codes.ids() {
        if let Some(tag) = plan.dfa.tags[state] {
            arm_of_code[walk.codes[state] as usize] = tag.0.into();
        }
    }
    let array = Array::new("ARMS", arm_of_code);
    array.define(engine, "For each state, the arm that it accepts for.");
    format!("{} as usize", array.get("current(state) as usize"))
}

fn fixed_length_check(plan: &RecognizerPlan, fixed: &FixedLength, walk: &Walk) -> String {
    let length = fixed.length;
    let mut lines = Lines::default();
    if fixed.has_wide {
        lines.add("// Characters beyond ASCII make a word longer.");
        let accepts = walk::accepts(walk, "state");
        let walk = walk::statement(walk, &plan.dfa, "START");
        lines.add(&format!(
            "if input.len() > {length} {{\n{walk}\nreturn {accepts};\n}}"
        ));
    }
    lines.add(&format!("if input.len() != {length} {{ return false; }}"));

    for (index, all_bounds) in fixed.blocks.iter().enumerate() {
        let mut fits = String::new();
        for bounds in all_bounds {
            let (low, high) = (byte_string(&bounds.low), byte_string(&bounds.high));
            let test = format!("bytes.between({low}, {high})");
            fits = if fits.is_empty() {
                test
            } else {
                format!("{fits}{SOFT_BREAK}.or({test})")
            };
        }
        let and_earlier = if index > 0 { ".and(fits)" } else { "" };
        lines.add(&format!("let bytes = Vector::new(&block(input, {index}));"));
        lines.add(&format!("let fits = {fits}{and_earlier};"));
    }

    lines.add("let fits = fits.bits() == 0xFFFF;");
    for stretch in &fixed.stretches {
        lines.add("// These bytes depend on each other.");
        let mut from = walk.codes[stretch.from].to_string();
        for place in stretch.places.clone() {
            lines.add(&format!(
                "let state = step(&TABLE, {from}, input[{place}]);"
            ));
            "state".clone_into(&mut from);
        }
        lines.add(&format!(
            "let fits = fits & (current(state) == {});",
            walk.codes[stretch.to]
        ));
    }
    lines.add("fits");
    lines.0
}
