//! Finite automata and transducers as JFLAP files.

use super::characters::is_symbol;
use super::file::{JflapFile, element, marks};
use crate::draw::{Sketch, positions};
use crate::model::diagram::{Diagram, DiagramKind};
use crate::model::symbols::{Symbols, is_plain};
use crate::model::text::is_xml;
use crate::write::names::{checked, no_label_for_other};
use dfagen_syntax::error::Error;
use dfagen_syntax::formats::jflap::{WHOLE_SYMBOLS, is_lambda};
use dfagen_theory::SymbolSet;
use dfagen_theory::transducer::OutputId;

/// JFLAP's own conversions do not know ranges, so up to this size a set gets an edge for each
/// symbol.
const MAX_EDGES: usize = 64;

pub fn write(diagram: Diagram, warnings: &mut Vec<String>) -> Result<String, Error> {
    let diagram = &diagram.with_one_start();
    let mut file = JflapFile::new(match diagram.kind {
        DiagramKind::Acceptor => "fa",
        DiagramKind::Mealy => "mealy",
        DiagramKind::Moore => "moore",
    })?;
    if let Some(output) = diagram.outputs.iter().find(|output| is_lambda(output)) {
        warnings.push(format!(
            "the output `{output}` is read back only with `--labels jflap`"
        ));
    }
    file.line(1, "<automaton>")?;
    let places = positions(diagram.states.len(), || Sketch::of_diagram(diagram));
    for (id, state) in diagram.states.entries() {
        let output = output_element(diagram, "output", state.output)?;
        let fields = marks(state.start, state.accepting) + &output;
        file.state(id, &state.name, places[id], &fields)?;
    }
    for from in diagram.states.ids() {
        for arrow in diagram.arrows(from) {
            let mut reads = Vec::from_iter(arrow.epsilon.then(String::new));
            if let Some(set) = &arrow.symbols {
                reads.extend(labels(diagram, set, warnings)?);
            }
            let output = arrow.output.or(diagram.states[arrow.to].output);
            let output = output_element(diagram, "transout", output)?;
            for read in reads {
                file.transition(from, arrow.to, &(element("read", "", &read) + &output))?;
            }
        }
    }
    if diagram.symbols.vocabulary.is_some() {
        let note = format!("<note><text>{WHOLE_SYMBOLS}</text><x>10.0</x><y>10.0</y></note>");
        file.line(2, &note)?;
    }
    file.line(1, "</automaton>")?;
    file.finish()
}

fn output_element(
    diagram: &Diagram,
    name: &str,
    output: Option<OutputId>,
) -> Result<String, Error> {
    let Some(output) = output else {
        return Ok(String::new());
    };
    let text = checked(&diagram.outputs[output], is_xml)?;
    Ok(element(name, "", text))
}

/// The labels of the edges that together read `set`.
fn labels(
    diagram: &Diagram,
    set: &SymbolSet,
    warnings: &mut Vec<String>,
) -> Result<Vec<String>, Error> {
    let symbols = &diagram.symbols;
    if let Some(vocabulary) = &symbols.vocabulary {
        let name = |symbol| {
            if symbol == vocabulary.other() {
                return Err(no_label_for_other("jff"));
            }
            checked(vocabulary.name(symbol), is_xml).map(String::from)
        };
        return set.iter().map(name).collect();
    }
    let has_ranges = diagram.kind == DiagramKind::Acceptor;
    if let Some(labels) = one_for_each_symbol(symbols, set, has_ranges) {
        return Ok(labels);
    }
    if has_ranges && let Some(labels) = one_for_each_range(symbols, set) {
        return Ok(labels);
    }
    warnings.push(format!(
        "JFLAP has no label for `{}`: it will misread that edge, though dfagen reads it back",
        symbols.label(set)
    ));
    Ok(vec![symbols.class(set)])
}

/// A character that would be misread by itself is written as a range, where JFLAP has ranges.
fn one_for_each_symbol(
    symbols: &Symbols,
    set: &SymbolSet,
    has_ranges: bool,
) -> Option<Vec<String>> {
    let label = |c: char| match c {
        _ if !is_symbol(c) => None,
        _ if c != '[' && (is_plain(c) || c == ' ') => Some(c.to_string()),
        _ => has_ranges.then(|| format!("[{c}-{c}]")),
    };
    let characters = symbols.characters(set, MAX_EDGES)?;
    characters.into_iter().map(label).collect()
}

fn one_for_each_range(symbols: &Symbols, set: &SymbolSet) -> Option<Vec<String>> {
    if set.ranges().len() > MAX_EDGES {
        return None;
    }
    let end = |symbol| symbols.character(symbol).filter(|&c| is_symbol(c));
    let label = |&(first, last): &_| Some(format!("[{}-{}]", end(first)?, end(last)?));
    set.ranges().iter().map(label).collect()
}
