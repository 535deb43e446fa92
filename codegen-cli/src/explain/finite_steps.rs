//! The steps from a finite automaton to its minimal DFA, and from a transducer to its minimal one.

use super::report::{MAX_ROWS, Section, header, shown, transitions};
use crate::model::diagram::{Diagram, sorted};
use crate::model::stages::{StageDiagrams, StateNaming};
use crate::model::symbols::{LONGEST_SHOWN, Symbols};
use crate::model::text::{counted, joined, shortened};
use crate::model::transducer::NamedTransducer;
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::{Dfa, Limits, Rows, StateId, Transition};

/// The ε-moves of an NFA with more states are not removed only to show the result.
const MAX_STATES_MADE_EPSILON_FREE: usize = 20_000;

pub fn of_language(stages: &StageDiagrams, limits: Limits) -> Vec<Section> {
    let nfa = &stages.nfa;
    let mut sections = vec![given(stages)];
    if nfa.has_epsilon() {
        sections.push(closures(nfa));
        sections.push(epsilon_free(stages, limits));
    }
    let dfa = stages.dfa(StateNaming::Letters);
    let origins = stages.origins();
    if origins.is_none() {
        sections.push(subsets(stages, &dfa));
    }
    if stages.has_user_names {
        sections.push(unreachable(nfa));
    }
    let mut order: Vec<_> = dfa.states.ids().collect();
    // The states of a DFA that the user wrote keep the user's order.
    if let Some(origins) = origins {
        order.sort_by_key(|&state| origins[state]);
    }
    let is_partial = dfa.moves().count() < dfa.states.len() * dfa.used_classes().len();
    sections.push(refinement(stages.language.dfa(), &dfa, order, is_partial));
    sections.push(minimal(stages, &dfa));
    sections
}

pub fn of_transducer(machine: &NamedTransducer, symbols: &Symbols) -> Vec<Section> {
    let whole = machine.diagram(symbols);
    let kind = if machine.is_moore() { "Moore" } else { "Mealy" };
    let reachable = whole.restricted(&sorted(whole.reachable()));
    let order = reachable.states.ids().collect();
    vec![
        Section::of(&format!("The {kind} machine"), &whole),
        unreachable(&whole),
        refinement(&tagged_by_outputs(&reachable), &reachable, order, false),
        Section::of("The minimal machine", &machine.minimal_diagram(symbols)),
    ]
}

/// The automaton that the steps start from.
fn given(stages: &StageDiagrams) -> Section {
    let nfa = &stages.nfa;
    let kind = if nfa.has_epsilon() {
        "ε-NFA"
    } else if nfa.is_deterministic() {
        "DFA"
    } else {
        "NFA"
    };
    let origin = if stages.has_user_names {
        ""
    } else {
        ", by Thompson's construction"
    };
    Section::of(&format!("The {kind}{origin}"), nfa)
}

fn closures(nfa: &Diagram) -> Section {
    let count = nfa.states.len();
    let mut cells = header(&["state", "closure"]);
    for (id, state) in nfa.states.entries().take(shown(count)) {
        let closure = nfa.set_name(&nfa.epsilon_closure(&[id]));
        cells.push(vec![state.name.clone(), closure]);
    }
    Section::new("ε-closures").table(cells, count)
}

fn epsilon_free(stages: &StageDiagrams, limits: Limits) -> Section {
    const TITLE: &str = "The ε-free NFA";
    if stages.nfa.states.len() <= MAX_STATES_MADE_EPSILON_FREE
        && let Ok(free) = stages.epsilon_free(limits)
    {
        return Section::of(TITLE, &free);
    }
    Section::new(TITLE).say("It is too large to show.")
}

fn subsets(stages: &StageDiagrams, dfa: &Diagram) -> Section {
    let (mut cells, hidden) = transitions(dfa);
    let subsets = stages.first_subsets(cells.len() - 1);
    cells[0].insert(1, "subset".into());
    for (row, subset) in cells[1..].iter_mut().zip(subsets.iter()) {
        row.insert(1, stages.nfa.set_name(subset));
    }
    let section = Section::new("Subset construction").arriving_at(dfa, cells, hidden);
    if stages.hides_states() {
        section.say("A subset leaves out the states that only pass ε-moves on.")
    } else {
        section
    }
}

fn unreachable(diagram: &Diagram) -> Section {
    Section::new("Unreachable states").say(&match diagram.unreachable().as_slice() {
        [] => "None.".into(),
        states => format!("{}.", list(diagram, states)),
    })
}

/// The rounds of Moore's algorithm on `dfa`. `names` is its diagram, and `order` lists its states
/// as they are shown. A partial DFA shows its dead state too.
fn refinement(dfa: &Dfa, names: &Diagram, mut order: Vec<StateId>, is_partial: bool) -> Section {
    let mut section = Section::new("Partition refinement");
    if dfa.state_count() > MAX_ROWS {
        let states = counted(dfa.state_count(), "state");
        return section.say(&format!("With {states}, the rounds are too long to show."));
    }
    if is_partial {
        order.push(StateId::new(dfa.state_count()));
        section = section.say("∅ is the dead state, to which a missing move leads.");
    }
    let name = |state: StateId| match names.states.get(state.index()) {
        Some(state) => shortened(&state.name, LONGEST_SHOWN),
        None => "∅".into(),
    };
    let mut partitions = Vec::new();
    for block_of in dfa.rounds() {
        // The blocks are listed in the order of their first states.
        let mut numbering = Numbering::<usize, _>::new();
        let mut blocks: Vec<Vec<String>> = Vec::new();
        for &state in &order {
            match blocks.get_mut(numbering.id(block_of[state])) {
                Some(block) => block.push(name(state)),
                None => blocks.push(vec![name(state)]),
            }
        }
        let sets = blocks
            .iter()
            .map(|block| format!("{{{}}}", block.join(",")));
        partitions.push(joined(sets, " "));
    }
    // A round may split off only the dead state, which is not always shown.
    partitions.dedup();
    for (round, partition) in partitions.iter().enumerate() {
        section = section.say(&format!("round {round}: {partition}"));
    }
    section.say(&format!("round {}: no block splits", partitions.len()))
}

fn minimal(stages: &StageDiagrams, dfa: &Diagram) -> Section {
    let section = Section::of("The minimal DFA", &stages.minimal(dfa));
    let merged = stages.merged();
    let dead: Vec<_> = merged
        .ids()
        .filter(|&state| merged[state].is_none())
        .collect();
    if dead.is_empty() {
        return section;
    }
    let dead = list(dfa, &dead);
    section.say(&format!(
        "Left out, since no word is accepted from there: {dead}."
    ))
}

/// The machine's moves as a DFA, whose tags tell the states apart by their outputs.
fn tagged_by_outputs(machine: &Diagram) -> Dfa {
    let mut transitions = Rows::new();
    let mut tags = Numbering::new();
    let mut tag_of = IdVec::new();
    for state in machine.states.iter() {
        let moves = state.moves.iter().filter_map(|next| {
            Some(Transition {
                class: next.class?,
                to: next.to,
            })
        });
        transitions.push_row(&moves.collect::<Vec<_>>());
        let on_moves: Vec<_> = state
            .moves
            .iter()
            .filter_map(|next| Some((next.class, next.output?)))
            .collect();
        tag_of.push(Some(tags.id((state.output, on_moves))));
    }
    Dfa {
        alphabet: machine.alphabet.clone(),
        transitions,
        tags: tag_of,
    }
}

/// The names of `states`, or of the first few.
fn list(diagram: &Diagram, states: &[StateId]) -> String {
    let (listed, more) = states.split_at(shown(states.len()));
    let name = |&state: &StateId| shortened(&diagram.states[state].name, 40);
    let names = joined(listed.iter().map(name), ", ");
    match more.len() {
        0 => names,
        more => format!("{names} and {more} more"),
    }
}
