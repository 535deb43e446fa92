//! Finite automata, and machines with outputs, as JFLAP files.

use super::checked;
use super::jflap_file::{JflapFile, element, is_symbol, marks};
use crate::inspect::diagram::{Diagram, Kind};
use crate::inspect::picture::positions;
use crate::inspect::symbols::is_plain;
use crate::inspect::text::is_xml;
use dfagen_syntax::error::Error;
use dfagen_syntax::formats::jflap::{WHOLE_SYMBOLS, is_lambda};
use dfagen_theory::SymbolSet;

/// JFLAP's own conversions do not know ranges, so a set gets an edge a symbol up to this size.
const MOST_EDGES: usize = 64;

pub(super) fn write(diagram: Diagram, warnings: &mut Vec<String>) -> Result<String, Error> {
    let diagram = &diagram.with_one_start();
    let mut file = JflapFile::new(match diagram.kind {
        Kind::Acceptor => "fa",
        Kind::Mealy => "mealy",
        Kind::Moore => "moore",
    })?;
    let output = |name, output: Option<_>| {
        let text = output
            .map(|output| checked(&diagram.outputs[output], is_xml))
            .transpose()?;
        Ok::<_, Error>(text.map(|text| element(name, "", text)).unwrap_or_default())
    };
    if let Some(output) = diagram.outputs.iter().find(|output| is_lambda(output)) {
        warnings.push(format!(
            "the output `{output}` is read back only with `--labels jflap`"
        ));
    }
    file.line(1, "<automaton>")?;
    for ((id, state), &point) in diagram
        .states
        .entries()
        .zip(positions(diagram.states.len(), || diagram.sketch()).iter())
    {
        file.state(
            id,
            &state.name,
            point,
            &(marks(state.start, state.accepting) + &output("output", state.output)?),
        )?;
    }
    for from in diagram.states.ids() {
        for arrow in diagram.arrows(from) {
            let labels = arrow
                .symbols
                .as_ref()
                .map(|set| labels(diagram, set, warnings))
                .transpose()?;
            let given = output("transout", arrow.output.or(diagram.states[arrow.to].output))?;
            for label in arrow
                .epsilon
                .then(String::new)
                .into_iter()
                .chain(labels.into_iter().flatten())
            {
                file.transition(from, arrow.to, &(element("read", "", &label) + &given))?;
            }
        }
    }
    if diagram.symbols.vocabulary.is_some() {
        file.line(
            2,
            &format!("<note><text>{WHOLE_SYMBOLS}</text><x>10.0</x><y>10.0</y></note>"),
        )?;
    }
    file.line(1, "</automaton>")?;
    file.finish()
}

fn labels(
    diagram: &Diagram,
    set: &SymbolSet,
    warnings: &mut Vec<String>,
) -> Result<Vec<String>, Error> {
    let symbols = &diagram.symbols;
    if let Some(vocabulary) = &symbols.vocabulary {
        let name = |symbol| {
            if symbol == vocabulary.other() {
                Err(super::no_label_for_other("jff"))
            } else {
                checked(vocabulary.name(symbol), is_xml)
            }
        };
        return set
            .iter()
            .map(|symbol| name(symbol).map(String::from))
            .collect();
    }
    let has_ranges = diagram.kind == Kind::Acceptor;
    let is_legal = |&c: &char| is_symbol(c);
    let single = |c: char| match c {
        _ if c != '[' && (is_plain(c) || c == ' ') => Some(c.to_string()),
        _ => has_ranges.then(|| format!("[{c}-{c}]")),
    };
    let range = |&(first, last): &_| {
        let (first, last) = (
            symbols.character(first).filter(is_legal)?,
            symbols.character(last).filter(is_legal)?,
        );
        has_ranges.then(|| format!("[{first}-{last}]"))
    };
    let one_each = symbols
        .characters(set, MOST_EDGES)
        .filter(|characters| characters.iter().all(is_legal));
    let labels = one_each.and_then(|characters| characters.into_iter().map(single).collect());
    Ok(labels
        .or_else(|| (set.ranges().len() <= MOST_EDGES).then(|| set.ranges().iter().map(range).collect())?)
        .unwrap_or_else(|| {
            let warning = format!(
                "JFLAP has no label for `{}`: it will misread that edge, though dfagen reads it back",
                symbols.label(set)
            );
            warnings.push(warning);
            vec![symbols.class(set)]
        }))
}
