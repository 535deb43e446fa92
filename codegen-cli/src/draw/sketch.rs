//! What a picture shows, whatever the kind of machine: states, and labelled arrows between them.

use crate::model::diagram::{Arrow, Diagram, DiagramState};
use crate::model::move_notation::{pushdown_label, turing_label};
use crate::model::symbols::{LONGEST_SHOWN, Symbols};
use crate::model::text::{shortened, visible};
use dfagen_theory::StateId;
use dfagen_theory::id::IdVec;
use dfagen_theory::pushdown::Pda;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::turing::Turing;
use std::collections::BTreeMap;

pub struct Sketch {
    pub states: IdVec<StateId, SketchState>,
    pub arrows: Vec<SketchArrow>,
}

pub struct SketchState {
    pub caption: String,
    pub start: bool,
    pub accepting: bool,
}

/// All the moves from one state to another.
pub struct SketchArrow {
    pub from: StateId,
    pub to: StateId,
    /// The lines of its label.
    pub lines: Vec<String>,
}

impl Sketch {
    pub fn of_diagram(diagram: &Diagram) -> Self {
        let with_output = |text: &str, output: Option<OutputId>| match output {
            Some(output) => {
                let output = shortened(diagram.output(output), LONGEST_SHOWN);
                visible(&format!("{text} / {output}"))
            }
            None => visible(text),
        };
        let line = |arrow: &Arrow| with_output(&input_label(&diagram.symbols, arrow), arrow.output);
        let mut arrows = Vec::new();
        for from in diagram.states.ids() {
            for group in diagram.arrows(from).chunk_by(|a, b| a.to == b.to) {
                arrows.push(SketchArrow {
                    from,
                    to: group[0].to,
                    lines: group.iter().map(line).collect(),
                });
            }
        }
        let state = |state: &DiagramState| SketchState {
            caption: with_output(&state.name, state.output),
            start: state.start,
            accepting: state.accepting,
        };
        Self {
            states: diagram.states.iter().map(state).collect(),
            arrows,
        }
    }

    pub fn of_pushdown(pda: &Pda, symbols: &Symbols) -> Self {
        let moves = pda
            .moves
            .iter()
            .map(|next| (next.from, next.to, pushdown_label(pda, symbols, next)));
        let accepting = pda.final_states().unwrap_or_default();
        Self::of_moves(&pda.names, pda.start, accepting, moves)
    }

    pub fn of_turing(machine: &Turing) -> Self {
        let moves = machine
            .moves
            .iter()
            .map(|next| (next.from, next.to, turing_label(machine, next)));
        Self::of_moves(&machine.names, machine.start, &machine.accepting, moves)
    }

    /// Each of the `moves` is a source, a target and a label.
    fn of_moves(
        names: &IdVec<StateId, String>,
        start: StateId,
        accepting: &[StateId],
        moves: impl Iterator<Item = (StateId, StateId, String)>,
    ) -> Self {
        let state = |(id, name): (StateId, &String)| SketchState {
            caption: visible(name),
            start: id == start,
            accepting: false,
        };
        let mut states: IdVec<StateId, _> = names.entries().map(state).collect();
        for &state in accepting {
            states[state].accepting = true;
        }
        let mut labels: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (from, to, label) in moves {
            labels.entry((from, to)).or_default().push(label);
        }
        let arrow = |((from, to), lines)| SketchArrow { from, to, lines };
        Self {
            states,
            arrows: labels.into_iter().map(arrow).collect(),
        }
    }
}

/// What `arrow` reads, as in `ε,a,b`.
fn input_label(symbols: &Symbols, arrow: &Arrow) -> String {
    let mut parts = Vec::new();
    if arrow.epsilon {
        parts.push("ε".into());
    }
    if let Some(set) = &arrow.symbols {
        let label = symbols.label(set);
        // A lone dot or comma would be lost on its arrow.
        let needs_quotes = label == "." || label == ",";
        parts.push(if needs_quotes {
            format!("'{label}'")
        } else {
            label
        });
    }
    parts.join(",")
}
