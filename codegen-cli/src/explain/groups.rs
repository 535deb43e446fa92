//! How the groups of a `regex` item are found.

use super::report::{Section, header, shown};
use crate::model::symbols::Symbols;
use crate::model::text::counted;
use dfagen_core::compile::CompiledRegex;
use dfagen_theory::groups::{BoundSource, OperationsId, TaggedDfa, TaggedState};
use dfagen_theory::id::Id;
use dfagen_theory::{Neighbor, Neighbors, StateId, SymbolSet};

pub fn sections(regex: &CompiledRegex, symbols: &Symbols) -> Vec<Section> {
    let mut cells = header(&["group", "name", "starts at", "ends at"]);
    let (names, pairs) = (&regex.ordered.names, regex.groups.pairs());
    for (number, &[start, end]) in pairs.iter().enumerate().take(shown(pairs.len())) {
        let name = names[Id::new(number)].clone().unwrap_or_default();
        cells.push(vec![
            number.to_string(),
            name,
            position(start),
            position(end),
        ]);
    }
    let groups = Section::new("Groups")
        .say("A search finds the start and the end of the first match. The groups lie in that.")
        .table(cells, pairs.len());
    let automaton = regex.groups.automaton.as_ref();
    [groups]
        .into_iter()
        .chain(automaton.map(|dfa| tagged_dfa(dfa, symbols)))
        .collect()
}

fn position(source: BoundSource) -> String {
    let moved = |base: &str, sign: char, distance: usize| match distance {
        0 => base.to_owned(),
        _ => format!("{base} {sign} {distance}"),
    };
    match source {
        BoundSource::Absent => "nowhere".into(),
        BoundSource::AfterStart(distance) => moved("start", '+', distance),
        BoundSource::BeforeEnd(distance) => moved("end", '-', distance),
        BoundSource::AfterRegister(register, distance) => {
            moved(&format!("r{}", register.0), '+', distance)
        }
    }
}

fn tagged_dfa(dfa: &TaggedDfa, symbols: &Symbols) -> Section {
    let mut rows = Vec::new();
    for (id, state) in dfa.states.entries().skip(1) {
        let arrow = if dfa.entries.contains(&Some(id)) {
            "→ "
        } else {
            ""
        };
        let mut name = format!("{arrow}{}", state_name(id));
        for [read, writes, next] in steps(dfa, state, symbols) {
            rows.push(vec![std::mem::take(&mut name), read, writes, next]);
        }
    }
    let mut cells = header(&["state", "on", "writes", "next"]);
    let count = rows.len();
    cells.extend(rows.into_iter().take(shown(count)));
    let title = format!("Tagged DFA: {}", counted(dfa.states.len() - 1, "state"));
    Section::new(&title)
        .say(
            "It runs over the match, and fills the registers. `here` is the place before a symbol.",
        )
        .table(cells, count)
}

fn state_name(state: StateId) -> String {
    format!("t{}", state.0 - 1)
}

/// What `state` reads, what it then writes, and where it goes.
fn steps(dfa: &TaggedDfa, state: &TaggedState, symbols: &Symbols) -> Vec<[String; 3]> {
    let mut moves = state.moves.clone();
    moves.sort_by_key(|next| (next.to, next.operations));
    let mut steps = Vec::new();
    for alike in moves.chunk_by(|a, b| (a.to, a.operations) == (b.to, b.operations)) {
        let sets = alike.iter().map(|next| dfa.alphabet.symbols(next.class));
        let set = SymbolSet::from_ranges(sets.flat_map(|set| set.ranges().iter().copied()));
        let writes = assignments(dfa, alike[0].operations, "here");
        steps.push([symbols.label(&set), writes, state_name(alike[0].to)]);
    }
    for ending in &state.endings {
        let read = match ending.after {
            _ if state.moves.is_empty() && state.endings.len() == 1 => "the rest".into(),
            Neighbors::ALL => "the end".into(),
            after => format!("the end, before {}", neighbors(after)),
        };
        steps.push([
            read,
            assignments(dfa, ending.operations, "end"),
            String::new(),
        ]);
    }
    steps
}

fn assignments(dfa: &TaggedDfa, operations: OperationsId, position: &str) -> String {
    let mut written = Vec::new();
    for assignment in &dfa.operations[operations] {
        let from = assignment.from.map(|from| format!("r{}", from.0));
        written.push(format!(
            "r{} = {}",
            assignment.to.0,
            from.as_deref().unwrap_or(position)
        ));
    }
    written.join(", ")
}

fn neighbors(set: Neighbors) -> String {
    const NAMES: [&str; 7] = [
        "others",
        "nothing",
        "\\n",
        "\\r",
        "ASCII \\w",
        "other \\w",
        "bad UTF-8",
    ];
    let members = Neighbor::ALL.iter().filter(|&&one| set.contains(one));
    let names: Vec<_> = members.map(|&one| NAMES[one as usize]).collect();
    names.join(", ")
}
