//! Specs: an `automaton { }` or a `machine`.

use crate::automata::{SymbolSet, Vocabulary};
use crate::inspect::diagram::Diagram;
use crate::inspect::machine::Machine;
use crate::inspect::symbols::Symbols;
use crate::spec;
use std::fmt::Write;

pub(super) fn automaton(diagram: &Diagram, name: &str) -> String {
    let input = diagram.symbols.rust_type.as_ref().map_or("&str".into(), |element| format!("&[{element}]"));
    let mut text = format!("pub fn {name}({input}) -> bool = automaton {{\n");
    let list =
        |states: Vec<_>| states.iter().map(|&id| format!(" {}", state(diagram, id))).collect::<Vec<_>>().join(",");
    let _ = writeln!(text, "    start{};", list(diagram.those(|state| state.start)));
    let _ = writeln!(text, "    accept{};", list(diagram.those(|state| state.accepting)));
    // A dead end or an unreachable state might be taken for a slip, unless it is declared.
    let mut odd = diagram.those(|state| state.moves.is_empty() && (state.start || !state.accepting));
    odd.extend(diagram.unreachable());
    odd.sort_unstable();
    odd.dedup();
    if !odd.is_empty() && diagram.moves().next().is_some() {
        let _ = writeln!(text, "    state{};", list(odd));
    }
    text + &edges(diagram, &[]) + "};\n"
}

pub(super) fn machine(diagram: &Diagram, machine: &Machine, name: &str) -> String {
    let outputs: Vec<_> =
        machine.outputs.iter().map(|output| format!(" => {}", spec::rust::text(&output.tokens))).collect();
    let (input, output) = (&machine.input_type, &machine.output_type);
    let mut text = format!("pub machine {name}({input}) -> {output} {{\n");
    for (id, current) in diagram.states.entries() {
        let keyword = if current.start { "start" } else { "state" };
        let _ = writeln!(
            text,
            "    {keyword} {}{};",
            state(diagram, id),
            current.output.map_or("", |output| &outputs[output])
        );
    }
    // A start with no edge might be taken for a slip.
    for id in diagram.those(|state| state.start && state.moves.is_empty() && state.output.is_none()) {
        let _ = writeln!(text, "    state {};", state(diagram, id));
    }
    text + &edges(diagram, &outputs) + "}\n"
}

fn state(diagram: &Diagram, state: crate::automata::StateId) -> String {
    let name = &diagram.states[state].name;
    let is_number = name.parse::<u32>().is_ok_and(|number| number.to_string() == *name);
    let is_word =
        name.is_ascii() && spec::identifier(name).is_some() && !["start", "accept", "state"].contains(&name.as_str());
    if is_number || is_word { name.clone() } else { format!("{name:?}") }
}

fn edges(diagram: &Diagram, outputs: &[String]) -> String {
    let mut text = String::new();
    for from in diagram.states.ids() {
        for arrow in diagram.arrows(from) {
            let label = match (&arrow.symbols, arrow.epsilon) {
                (None, _) => String::new(),
                (Some(set), true) => format!(": eps | {}", label(&diagram.symbols, set)),
                (Some(set), false) => format!(": {}", label(&diagram.symbols, set)),
            };
            let output = arrow.output.map_or("", |output| &outputs[output]);
            let _ = writeln!(text, "    {} -> {}{label}{output};", state(diagram, from), state(diagram, arrow.to));
        }
    }
    text
}

pub(in crate::inspect) fn label(symbols: &Symbols, set: &SymbolSet) -> String {
    match (&symbols.vocabulary, symbols.characters(set, 3)) {
        (Some(vocabulary), _) => named_label(vocabulary, &symbols.labels, set),
        (None, Some(characters)) => characters.iter().map(|c| format!("{c:?}")).collect::<Vec<_>>().join(" | "),
        (None, None) => match symbols.class(set) {
            class if class.contains('\\') => format!("r\"{class}\""),
            class => format!("\"{class}\""),
        },
    }
}

fn named_label(vocabulary: &Vocabulary, labels: &[Option<String>], set: &SymbolSet) -> String {
    let has_other = set.contains(vocabulary.other());
    let listed =
        vocabulary.names().iter().zip(labels).filter(|(name, _)| set.contains(vocabulary.symbol(name)) != has_other);
    let listed = listed.map(|(name, label)| label.clone().unwrap_or_else(|| format!("symbol({name:?})")));
    let listed = listed.collect::<Vec<_>>().join(" | ");
    match listed.as_str() {
        "" => "any".into(),
        _ if has_other => format!("any - ({listed})"),
        _ => listed,
    }
}
