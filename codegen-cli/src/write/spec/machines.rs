//! A pushdown automaton as a `pushdown { }`, and a Turing machine as a `turing { }`.

use super::{
    StateNames, begin_function, element_type, end_function, is_word, label, sequence, state_name,
    statement, terminal,
};
use crate::model::file_text::FileText;
use crate::model::move_notation::action_text;
use crate::model::symbols::Symbols;
use crate::model::text::distinct;
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::Item;
use dfagen_theory::id::IdVec;
use dfagen_theory::pushdown::{Pda, StackId};
use dfagen_theory::turing::{BLANK, TapeAction, Turing, all_but};
use dfagen_theory::{Domain, StateId, SymbolSet};
use std::collections::HashSet;

fn state_names(names: &[String]) -> StateNames {
    distinct(names.to_vec())
        .iter()
        .map(|name| state_name(name))
        .collect()
}

/// Adds the statements on states. Without `accepting` states, the machine accepts by empty stack.
fn state_statements(
    file: &mut FileText,
    names: &StateNames,
    start: StateId,
    accepting: Option<&[StateId]>,
    edges: impl Iterator<Item = (StateId, StateId)>,
) -> Result<(), Error> {
    statement(file, "start", names, &[start])?;
    match accepting {
        Some(states) => statement(file, "accept", names, states)?,
        None => statement(file, "accept empty stack", names, &[])?,
    }
    // The reader takes a state that lacks an edge in or out for a typo, unless it is declared.
    let (sources, targets): (HashSet<_>, HashSet<_>) = edges.unzip();
    let ends: Option<HashSet<_>> = accepting.map(|states| states.iter().collect());
    let looks_like_a_typo = |state: &StateId| {
        let may_end = ends.as_ref().is_none_or(|ends| ends.contains(state));
        if sources.contains(state) {
            *state != start && !targets.contains(state)
        } else {
            !may_end || !targets.contains(state)
        }
    };
    let declared: Vec<_> = names.ids().filter(looks_like_a_typo).collect();
    if !declared.is_empty() {
        statement(file, "state", names, &declared)?;
    }
    Ok(())
}

pub fn pushdown(pda: &Pda, symbols: &Symbols, item: &Item) -> Result<String, Error> {
    let quoted = |name: String| {
        if is_word(&name) {
            name
        } else {
            format!("{name:?}")
        }
    };
    let stack_names = distinct(pda.stack_names.to_vec());
    let stack_names: IdVec<StackId, _> = stack_names.into_iter().map(quoted).collect();
    let word = |word: &[StackId]| sequence(word.iter().map(|&symbol| stack_names[symbol].clone()));
    let states = state_names(&pda.names);
    let edges = pda.moves.iter().map(|next| (next.from, next.to));

    let mut file = begin_function(item, element_type(symbols), "pushdown")?;
    state_statements(&mut file, &states, pda.start, pda.final_states(), edges)?;
    writeln!(file, "    stack {};", word(&pda.stack))?;
    for next in &pda.moves {
        let (from, to) = (&states[next.from], &states[next.to]);
        let read = sequence(next.read.iter().map(|set| terminal(symbols, set)));
        let (pop, push) = (word(&next.pop), word(&next.push));
        writeln!(file, "    {from} -> {to}: {read}, {pop} / {push};")?;
    }
    end_function(file)
}

pub fn turing(machine: &Turing, item: &Item) -> Result<String, Error> {
    let symbols = Symbols::plain(Domain::Text);
    let states = state_names(&machine.names);
    let edges = machine.moves.iter().map(|next| (next.from, next.to));
    let accepting = Some(&machine.accepting[..]);

    let mut file = FileText::default();
    let name = &item.name;
    writeln!(file, "pub fn {name}(&str, u64) -> Option<bool> = turing {{")?;
    state_statements(&mut file, &states, machine.start, accepting, edges)?;
    if machine.blank != BLANK {
        writeln!(file, "    blank {:?};", machine.blank)?;
    }
    for next in &machine.moves {
        let actions = next.actions.iter();
        let actions = sequence(actions.map(|action| tape_action(machine, &symbols, action)));
        let (from, to) = (&states[next.from], &states[next.to]);
        writeln!(file, "    {from} -> {to}: {actions};")?;
    }
    end_function(file)
}

fn tape_action(machine: &Turing, symbols: &Symbols, action: &TapeAction) -> String {
    const MAX_LISTED: usize = 8;
    let cell = |c: char| {
        if c == machine.blank {
            "blank".into()
        } else {
            format!("{c:?}")
        }
    };
    let listed = |set: &SymbolSet| -> Option<Vec<String>> {
        let members = symbols.characters(set, MAX_LISTED)?;
        Some(members.into_iter().map(cell).collect())
    };
    let members = listed(&action.read);
    let others = listed(&all_but(&action.read));
    let read = match (members.as_deref(), others.as_deref()) {
        (Some([]), _) => "never".into(),
        (Some(members), _) => members.join(" | "),
        (None, Some([])) => "any".into(),
        (None, Some([only])) => format!("!{only}"),
        (None, Some(others)) => format!("!({})", others.join(" | ")),
        (None, None) => label(symbols, &action.read),
    };
    let text = action_text(&read, action, cell);
    if machine.tapes == 1 {
        text
    } else {
        format!("[{text}]")
    }
}
