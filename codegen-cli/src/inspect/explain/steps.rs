//! The sections of an explanation, one for each step of the pipeline.

use super::report::{MOST_ROWS, Section, shown, transitions};
use crate::inspect::diagram::{Diagram, Kind};
use crate::inspect::machine::Machine;
use crate::inspect::stages::{Naming, Stages, sorted};
use crate::inspect::symbols::{LONGEST_SHOWN, Symbols};
use crate::inspect::text::{counted, shortened};
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::{Dfa, Limits, Rows, StateId, Transition};
use std::collections::BTreeMap;

/// Past this many states a stage is only counted.
const MOST_BUILT: usize = 20_000;

pub(super) fn of_language(stages: &Stages, limits: Limits) -> Vec<Section> {
    let nfa = &stages.nfa;
    let kind = match () {
        () if nfa.has_epsilon() => "ε-NFA",
        () if nfa.is_deterministic() => "DFA",
        () => "NFA",
    };
    let origin = if stages.is_drawn {
        ""
    } else {
        ", by Thompson's construction"
    };
    let mut sections = vec![Section::of(&format!("The {kind}{origin}"), nfa)];
    if nfa.has_epsilon() {
        sections.push(closures(nfa));
        sections.push(
            match (nfa.states.len() <= MOST_BUILT).then(|| stages.epsilon_free(limits)) {
                Some(Ok(free)) => Section::of("The ε-free NFA", &free),
                _ => Section::new("The ε-free NFA").say("It is too large to show."),
            },
        );
    }
    let (dfa, origins) = (stages.dfa(Naming::Letters), stages.origins());
    if origins.is_none() {
        sections.push(subsets(stages, &dfa));
    }
    if stages.is_drawn {
        sections.push(unreachable(nfa));
    }
    let is_partial = dfa.moves().count() < dfa.states.len() * dfa.columns().len();
    // The states of a DFA that the user wrote keep the user's order.
    let order = origins.unwrap_or_else(|| dfa.states.ids().collect());
    sections.push(rounds(stages.language.dfa(), &dfa, &order, is_partial));

    let mut minimal = Section::of("The minimal DFA", &stages.minimal(&dfa, Naming::Letters));
    let dead: Vec<_> = stages
        .merged()
        .entries()
        .filter(|merged| merged.1.is_none())
        .map(|merged| merged.0)
        .collect();
    if !dead.is_empty() {
        minimal = minimal.say(&format!(
            "Left out, since no word is accepted from there: {}.",
            list(&dfa, &dead)
        ));
    }
    sections.push(minimal);
    sections
}

pub(super) fn of_machine(machine: &Machine, symbols: &Symbols) -> Vec<Section> {
    let whole = machine.diagram(symbols);
    let kind = if whole.kind == Kind::Moore {
        "Moore"
    } else {
        "Mealy"
    };
    let reachable = whole.restricted(&sorted(whole.reachable()));
    vec![
        Section::of(&format!("The {kind} machine"), &whole),
        unreachable(&whole),
        rounds(
            &by_outputs(&reachable),
            &reachable,
            &reachable.states.ids().collect(),
            false,
        ),
        Section::of("The minimal machine", &machine.minimal_diagram(symbols)),
    ]
}

/// The machine's moves as a DFA, whose tags tell the states apart by their outputs.
fn by_outputs(machine: &Diagram) -> Dfa {
    let (mut transitions, mut tags) = (Rows::new(), Numbering::new());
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

fn list(diagram: &Diagram, states: &[StateId]) -> String {
    let names: Vec<_> = states
        .iter()
        .take(shown(states.len()))
        .map(|&state| shortened(&diagram.states[state].name, 40))
        .collect();
    let more = states.len() - names.len();
    names.join(", ")
        + &if more == 0 {
            String::new()
        } else {
            format!(" and {more} more")
        }
}

fn closures(nfa: &Diagram) -> Section {
    let row = |state: StateId| {
        vec![
            nfa.states[state].name.clone(),
            nfa.set(&nfa.closure(&[state])),
        ]
    };
    let rows = nfa.states.ids().take(shown(nfa.states.len())).map(row);
    Section::new("ε-closures").table(
        [vec!["state".into(), "closure".into()]]
            .into_iter()
            .chain(rows)
            .collect(),
        nfa.states.len(),
    )
}

fn subsets(stages: &Stages, dfa: &Diagram) -> Section {
    let (mut cells, hidden) = transitions(dfa);
    let sets = stages.first_subsets(cells.len() - 1);
    let sets = ["subset".into()]
        .into_iter()
        .chain(sets.iter().map(|subset| stages.nfa.set(subset)));
    cells
        .iter_mut()
        .zip(sets)
        .for_each(|(row, set)| row.insert(1, set));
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

/// `names` has the states of `dfa`, and `order` ranks them. A partial DFA shows its dead state.
fn rounds(
    dfa: &Dfa,
    names: &Diagram,
    order: &IdVec<StateId, StateId>,
    is_partial: bool,
) -> Section {
    let section = Section::new("Partition refinement");
    if dfa.state_count() > MOST_ROWS {
        return section.say(&format!(
            "With {}, the rounds are too long to show.",
            counted(dfa.state_count(), "state")
        ));
    }
    let mut states: Vec<_> = dfa.states().collect();
    states.sort_by_key(|&state| order[state]);
    states.extend(is_partial.then(|| StateId::new(dfa.state_count())));
    let mut partitions: Vec<String> = Vec::new();
    for block_of in dfa.rounds() {
        let (mut ranks, mut blocks) = (BTreeMap::new(), BTreeMap::<usize, Vec<_>>::new());
        for (rank, &state) in states.iter().enumerate() {
            let name = names
                .states
                .get(state.index())
                .map_or("∅".into(), |state| shortened(&state.name, LONGEST_SHOWN));
            blocks
                .entry(*ranks.entry(block_of[state]).or_insert(rank))
                .or_default()
                .push(name);
        }
        partitions.push(
            blocks
                .values()
                .map(|block| format!("{{{}}}", block.join(",")))
                .collect::<Vec<_>>()
                .join(" "),
        );
    }
    // A round may part only the dead state, which is not always shown.
    partitions.dedup();
    let last = format!("round {}: no block splits", partitions.len());
    let section = if is_partial {
        section.say("∅ is the dead state, to which a missing move leads.")
    } else {
        section
    };
    let lines = partitions
        .iter()
        .enumerate()
        .map(|(round, partition)| format!("round {round}: {partition}"));
    lines
        .chain([last])
        .fold(section, |section, line| section.say(&line))
}
