//! Direct jumps: a routine becomes labelled blocks and loops, over the variables `input` and `pos`.

use super::array::Array;
use super::code::{Lines, alternatives, block, byte, byte_class, byte_pattern};
use super::flow::{self, jump_statements, match_arm, switch};
use super::{Audience, self_loops};
use crate::link::Engine;
use crate::plan::byte_set::ByteSet;
use crate::plan::flow::Jump;
use crate::plan::jumps::{ArmTest, JumpState, Routine};
use dfagen_theory::StateId;

/// What a routine does besides moving from state to state.
pub(super) trait Exits {
    /// An expression that leaves the routine, for when the input ends in `state`.
    fn at_end(&self, state: StateId) -> String;
    /// The same for when `state` has no transition for what comes next.
    fn on_mismatch(&self, state: StateId) -> String;
    /// The same for a `state` that has no transitions at all.
    fn in_leaf(&self, state: StateId) -> String;
    /// Statements that run in `state` when there is a byte to read, before its arms are tried.
    fn shortcut(&self, _state: StateId) -> String {
        String::new()
    }
    /// Statements that run before `pos` moves along a transition.
    fn on_leaving(&self, _from: StateId, _to: StateId) -> String {
        String::new()
    }
    /// A comment line for the code of `state`.
    fn comment(&self, _state: StateId) -> String {
        String::new()
    }
}

pub(super) struct RoutineEmitter<'a> {
    pub routine: &'a Routine,
    pub exits: &'a dyn Exits,
    /// With several entries, an expression for the index of the right one.
    pub entry: &'a str,
    pub audience: Audience,
}

impl RoutineEmitter<'_> {
    /// The statements of the routine. The tables that they need are added to `engine`.
    pub fn statements(&self, engine: &mut Engine) -> String {
        let classes = Array::by_byte("CLASS", &|byte| {
            self.routine.classes[usize::from(byte)].into()
        });
        classes.define(
            engine,
            "Bytes of one class are alike for the states that test the class.",
        );
        flow::statements(&self.routine.flow, &|lines, node, jumps| {
            if !self.routine.is_root(node) {
                return self.add_state(lines, StateId(node.0), jumps);
            }
            let mut jumps = jumps.iter();
            let mut arms = Vec::new();
            for (index, &to) in self.routine.entries.iter().enumerate() {
                arms.push((index.to_string(), self.go_to(to, &mut jumps)));
            }
            lines.add(&switch(self.entry, &arms));
        })
    }

    /// The statements that go on in `to`. They take the next of `jumps`, unless that is a leaf.
    fn go_to(&self, to: StateId, jumps: &mut std::slice::Iter<Jump>) -> String {
        if self.routine.states[to].is_leaf() {
            return self.exits.in_leaf(to) + ";";
        }
        jumps.next().map(jump_statements).unwrap_or_default()
    }

    fn add_state(&self, lines: &mut Lines, state: StateId, jumps: &[Jump]) {
        let plan = &self.routine.states[state];
        lines.add(&self.exits.comment(state));
        if let Some(run) = plan.skip {
            lines.add(&format!("pos = {};", self_loops::skip(run, "pos")));
        }
        if plan.arms.is_empty() {
            lines.add(&(self.exits.in_leaf(state) + ";"));
            return;
        }

        let at_end = self.exits.at_end(state);
        let mismatch = self.exits.on_mismatch(state);
        let shortcut = self.exits.shortcut(state);
        let mut jumps = jumps.iter();
        let mut transition = |to: StateId, advance: &str| {
            let mut statements = Lines::default();
            statements.add(&self.exits.on_leaving(state, to));
            statements.add(advance);
            statements.add(&self.go_to(to, &mut jumps));
            statements.0
        };
        let is_plain = at_end == mismatch
            && shortcut.is_empty()
            && self.exits.on_leaving(state, plan.arms[0].to).is_empty();
        if let Some(only) = only_byte(plan).filter(|_| is_plain) {
            let is_next = format!("pos < input.len() && input[pos] == {}", byte(only));
            let statements = transition(plan.arms[0].to, "pos += 1;");
            let (first, rest) = statements.split_once('\n').unwrap_or_default();
            lines.add(&format!(
                "if {is_next} {{ {first} }}\telse {{ {mismatch}; }}"
            ));
            lines.add(rest);
            return;
        }

        let mut arms = Lines::default();
        let mut wide_arms = Lines::default();
        let mut after_match = String::new();
        for arm in &plan.arms {
            match &arm.test {
                // With the jump of its only arm after it, a `match` fits on one line.
                ArmTest::Bytes(set) if is_plain && plan.arms.len() == 1 => {
                    let statements = transition(arm.to, "pos += 1;");
                    let (first, rest) = statements.split_once('\n').unwrap_or_default();
                    arms.add(&match_arm(&self.pattern(plan, *set), first));
                    rest.clone_into(&mut after_match);
                }
                ArmTest::Bytes(set) => {
                    arms.add(&match_arm(
                        &self.pattern(plan, *set),
                        &transition(arm.to, "pos += 1;"),
                    ));
                }
                ArmTest::AnyWide => {
                    let statements = transition(arm.to, "pos += utf8_length(input[pos]);");
                    arms.add(&match_arm(
                        &self.pattern(plan, ByteSet::NOT_ASCII),
                        &statements,
                    ));
                }
                ArmTest::Wide(classes) => {
                    let classes: Vec<String> =
                        classes.iter().map(|class| class.0.to_string()).collect();
                    let statements = transition(arm.to, "pos = next;");
                    wide_arms.add(&match_arm(&alternatives(&classes), &statements));
                }
            }
        }
        let otherwise = format!("_ => {mismatch},");
        if !wide_arms.0.is_empty() {
            wide_arms.add(&otherwise);
            let by_class = block("match wide_class(code)", &wide_arms.0);
            let statements = format!("let (code, next) = decode(input, pos);\n{by_class}");
            arms.add(&match_arm(
                &self.pattern(plan, ByteSet::NOT_ASCII),
                &statements,
            ));
        }
        arms.add(&otherwise);
        lines.add(&format!("if pos >= input.len() {{ {at_end}; }}"));
        lines.add(&shortcut);
        let subject = if plan.by_class {
            "CLASS[input[pos] as usize]"
        } else {
            "input[pos]"
        };
        lines.add(&block(&format!("match {subject}"), &arms.0));
        lines.add(&after_match);
    }

    /// The pattern with which `state` tests for `set`. Numbers of classes get a comment.
    fn pattern(&self, state: &JumpState, set: ByteSet) -> String {
        if !state.by_class {
            return byte_pattern(set);
        }
        let mut classes = ByteSet::EMPTY;
        for byte in set.iter() {
            classes.insert(self.routine.classes[usize::from(byte)]);
        }
        let classes: Vec<String> = classes.iter().map(|class| class.to_string()).collect();
        match self.audience {
            Audience::People => format!("// {}\n{}", byte_class(set), alternatives(&classes)),
            Audience::Compiler => alternatives(&classes),
        }
    }
}

/// The one byte on which `state` goes on, if there is just one.
fn only_byte(state: &JumpState) -> Option<u8> {
    match &state.arms[..] {
        [only] => match only.test {
            ArmTest::Bytes(set) if set.len() == 1 => set.iter().next(),
            _ => None,
        },
        _ => None,
    }
}
