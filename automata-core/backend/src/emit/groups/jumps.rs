//! The statements that fill `tags` by direct jumps.

use super::LOOP_PREFIX;
use crate::emit::code::{Lines, alternatives, block, byte_pattern, flat_block};
use crate::emit::flow::{self, jump_statements, switch};
use crate::emit::self_loops;
use crate::plan::flow::Jump;
use crate::plan::groups::distinct_entries;
use crate::plan::groups::jumps::{Advance, GroupArm, GroupJumps};
use dfagen_theory::StateId;
use dfagen_theory::groups::{Ending, OperationsId, TaggedDfa};

type Jumps<'a> = std::slice::Iter<'a, Jump>;

struct JumpWriter<'a> {
    tagged: &'a TaggedDfa,
    plan: &'a GroupJumps,
    wide_class: &'a str,
}

pub(super) fn statements(tagged: &TaggedDfa, plan: &GroupJumps, wide_class: &str) -> String {
    let writer = JumpWriter {
        tagged,
        plan,
        wide_class,
    };
    let jumps = flow::statements(&plan.flow, &|lines, node, jumps| match node.0 {
        0 => lines.add(&writer.entry(&mut jumps.iter())),
        state => writer.add_state(lines, StateId(state), &mut jumps.iter()),
    });
    format!(
        "let (mut pos, mut tags) = (start, [usize::MAX; {}]);\n{}",
        tagged.registers,
        flat_block("'done:", &jumps)
    )
}

impl JumpWriter<'_> {
    fn entry(&self, jumps: &mut Jumps) -> String {
        let mut arms = Vec::new();
        for (entry, neighbors) in distinct_entries(self.tagged) {
            let numbers: Vec<String> = neighbors
                .iter()
                .map(|&one| (one as u8).to_string())
                .collect();
            arms.push((alternatives(&numbers), self.go_to(entry, jumps)));
        }
        switch("neighbor_before(input, start)", &arms)
    }

    fn add_state(&self, lines: &mut Lines, id: StateId, jumps: &mut Jumps) {
        let state = &self.plan.states[id];
        let can_end = !self.tagged.states[id].endings.is_empty();
        let has_arms = !state.arms.is_empty() || !state.wide_arms.is_empty();
        if let Some(run) = state.skip.filter(|_| has_arms) {
            // Where the match cannot end, a byte that ends the run comes first.
            let input = if can_end { "&input[..end]" } else { "input" };
            let skip = self_loops::skip(run, "pos").replace("input", input);
            lines.add(&format!("pos = {LOOP_PREFIX}{skip};"));
        }
        if !has_arms {
            return lines.add(&self.finish(id));
        }
        if can_end {
            lines.add(&block("if pos >= end", &self.finish(id)));
        }

        let mut wide_arms = Vec::new();
        for arm in &state.wide_arms {
            let classes: Vec<String> = arm.test.iter().map(|class| class.0.to_string()).collect();
            wide_arms.push((alternatives(&classes), self.take(arm, jumps)));
        }
        let mut arms = Vec::new();
        if !wide_arms.is_empty() {
            let class = format!("{}(decode(input, pos).0)", self.wide_class);
            arms.push(("0x80..".to_owned(), switch(&class, &wide_arms)));
        }
        for arm in &state.arms {
            arms.push((byte_pattern(arm.test), self.take(arm, jumps)));
        }
        lines.add(&switch("input[pos]", &arms));
    }

    fn take<Test>(&self, arm: &GroupArm<Test>, jumps: &mut Jumps) -> String {
        let mut lines = self.assignments(arm.edge.operations, "pos");
        match arm.advance {
            _ if self.tagged.states[arm.edge.to].moves.is_empty() => {}
            Advance::Bytes(length) => lines.add(&format!("pos += {length};")),
            Advance::Character => lines.add("pos = after_character(input, pos);"),
        }
        lines.add(&self.go_to(arm.edge.to, jumps));
        lines.0
    }

    /// The statements that go on in `to`. They take the next of `jumps`, unless that has no moves.
    fn go_to(&self, to: StateId, jumps: &mut Jumps) -> String {
        if self.tagged.states[to].moves.is_empty() {
            return self.finish(to);
        }
        jumps.next().map(jump_statements).unwrap_or_default()
    }

    /// The statements for a match that ends in `state`.
    fn finish(&self, state: StateId) -> String {
        let mut arms = Vec::new();
        for &Ending { after, operations } in &self.tagged.states[state].endings {
            let pattern = format!("next if {:#09b} >> next & 1 == 1", after.bits());
            arms.push((pattern, self.assignments(operations, "end").0));
        }
        let mut lines = Lines::default();
        lines.add(&switch("neighbor_after(input, end)", &arms));
        lines.add("break 'done;");
        lines.0
    }

    fn assignments(&self, operations: OperationsId, position: &str) -> Lines {
        let mut lines = Lines::default();
        for assignment in &self.tagged.operations[operations] {
            let from = assignment.from.map(|from| format!("tags[{}]", from.0));
            let from = from.as_deref().unwrap_or(position);
            lines.add(&format!("tags[{}] = {from};", assignment.to.0));
        }
        lines
    }
}
