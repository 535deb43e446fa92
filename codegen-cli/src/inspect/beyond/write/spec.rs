//! Specs: a `grammar { }`, a `pushdown { }` or a `turing { }`.

use crate::inspect::beyond::notation::{final_states, listed, variable_names};
use crate::inspect::symbols::Symbols;
use crate::inspect::text::distinct;
use crate::inspect::write::File;
use crate::inspect::write::spec::{Names, end, function, is_word, label, state_name, statement};
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::Item;
use dfagen_theory::context_free::{Cfg, Part};
use dfagen_theory::id::IdVec;
use dfagen_theory::pushdown::{Pda, StackId};
use dfagen_theory::turing::{Action, BLANK, Turing, all_but};
use dfagen_theory::{Domain, StateId, SymbolSet};
use std::collections::HashSet;

fn state_names(names: &[String]) -> Names {
    distinct(names.to_vec())
        .iter()
        .map(|name| state_name(name))
        .collect()
}

fn sequence(parts: impl Iterator<Item = String>) -> String {
    Some(parts.collect::<Vec<_>>().join(" "))
        .filter(|text| !text.is_empty())
        .unwrap_or("eps".into())
}

fn terminal(symbols: &Symbols, set: &SymbolSet) -> String {
    let text = label(symbols, set);
    if text.contains(" | ") || text.starts_with("any - ") {
        format!("({text})")
    } else {
        text
    }
}

fn head(symbols: &Symbols, item: &Item, form: &str) -> Result<File, Error> {
    function(
        item,
        symbols
            .rust_type
            .as_deref()
            .or(symbols.vocabulary.as_ref().map(|_| "&str")),
        form,
    )
}

pub(super) fn grammar(grammar: &Cfg, symbols: &Symbols, item: &Item) -> Result<String, Error> {
    let identifier = |name: &str| {
        let name = name
            .trim_matches(['<', '>', '⟨', '⟩'])
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if is_word(&name) {
            name
        } else {
            format!("V_{name}")
        }
    };
    let (names, choices, mut file) = (
        variable_names(grammar, identifier),
        grammar.choices(),
        head(symbols, item, "grammar")?,
    );
    let part = |part: &Part| match part {
        Part::Variable(variable) => names[*variable].clone(),
        Part::Terminal(set) => terminal(symbols, set),
    };
    for variable in listed(grammar) {
        let sides = choices[variable]
            .iter()
            .map(|side| Ok(sequence(side.iter().map(part))));
        file.rule(&format!("    {}", names[variable]), sides, "never")?;
        writeln!(file, ";")?;
    }
    end(file)
}

/// The statements on states. One that lacks an edge in or out might be taken for a slip, unless it
/// is declared.
fn outline(
    file: &mut File,
    names: &Names,
    start: StateId,
    accepting: Option<&[StateId]>,
    edges: impl Iterator<Item = (StateId, StateId)>,
) -> Result<(), Error> {
    let (left, entered): (HashSet<_>, HashSet<_>) = edges.unzip();
    let ends: Option<HashSet<_>> = accepting.map(|states| states.iter().collect());
    let is_plain = |state: &StateId| {
        let goes_on = left.contains(state);
        (goes_on && *state == start)
            || (entered.contains(state)
                && (goes_on || ends.as_ref().is_none_or(|ends| ends.contains(state))))
    };
    statement(file, "start", names, &[start])?;
    statement(
        file,
        if accepting.is_some() {
            "accept"
        } else {
            "accept empty stack"
        },
        names,
        accepting.unwrap_or_default(),
    )?;
    let odd: Vec<_> = names.ids().filter(|state| !is_plain(state)).collect();
    if odd.is_empty() {
        Ok(())
    } else {
        statement(file, "state", names, &odd)
    }
}

pub(super) fn pushdown(pda: &Pda, symbols: &Symbols, item: &Item) -> Result<String, Error> {
    let quoted = |name: &String| {
        if is_word(name) {
            name.clone()
        } else {
            format!("{name:?}")
        }
    };
    let stack: IdVec<StackId, _> = distinct(pda.stack_names.to_vec())
        .iter()
        .map(quoted)
        .collect();
    let word = |word: &[StackId]| sequence(word.iter().map(|&symbol| stack[symbol].clone()));
    let (mut file, states) = (head(symbols, item, "pushdown")?, state_names(&pda.names));
    outline(
        &mut file,
        &states,
        pda.start,
        final_states(pda),
        pda.moves.iter().map(|next| (next.from, next.to)),
    )?;
    writeln!(file, "    stack {};", word(&pda.stack))?;
    for next in &pda.moves {
        let (from, to) = (&states[next.from], &states[next.to]);
        let read = sequence(next.read.iter().map(|set| terminal(symbols, set)));
        writeln!(
            file,
            "    {from} -> {to}: {read}, {} / {};",
            word(&next.pop),
            word(&next.push)
        )?;
    }
    end(file)
}

pub(super) fn turing(machine: &Turing, item: &Item) -> Result<String, Error> {
    let (states, symbols) = (state_names(&machine.names), Symbols::plain(Domain::Text));
    let one = |c: char| {
        if c == machine.blank {
            "blank".into()
        } else {
            format!("{c:?}")
        }
    };
    let few = |set: &SymbolSet| {
        symbols
            .characters(set, 8)
            .map(|all| all.into_iter().map(one).collect::<Vec<_>>())
    };
    let action = |action: &Action| {
        let read = match (
            few(&action.read).as_deref(),
            few(&all_but(&action.read)).as_deref(),
        ) {
            (Some([]), _) => "never".into(),
            (Some(all), _) => all.join(" | "),
            (_, Some([])) => "any".into(),
            (_, Some([only])) => format!("!{only}"),
            (_, Some(others)) => format!("!({})", others.join(" | ")),
            _ => label(&symbols, &action.read),
        };
        let text = format!(
            "{read}{}, {}",
            action
                .write
                .map(|c| format!(" / {}", one(c)))
                .unwrap_or_default(),
            action.direction.letter()
        );
        if machine.tapes == 1 {
            text
        } else {
            format!("[{text}]")
        }
    };
    let (mut file, edges) = (
        File::default(),
        machine.moves.iter().map(|next| (next.from, next.to)),
    );
    writeln!(
        file,
        "pub fn {}(&str, u64) -> Option<bool> = turing {{",
        item.name
    )?;
    outline(
        &mut file,
        &states,
        machine.start,
        Some(&machine.accepting),
        edges,
    )?;
    if machine.blank != BLANK {
        writeln!(file, "    blank {:?};", machine.blank)?;
    }
    for next in &machine.moves {
        let (from, to) = (&states[next.from], &states[next.to]);
        writeln!(
            file,
            "    {from} -> {to}: {};",
            sequence(next.actions.iter().map(action))
        )?;
    }
    end(file)
}
