//! Specs: an `automaton { }` or a `machine`.

use super::File;
use crate::inspect::diagram::Diagram;
use crate::inspect::machine::Machine;
use crate::inspect::symbols::Symbols;
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::{self, ast::Item};
use dfagen_theory::id::IdVec;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{StateId, Symbol, SymbolSet, Vocabulary};

/// Words that mean something in one form of item or another.
const RESERVED: [&str; 17] = [
    "start", "accept", "state", "stack", "empty", "blank", "eps", "never", "any", "skip", "token",
    "literal", "mode", "assert", "lexer", "machine", "grammar",
];

pub(in crate::inspect) type Names = IdVec<StateId, String>;

pub(in crate::inspect) fn is_word(name: &str) -> bool {
    name.is_ascii()
        && !name.starts_with("r#")
        && spec::identifier(name).is_some_and(|word| word == name)
        && !RESERVED.contains(&name)
}

/// The name of a state, in quotes if it needs them.
pub(in crate::inspect) fn state_name(name: &str) -> String {
    let is_number = name
        .parse::<u32>()
        .is_ok_and(|number| number.to_string() == name);
    if is_number || is_word(name) {
        name.into()
    } else {
        format!("{name:?}")
    }
}

/// A statement such as `accept a, b;`.
pub(in crate::inspect) fn statement(
    file: &mut File,
    keyword: &str,
    names: &Names,
    states: &[StateId],
) -> Result<(), Error> {
    let list: Vec<_> = states
        .iter()
        .map(|&state| format!(" {}", names[state]))
        .collect();
    writeln!(file, "    {keyword}{};", list.join(","))
}

/// A file that starts a recognizer in `form`, on the slice of `element` or else on text.
pub(in crate::inspect) fn function(
    item: &Item,
    element: Option<&str>,
    form: &str,
) -> Result<File, Error> {
    let (mut file, input) = (
        File::default(),
        element.map_or("&str".into(), |element| format!("&[{element}]")),
    );
    writeln!(file, "pub fn {}({input}) -> bool = {form} {{", item.name)?;
    Ok(file)
}

pub(in crate::inspect) fn end(mut file: File) -> Result<String, Error> {
    writeln!(file, "}};")?;
    Ok(file.finish())
}

fn names(diagram: &Diagram) -> Names {
    diagram
        .states
        .iter()
        .map(|state| state_name(&state.name))
        .collect()
}

pub(super) fn automaton(diagram: &Diagram, item: &Item) -> Result<String, Error> {
    let (mut file, names) = (
        function(item, diagram.symbols.rust_type.as_deref(), "automaton")?,
        names(diagram),
    );
    statement(
        &mut file,
        "start",
        &names,
        &diagram.those(|state| state.start),
    )?;
    statement(
        &mut file,
        "accept",
        &names,
        &diagram.those(|state| state.accepting),
    )?;
    // A dead end or an unreachable state might be taken for a slip, unless it is declared.
    let mut odd =
        diagram.those(|state| state.moves.is_empty() && (state.start || !state.accepting));
    odd.extend(diagram.unreachable());
    odd.sort_unstable();
    odd.dedup();
    if !odd.is_empty() && diagram.moves().next().is_some() {
        statement(&mut file, "state", &names, &odd)?;
    }
    edges(&mut file, diagram, &names, &IdVec::new())?;
    end(file)
}

pub(super) fn machine(diagram: &Diagram, machine: &Machine, item: &Item) -> Result<String, Error> {
    let outputs: IdVec<OutputId, _> = machine
        .outputs
        .iter()
        .map(|output| format!(" => {}", spec::rust::text(&output.tokens)))
        .collect();
    let (mut file, names) = (File::default(), names(diagram));
    writeln!(
        file,
        "pub machine {}({}) -> {} {{",
        item.name, machine.input_type, machine.output_type
    )?;
    for (id, state) in diagram.states.entries() {
        let keyword = if state.start { "start" } else { "state" };
        writeln!(
            file,
            "    {keyword} {}{};",
            names[id],
            state.output.map_or("", |output| &outputs[output])
        )?;
    }
    // A start with no edge might be taken for a slip.
    for id in diagram.those(|state| state.start && state.moves.is_empty() && state.output.is_none())
    {
        statement(&mut file, "state", &names, &[id])?;
    }
    edges(&mut file, diagram, &names, &outputs)?;
    writeln!(file, "}}")?;
    Ok(file.finish())
}

fn edges(
    file: &mut File,
    diagram: &Diagram,
    names: &Names,
    outputs: &IdVec<OutputId, String>,
) -> Result<(), Error> {
    for from in diagram.states.ids() {
        for arrow in diagram.arrows(from) {
            let label = match (&arrow.symbols, arrow.epsilon) {
                (None, _) => String::new(),
                (Some(set), true) => format!(": eps | {}", label(&diagram.symbols, set)),
                (Some(set), false) => format!(": {}", label(&diagram.symbols, set)),
            };
            let output = arrow.output.map_or("", |output| &outputs[output]);
            writeln!(
                file,
                "    {} -> {}{label}{output};",
                names[from], names[arrow.to]
            )?;
        }
    }
    Ok(())
}

pub(in crate::inspect) fn label(symbols: &Symbols, set: &SymbolSet) -> String {
    match (&symbols.vocabulary, symbols.characters(set, 3)) {
        (Some(vocabulary), _) => named_label(vocabulary, &symbols.labels, set),
        (None, Some(characters)) => characters
            .iter()
            .map(|c| format!("{c:?}"))
            .collect::<Vec<_>>()
            .join(" | "),
        (None, None) => match symbols.class(set) {
            class if class.contains('\\') => format!("r\"{class}\""),
            class => format!("\"{class}\""),
        },
    }
}

fn named_label(vocabulary: &Vocabulary, labels: &[Option<String>], set: &SymbolSet) -> String {
    let has_other = set.contains(vocabulary.other());
    let listed = if has_other {
        vocabulary.domain().symbols().difference(set)
    } else {
        set.clone()
    };
    let label = |symbol: Symbol| {
        labels[symbol.0 as usize]
            .clone()
            .unwrap_or_else(|| format!("symbol({:?})", vocabulary.name(symbol)))
    };
    let listed = listed.iter().map(label).collect::<Vec<_>>().join(" | ");
    match listed.as_str() {
        "" => "any".into(),
        _ if has_other => format!("any - ({listed})"),
        _ => listed,
    }
}
