//! Specs: a `grammar { }`, a `pushdown { }` or a `turing { }`.

use crate::automata::context_free::{Cfg, Part};
use crate::automata::id::ids;
use crate::automata::pushdown::{Acceptance, Pda, StackId};
use crate::automata::turing::{Action, BLANK, Turing, all_but};
use crate::automata::{Domain, StateId, SymbolSet};
use crate::inspect::beyond::notation::{distinct, listed, variable_names};
use crate::inspect::symbols::Symbols;
use crate::inspect::write::spec::label;
use crate::spec::{self, ast::Item};
use std::fmt::Write;

/// Words that mean something in one of these forms.
const RESERVED: [&str; 17] = [
    "start", "accept", "state", "stack", "empty", "blank", "eps", "never", "any", "skip", "token", "literal", "mode",
    "assert", "lexer", "machine", "grammar",
];

fn is_word(name: &str) -> bool {
    name.is_ascii() && spec::identifier(name).is_some() && !RESERVED.contains(&name)
}

fn names(names: &[String]) -> Vec<String> {
    distinct(names.to_vec()).into_iter().map(|name| if is_word(&name) { name } else { format!("{name:?}") }).collect()
}

fn sequence(parts: impl Iterator<Item = String>) -> String {
    Some(parts.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty()).unwrap_or("eps".into())
}

fn terminal(symbols: &Symbols, set: &SymbolSet) -> String {
    let text = label(symbols, set);
    if text.contains(" | ") || text.starts_with("any - ") { format!("({text})") } else { text }
}

fn head(symbols: &Symbols, item: &Item, form: &str) -> String {
    let input = match (&symbols.rust_type, &symbols.vocabulary, symbols.domain) {
        (Some(element), ..) => format!("&[{element}]"),
        (None, Some(_), _) => "&[&str]".into(),
        (None, None, Domain::Bytes) => "&[u8]".into(),
        (None, None, _) => "&str".into(),
    };
    format!("pub fn {}({input}) -> bool = {form} {{\n", item.name)
}

pub(super) fn grammar(grammar: &Cfg, symbols: &Symbols, item: &Item) -> String {
    let identifier = |name: &str| {
        let name = name.trim_matches(['<', '>', '⟨', '⟩']).replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if is_word(&name) { name } else { format!("V_{name}") }
    };
    let (names, choices, mut text) =
        (variable_names(grammar, identifier), grammar.choices(), head(symbols, item, "grammar"));
    let part = |part: &Part| match part {
        Part::Variable(variable) => names[*variable].clone(),
        Part::Terminal(set) => terminal(symbols, set),
    };
    for variable in listed(grammar) {
        let sides: Vec<_> = choices[variable].iter().map(|side| sequence(side.iter().map(part))).collect();
        let _ = writeln!(
            text,
            "    {} -> {};",
            names[variable],
            if sides.is_empty() { "never".into() } else { sides.join(" | ") }
        );
    }
    text + "};\n"
}

/// The statements on states. One that lacks an edge in or out might be taken for a slip, unless it is declared.
fn outline(names: &[String], start: StateId, accepting: Option<&[StateId]>, edges: &[(StateId, StateId)]) -> String {
    let list = |states: &[StateId]| {
        states.iter().map(|state| format!(" {}", names[state.0 as usize])).collect::<Vec<_>>().join(",")
    };
    let is_odd = |state: &StateId| {
        let (leaves, is_entered) =
            (edges.iter().any(|edge| edge.0 == *state), edges.iter().any(|edge| edge.1 == *state));
        !((is_entered && (leaves || accepting.is_none_or(|states| states.contains(state))))
            || (leaves && *state == start))
    };
    let odd: Vec<_> = ids(names.len()).filter(is_odd).collect();
    let declared = if odd.is_empty() { String::new() } else { format!("    state{};\n", list(&odd)) };
    format!("    start{};\n    accept{};\n{declared}", list(&[start]), accepting.map_or(" empty stack".into(), list))
}

pub(super) fn pushdown(pda: &Pda, symbols: &Symbols, item: &Item) -> String {
    let (states, stack) = (names(&pda.names), names(&pda.stack_names));
    let word = |word: &[StackId]| sequence(word.iter().map(|symbol| stack[symbol.0 as usize].clone()));
    let accepting = if let Acceptance::FinalState(states) = &pda.acceptance { Some(states.as_slice()) } else { None };
    let edges: Vec<_> = pda.moves.iter().map(|next| (next.from, next.to)).collect();
    let mut text = head(symbols, item, "pushdown") + &outline(&states, pda.start, accepting, &edges);
    let _ = writeln!(text, "    stack {};", word(&pda.stack));
    for next in &pda.moves {
        let (from, to) = (&states[next.from.0 as usize], &states[next.to.0 as usize]);
        let read = sequence(next.read.iter().map(|set| terminal(symbols, set)));
        let _ = writeln!(text, "    {from} -> {to}: {read}, {} / {};", word(&next.pop), word(&next.push));
    }
    text + "};\n"
}

pub(super) fn turing(machine: &Turing, item: &Item) -> String {
    let (states, symbols) = (names(&machine.names), Symbols::plain(Domain::Text));
    let one = |c: char| if c == machine.blank { "blank".into() } else { format!("{c:?}") };
    let few = |set: &SymbolSet| symbols.characters(set, 8).map(|all| all.into_iter().map(one).collect::<Vec<_>>());
    let action = |action: &Action| {
        let read = match (few(&action.read).as_deref(), few(&all_but(&action.read)).as_deref()) {
            (Some([]), _) => "never".into(),
            (Some(all), _) => all.join(" | "),
            (_, Some([])) => "any".into(),
            (_, Some([only])) => format!("!{only}"),
            (_, Some(others)) => format!("!({})", others.join(" | ")),
            _ => label(&symbols, &action.read),
        };
        let text = format!(
            "{read}{}, {}",
            action.write.map(|c| format!(" / {}", one(c))).unwrap_or_default(),
            action.direction.letter()
        );
        if machine.tapes == 1 { text } else { format!("[{text}]") }
    };
    let edges: Vec<_> = machine.moves.iter().map(|next| (next.from, next.to)).collect();
    let mut text = format!("pub fn {}(&str, u64) -> Option<bool> = turing {{\n", item.name);
    text += &outline(&states, machine.start, Some(&machine.accepting), &edges);
    text.extend((machine.blank != BLANK).then(|| format!("    blank {:?};\n", machine.blank)));
    for next in &machine.moves {
        let (from, to) = (&states[next.from.0 as usize], &states[next.to.0 as usize]);
        let _ = writeln!(text, "    {from} -> {to}: {};", sequence(next.actions.iter().map(action)));
    }
    text + "};\n"
}
