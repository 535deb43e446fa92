//! A walk: running a table through a whole input, and looking at the state only now and then.

use super::byte_dfa::ByteDfa;
use super::byte_set::ByteSet;
use super::code_points::CodePointMap;
use super::self_loops::vector_skip;
use super::table::{Layout, TableEntry, TableRow, TransitionTable};
use super::vector_test::VectorTest;
use super::{Choice, Choices, EnginePlan, ItemPlan, Target};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{MinimalDfa, StateId, graph};

/// How many states may skip ahead on long input. Each costs a comparison between stretches.
const MAX_SKIPPING: usize = 6;

pub(crate) struct Walk {
    pub table: TransitionTable,
    /// The code of each state in the table.
    pub codes: IdVec<StateId, u64>,
    /// The states that accept have the highest codes, from this one's on.
    pub first_accepting: Option<StateId>,
    /// The state that accepts whatever follows.
    pub sink: Option<StateId>,
    /// The states that skip a run of their self-loop on long input, each with its test.
    pub skips: Vec<(StateId, VectorTest)>,
    /// Whether long input is walked in several places at once.
    pub has_lanes: bool,
}

impl Walk {
    /// A `const fn` gets no path for long input, since it could not take one.
    pub fn new(dfa: &ByteDfa, is_const: bool) -> Self {
        let mut order: Vec<StateId> = dfa.tags.ids().collect();
        order.order_by(|&state| dfa.tags[state]);
        let (table, codes) = lay_out(dfa, &order);

        let mut first_accepting = None;
        let mut sink = None;
        let mut skips = Vec::new();
        for &state in &order {
            if dfa.tags[state].is_some() {
                first_accepting.get_or_insert(state);
            }
            if dfa.transitions[state].iter().all(|next| next.to != state) {
                continue;
            }
            let self_loop = dfa.self_loop(state);
            if self_loop == ByteSet::ALL {
                sink.get_or_insert(state);
            }
            if !is_const && let Some(test) = vector_skip(self_loop) {
                skips.push((state, test));
            }
        }
        // The more bytes a state loops on, the longer its runs tend to be.
        skips.order_by(|(state, _)| (!dfa.self_loop(*state)).len());
        skips.truncate(MAX_SKIPPING);

        // A shift takes one cycle, which leaves no waiting for other lanes to fill.
        let has_slow_steps = matches!(table.layout, Layout::Rotate(_) | Layout::Dense { .. });
        let can_be_long = || !graph::cycles(&dfa.successors()).is_empty();
        Self {
            has_lanes: !is_const && !dfa.decodes() && has_slow_steps && can_be_long(),
            table,
            codes,
            first_accepting,
            sink,
            skips,
        }
    }

    /// Adds the layout and the paths for long input to `choices`.
    pub fn describe(&self, choices: &mut Choices) {
        let (layout, reason) = match self.table.layout {
            Layout::Shift(_) | Layout::Rotate(_) => (
                "packed in a word for each byte",
                "All states fit in 64 bits, so a step waits for no load.",
            ),
            Layout::Dense { pairs: Some(_), .. } => (
                "two bytes a step",
                "A table for pairs of bytes fits in the first-level cache.",
            ),
            Layout::Dense { pairs: None, .. } => (
                "by byte classes",
                "A table for pairs of bytes would outgrow the first-level cache.",
            ),
            Layout::Sparse { .. } | Layout::Defaults(_) => (
                "with overlapping rows",
                "A plain table would be large and mostly empty.",
            ),
        };
        choices.add(layout, reason);
        if !self.skips.is_empty() {
            let reason = "Long runs in one state are skipped by vectors.";
            choices.add("skipping runs", reason);
        }
        if self.has_lanes {
            let reason = "Each step waits for the last, so long input is walked in four places.";
            choices.add("lanes on long input", reason);
        }
    }
}

/// The table whose rows are the dead state and then the states in `order`, and each state's code.
fn lay_out(dfa: &ByteDfa, order: &[StateId]) -> (TransitionTable, IdVec<StateId, u64>) {
    let mut row_of: IdVec<StateId, usize> = IdVec::filled(0, dfa.state_count());
    for (index, &state) in order.iter().enumerate() {
        row_of[state] = index + 1;
    }
    // On text, one more column leaves every state as it is. It serves the continuation bytes.
    let stay = dfa.class_count();
    let mut rows = vec![TableRow::new()];
    for &state in order {
        let mut row = TableRow::new();
        for next in &dfa.transitions[state] {
            row.push(TableEntry {
                column: next.class.index(),
                to: row_of[next.to],
            });
        }
        if dfa.is_text() {
            row.push(TableEntry {
                column: stay,
                to: row_of[state],
            });
        }
        rows.push(row);
    }

    // With one class of wide characters, that is class 0, and a lead byte takes its step.
    let lead = if dfa.decodes() { stay } else { 0 };
    let columns = dfa.class_count() + usize::from(dfa.is_text());
    let table = TransitionTable::fastest(&rows, columns, dfa.columns(lead, stay));
    let codes = row_of.iter().map(|&row| table.codes[row]).collect();
    (table, codes)
}

/// A recognizer that can stop and go on.
pub(crate) struct StreamPlan {
    pub dfa: ByteDfa,
    pub code_points: Option<CodePointMap>,
    pub walk: Walk,
    /// Whether the language has no word, so that the recognizer is dead from the start.
    pub is_empty: bool,
}

impl ItemPlan {
    /// The plan for a recognizer of the language of `minimal` that takes its input in chunks.
    pub fn stream(minimal: &MinimalDfa, target: Target) -> Self {
        let dfa = ByteDfa::new(minimal);
        let walk = Walk::new(&dfa, false);
        let back_end = Choice::new("table", "Only a table can stop and go on.");
        let mut choices = Choices::new(back_end, live_states(minimal));
        walk.describe(&mut choices);
        let plan = StreamPlan {
            code_points: dfa.code_point_map(),
            is_empty: minimal.is_empty(),
            dfa,
            walk,
        };
        Self::new(EnginePlan::Stream(plan), choices, target)
    }
}

/// The minimal DFA of the empty language has a start state, which does not count.
pub(super) fn live_states(minimal: &MinimalDfa) -> usize {
    if minimal.is_empty() {
        0
    } else {
        minimal.state_count()
    }
}
