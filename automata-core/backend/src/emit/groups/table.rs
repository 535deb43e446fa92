//! The statements that fill `tags` by a table. One more register holds the present position.

use crate::emit::array::Array;
use crate::emit::code::{array, list};
use crate::emit::dense::DenseStep;
use crate::plan::groups::{GroupSteps, distinct_entries, edge_id};
use dfagen_theory::groups::{OperationsId, TaggedDfa};
use dfagen_theory::id::Id;
use dfagen_theory::{Neighbor, StateId};

pub(super) fn statements(tagged: &TaggedDfa, steps: &GroupSteps, wide_class: &str) -> String {
    let (position, lists) = (tagged.registers, tagged.operations.len());
    let entry =
        |to: StateId, operations: OperationsId| (to.index() * lists + operations.index()) as u64;
    // A state without moves stays as it is.
    let step = DenseStep::new(&steps.dfa, 0, wide_class, &|state, edge| match edge {
        Some(edge) => entry(
            steps.edges[edge_id(edge)].to,
            steps.edges[edge_id(edge)].operations,
        ),
        None => entry(state, OperationsId::NONE),
    });
    let (endings, ending) = endings(tagged);
    format!(
        "// An entry is {lists} times the next state, plus the number of a list of assignments.
        {}
        static ASSIGNMENTS: [&[(usize, usize)]; {lists}] = {};
        {}
        let (mut state, mut pos, mut tags) = ({}, start, [usize::MAX; {}]);
        while pos < end {{
            {}tags[{position}] = pos;
            for &(to, from) in ASSIGNMENTS[entry % {lists}] {{ tags[to] = tags[from]; }}
            (state, pos) = (entry / {lists}, next);
        }}
        tags[{position}] = end;
        for &(to, from) in ASSIGNMENTS[{ending} as usize] {{ tags[to] = tags[from]; }}",
        step.declarations,
        assignments(tagged),
        endings.declaration(),
        first_state(tagged),
        position + 1,
        step.statements,
    )
}

fn assignments(tagged: &TaggedDfa) -> String {
    let mut lists = Vec::new();
    for assignments in tagged.operations.iter() {
        let mut pairs = Vec::new();
        for assignment in assignments {
            let from = assignment.from.map_or(tagged.registers, Id::index);
            pairs.push(format!("({}, {from})", assignment.to.0));
        }
        lists.push(format!("&[{}]", list(&pairs)));
    }
    array(&lists)
}

/// An expression for the state to start in.
fn first_state(tagged: &TaggedDfa) -> String {
    match distinct_entries(tagged)[..] {
        [] => "0usize".to_owned(),
        [(only, _)] => format!("{}usize", only.0),
        _ => {
            let states = tagged
                .entries
                .map(|entry| format!("{}usize", entry.unwrap_or_default().0));
            format!("[{}][neighbor_before(input, start)]", list(&states))
        }
    }
}

/// The assignments at the end in each state, and an expression for those in `state`.
fn endings(tagged: &TaggedDfa) -> (Array, String) {
    let looks_ahead = tagged.states.iter().any(|state| state.endings.len() > 1);
    let neighbors = &Neighbor::ALL[..if looks_ahead { Neighbor::ALL.len() } else { 1 }];
    let mut lists = Vec::new();
    for state in tagged.states.iter() {
        for &next in neighbors {
            let ending = state.endings.iter().find(|one| one.after.contains(next));
            lists.push(ending.map_or(0, |one| u64::from(one.operations.0)));
        }
    }
    let endings = Array::new("ENDINGS", lists);
    let ending = if looks_ahead {
        endings.get(&format!(
            "state * {} + neighbor_after(input, end)",
            neighbors.len()
        ))
    } else {
        endings.get("state")
    };
    (endings, ending)
}
