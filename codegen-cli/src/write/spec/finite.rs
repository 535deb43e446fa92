//! A finite automaton as an `automaton { }`, and a transducer as a `machine`.

use super::{StateNames, begin_function, end_function, label, state_name, statement};
use crate::model::diagram::{Diagram, DiagramState, sorted};
use crate::model::file_text::FileText;
use crate::model::transducer::NamedTransducer;
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::{ast::Item, rust};
use dfagen_theory::id::IdVec;
use dfagen_theory::transducer::OutputId;

fn names(diagram: &Diagram) -> StateNames {
    diagram
        .states
        .iter()
        .map(|state| state_name(&state.name))
        .collect()
}

pub fn automaton(diagram: &Diagram, item: &Item) -> Result<String, Error> {
    let names = names(diagram);
    let mut file = begin_function(item, diagram.symbols.rust_type.as_deref(), "automaton")?;
    let accepting = diagram.states_where(|state| state.accepting);
    statement(&mut file, "start", &names, &diagram.starts())?;
    statement(&mut file, "accept", &names, &accepting)?;
    // The reader takes a dead end or an unreachable state for a typo, unless it is declared.
    let is_dead_end =
        |state: &DiagramState| state.moves.is_empty() && (state.start || !state.accepting);
    let mut declared = sorted([diagram.states_where(is_dead_end), diagram.unreachable()].concat());
    declared.dedup();
    if !declared.is_empty() && diagram.moves().next().is_some() {
        statement(&mut file, "state", &names, &declared)?;
    }
    edges(&mut file, diagram, &names, &IdVec::new())?;
    end_function(file)
}

pub fn transducer(
    diagram: &Diagram,
    machine: &NamedTransducer,
    item: &Item,
) -> Result<String, Error> {
    let NamedTransducer {
        input_type,
        output_type,
        ..
    } = machine;
    let outputs = machine
        .outputs
        .iter()
        .map(|value| rust::text(&value.tokens));
    let outputs: IdVec<OutputId, _> = outputs.map(|text| format!(" => {text}")).collect();
    let names = names(diagram);
    let mut file = FileText::default();
    let name = &item.name;
    writeln!(file, "pub machine {name}({input_type}) -> {output_type} {{")?;
    for (id, state) in diagram.states.entries() {
        let keyword = if state.start { "start" } else { "state" };
        let output = state.output.map_or("", |output| &outputs[output]);
        writeln!(file, "    {keyword} {}{output};", names[id])?;
    }
    // The reader takes a start with no edge for a typo, unless it is declared.
    for (id, state) in diagram.states.entries() {
        if state.start && state.moves.is_empty() && state.output.is_none() {
            statement(&mut file, "state", &names, &[id])?;
        }
    }
    edges(&mut file, diagram, &names, &outputs)?;
    writeln!(file, "}}")?;
    Ok(file.finish())
}

/// Adds a line for each arrow. `outputs` has what follows the label for each output.
fn edges(
    file: &mut FileText,
    diagram: &Diagram,
    names: &StateNames,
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
