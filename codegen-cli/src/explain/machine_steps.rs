//! The moves of a pushdown automaton or a Turing machine, and whether it is deterministic.

use super::report::{Figure, Section, header, shown};
use crate::draw::Sketch;
use crate::model::move_notation::{pushdown_label, stack_word, turing_label};
use crate::model::symbols::Symbols;
use crate::model::text::{counted, joined, shortened};
use crate::passes::determinism::{self, Determinism};
use crate::write::table::marked;
use dfagen_theory::StateId;
use dfagen_theory::id::IdVec;
use dfagen_theory::pushdown::{Acceptance, Pda};
use dfagen_theory::turing::Turing;

pub fn of_pushdown(pda: &Pda, symbols: &Symbols) -> Section {
    let label = |next| pushdown_label(pda, symbols, next);
    let moves = pda
        .moves
        .iter()
        .map(|next| (next.from, label(next), next.to));
    let sketch = Sketch::of_pushdown(pda, symbols);
    let stack = stack_word(pda, &pda.stack);
    let acceptance = match &pda.acceptance {
        Acceptance::EmptyStack => "It accepts by empty stack.".into(),
        Acceptance::FinalState(states) => accepting_states(&pda.names, states),
    };
    let determinism = describe(determinism::of_pushdown(pda), |(a, b)| {
        let state = &pda.names[pda.moves[a].from];
        let (a, b) = (label(&pda.moves[a]), label(&pda.moves[b]));
        format!("in {state} both `{a}` and `{b}` can apply")
    });
    move_table(
        "Pushdown automaton",
        &pda.names,
        sketch,
        "read, pop / push",
        moves,
    )
    .say(&format!(
        "The stack starts as {stack}; its top is on the left."
    ))
    .say(&acceptance)
    .say(&determinism)
}

pub fn of_turing(machine: &Turing) -> Section {
    let Turing { names, blank, .. } = machine;
    let moves = machine
        .moves
        .iter()
        .map(|next| (next.from, turing_label(machine, next), next.to));
    let sketch = Sketch::of_turing(machine);
    let tapes = counted(machine.tapes, "tape");
    let determinism = describe(determinism::of_turing(machine), |(state, cells)| {
        format!("two moves leave {} on {cells:?}", names[state])
    });
    move_table("Turing machine", names, sketch, "read / write, move", moves)
        .say(&format!("It has {tapes}, and the blank is {blank:?}."))
        .say(&accepting_states(names, &machine.accepting))
        .say(&determinism)
}

/// Each of the `moves` is a source, a label and a target. `legend` says how to read a label.
fn move_table(
    title: &str,
    names: &IdVec<StateId, String>,
    sketch: Sketch,
    legend: &str,
    moves: impl ExactSizeIterator<Item = (StateId, String, StateId)>,
) -> Section {
    let count = moves.len();
    let mut cells = header(&["from", legend, "to"]);
    for (from, label, to) in moves.take(shown(count)) {
        let state = &sketch.states[from];
        let from = marked(&names[from], state.start, state.accepting);
        cells.push(vec![from, label, names[to].clone()]);
    }
    let states = counted(names.len(), "state");
    Section::new(&format!("{title}: {states}, {}", counted(count, "move")))
        .figure(Some(Figure::Sketch(sketch)))
        .table(cells, count)
}

fn accepting_states(names: &IdVec<StateId, String>, states: &[StateId]) -> String {
    const WIDEST_LIST: usize = 400;
    if states.is_empty() {
        return "No state accepts.".into();
    }
    let list = joined(states.iter().map(|&state| names[state].as_str()), ", ");
    format!("It accepts in {}.", shortened(&list, WIDEST_LIST))
}

fn describe<Witness>(
    determinism: Determinism<Witness>,
    choice: impl FnOnce(Witness) -> String,
) -> String {
    match determinism {
        Determinism::Deterministic => "It is deterministic.".into(),
        Determinism::Nondeterministic(witness) => {
            format!("It is not deterministic: {}.", choice(witness))
        }
        Determinism::Unknown => "It has too many moves to tell whether it is deterministic.".into(),
    }
}
