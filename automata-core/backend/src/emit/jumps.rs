//! Direct jumps: a routine becomes labelled blocks and loops, over the variables `input` and `pos`.
//!
//! They are not indented, so that they read like code with `goto`. The code of state 5 follows the
//! brace that closes the block `'state_5`, and a jump back to it continues the loop `'again_5`.

use super::array::Array;
use super::code::{Lines, alternatives, block, byte, byte_class, byte_pattern, flat_block};
use super::{Audience, self_loops};
use crate::link::Engine;
use crate::plan::byte_set::ByteSet;
use crate::plan::flow::{Branch, Flow, Jump};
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
        let mut lines = Lines::default();
        if has_dispatch(&self.routine.flow) {
            lines.add("// A cycle with several ways in is entered at the state that this names.");
            lines.add("let mut target: u32;");
        }
        self.add_flows(&mut lines, &self.routine.flow);
        lines.0
    }

    fn add_flows(&self, lines: &mut Lines, flows: &[Flow]) {
        for flow in flows {
            match flow {
                Flow::Block { next, body } => {
                    self.add_nested(lines, &format!("'state_{}:", next.0), body);
                }
                Flow::Loop { head, body } => {
                    self.add_nested(lines, &format!("'again_{}: loop", head.0), body);
                }
                Flow::Dispatch { cases } => {
                    let mut arms = Vec::new();
                    for (node, jump) in cases {
                        arms.push((node.0 as usize, jump_statements(jump)));
                    }
                    lines.add(&switch("target", &arms));
                }
                Flow::Node { node, jumps } if self.routine.is_root(*node) => {
                    let mut jumps = jumps.iter();
                    let mut arms = Vec::new();
                    for (index, &to) in self.routine.entries.iter().enumerate() {
                        arms.push((index, self.go_to(to, &mut jumps)));
                    }
                    lines.add(&switch(self.entry, &arms));
                }
                Flow::Node { node, jumps } => self.add_state(lines, StateId(node.0), jumps),
            }
        }
    }

    /// The body is written in place, since copying it at each level would be quadratic.
    fn add_nested(&self, lines: &mut Lines, head: &str, body: &[Flow]) {
        let empty = flat_block(head, "");
        let (opening, closing) = empty.split_once("\n\n").unwrap_or_default();
        lines.add(opening);
        self.add_flows(lines, body);
        lines.add(closing);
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

fn jump_statements(jump: &Jump) -> String {
    let mut lines = Lines::default();
    if let Some(node) = jump.select {
        lines.add(&format!("target = {};", node.0));
    }
    match jump.branch {
        Branch::Break(node) => lines.add(&format!("break 'state_{};", node.0)),
        Branch::Continue(node) => lines.add(&format!("continue 'again_{};", node.0)),
        Branch::Fall => {}
    }
    lines.0
}

/// An arm that runs `statements`, of which there may be any number.
fn match_arm(pattern: &str, statements: &str) -> String {
    let statements = statements.trim_end();
    match statements.strip_suffix(';') {
        None if statements.is_empty() => format!("{pattern} => {{}}"),
        Some(only) if !only.contains('\n') => format!("{pattern} => {only},"),
        _ => block(&format!("{pattern} =>"), statements),
    }
}

/// A `match` on numbers whose last arm takes whatever is left, or the statements of its only arm.
fn switch(subject: &str, arms: &[(usize, String)]) -> String {
    match arms {
        [] => String::new(),
        [(_, only)] => only.clone(),
        [others @ .., (_, last)] => {
            let mut lines = Lines::default();
            for (number, statements) in others {
                lines.add(&match_arm(&number.to_string(), statements));
            }
            lines.add(&match_arm("_", last));
            block(&format!("match {subject}"), &lines.0)
        }
    }
}

fn has_dispatch(flows: &[Flow]) -> bool {
    flows.iter().any(|flow| match flow {
        Flow::Dispatch { .. } => true,
        Flow::Block { body, .. } | Flow::Loop { body, .. } => has_dispatch(body),
        Flow::Node { .. } => false,
    })
}
