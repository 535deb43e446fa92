//! Structured control flow as labelled blocks and loops.
//!
//! They are not indented, so that they read like code with `goto`. The code of state 5 follows the
//! brace that closes the block `'state_5`, and a jump back to it continues the loop `'again_5`.

use super::code::{Lines, block, flat_block};
use crate::plan::flow::{Branch, Flow, Jump, NodeId};

/// Writes the code of one node, which has a jump for each of its edges.
type NodeWriter<'a> = &'a dyn Fn(&mut Lines, NodeId, &[Jump]);

pub(super) fn statements(flows: &[Flow], add_node: NodeWriter) -> String {
    let mut lines = Lines::default();
    if has_dispatch(flows) {
        lines.add("// A cycle with several ways in is entered at the state that this names.");
        lines.add("let mut target: u32;");
    }
    add_flows(&mut lines, flows, add_node);
    lines.0
}

fn add_flows(lines: &mut Lines, flows: &[Flow], add_node: NodeWriter) {
    for flow in flows {
        match flow {
            Flow::Block { next, body } => {
                add_nested(lines, &format!("'state_{}:", next.0), body, add_node);
            }
            Flow::Loop { head, body } => {
                add_nested(lines, &format!("'again_{}: loop", head.0), body, add_node);
            }
            Flow::Dispatch { cases } => {
                let mut arms = Vec::new();
                for (node, jump) in cases {
                    arms.push((node.0.to_string(), jump_statements(jump)));
                }
                lines.add(&switch("target", &arms));
            }
            Flow::Node { node, jumps } => add_node(lines, *node, jumps),
        }
    }
}

/// The body is written in place, since copying it at each level would be quadratic.
fn add_nested(lines: &mut Lines, head: &str, body: &[Flow], add_node: NodeWriter) {
    let empty = flat_block(head, "");
    let (opening, closing) = empty.split_once("\n\n").unwrap_or_default();
    lines.add(opening);
    add_flows(lines, body, add_node);
    lines.add(closing);
}

pub(super) fn jump_statements(jump: &Jump) -> String {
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
pub(super) fn match_arm(pattern: &str, statements: &str) -> String {
    let statements = statements.trim_end();
    match statements.strip_suffix(';') {
        None if statements.is_empty() => format!("{pattern} => {{}}"),
        Some(only) if !only.contains('\n') => format!("{pattern} => {only},"),
        _ => block(&format!("{pattern} =>"), statements),
    }
}

/// A `match` whose last arm takes whatever is left, or the statements of its only arm.
pub(super) fn switch(subject: &str, arms: &[(String, String)]) -> String {
    match arms {
        [] => String::new(),
        [(_, only)] => only.clone(),
        [others @ .., (_, last)] => {
            let mut lines = Lines::default();
            for (pattern, statements) in others {
                lines.add(&match_arm(pattern, statements));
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
