//! Finite automata, Mealy machines and Moore machines.

use super::frame::Frame;
use super::label::{Reading, is_lambda};
use super::xml::Element;
use super::{Schema, WHOLE_SYMBOLS, part};
use crate::formats::{Drawing, DrawnEdge, Fault, Outputs};
use dfagen_theory::id::{Id, Map, Set};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum MachineType {
    Acceptor,
    Mealy,
    Moore,
}

pub(super) fn read(
    element: &Element,
    schema: Schema,
    kind: MachineType,
    reading: &mut Reading,
) -> Result<Drawing, Fault> {
    let mut frame = Frame::new(element, schema, reading)?;
    let body = frame.body;
    let is_marker = |note: &&Element| note.value("text").trim() == WHOLE_SYMBOLS;
    reading.whole_symbols = body.all("note").iter().any(is_marker);

    // Version 8 lists the outputs apart, by state and input. Those of states have no input.
    let mut listed = Map::new();
    for entry in part(body, "output_set") {
        let state = frame.state_in(entry, "state")?;
        listed.insert((state, entry.value("input")), entry.value("output"));
    }
    let mut state_outputs = Vec::new();
    let mut has_own_output = Vec::new();
    for state in frame.drawing.names.ids() {
        let element = frame.states[state.index()];
        state_outputs.push(*listed.get(&(state, "")).unwrap_or(&element.value("output")));
        has_own_output.push(element.child("output").is_some());
    }

    let mut labels = Map::new();
    let mut seen = Set::new();
    let mut edge_outputs = Vec::new();
    for &transition in &frame.transitions {
        let (from, to) = frame.ends(transition)?;
        let text = transition.value(schema.input());
        let range = transition.range_of(schema.input());
        let output = *listed
            .get(&(from, text))
            .unwrap_or(&transition.value("transout"));
        if !seen.insert((from, to, text, output)) {
            continue;
        }
        let label = if let Some(&known) = labels.get(text) {
            known
        } else {
            let label = reading.edge(text, range.clone(), kind == MachineType::Acceptor)?;
            *labels.get_or_insert(text, frame.drawing.labels.add(label, range.clone())?)
        };
        // JFLAP lets a transition overwrite the output of its target.
        if schema == Schema::Classic && (reading.literal || !has_own_output[to.index()]) {
            state_outputs[to.index()] = output;
        }
        edge_outputs.push(output);
        frame.drawing.edges.push(DrawnEdge {
            from,
            label,
            to,
            range,
        });
    }

    let mut drawing = frame.drawing;
    match kind {
        MachineType::Mealy => {
            drawing.outputs = Outputs::OnEdges(outputs(&edge_outputs, body, reading));
        }
        MachineType::Moore => {
            drawing.outputs = Outputs::OnStates(outputs(&state_outputs, body, reading));
        }
        MachineType::Acceptor if drawing.accepting.is_empty() && !drawing.edges.is_empty() => {
            let message = "no state accepts, so the language is empty";
            let help = "in JFLAP, right-click a state and choose Final";
            reading.warnings.add_once(body.range.clone(), message, help);
        }
        MachineType::Acceptor => {}
    }
    Ok(drawing)
}

/// The outputs that were `written`, among which a typed `λ` is no output to its author.
fn outputs(written: &[&str], body: &Element, reading: &mut Reading) -> Vec<String> {
    let mut outputs = Vec::new();
    let mut has_warned = false;
    for &output in written {
        let is_empty = !reading.literal && is_lambda(output);
        if is_empty && !has_warned {
            reading.differ(body.range.clone(), output, "no output", "a letter");
            has_warned = true;
        }
        outputs.push(if is_empty {
            String::new()
        } else {
            output.into()
        });
    }
    outputs
}
