//! A Mealy or Moore machine with the user's names, and its diagrams.

use super::diagram::{Diagram, DiagramKind, DiagramMove, DiagramState, sorted};
use super::symbols::Symbols;
use dfagen_syntax::spec::rust::Value;
use dfagen_theory::id::IdVec;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{StateId, Transducer};

pub struct NamedTransducer {
    pub transducer: Transducer,
    pub names: IdVec<StateId, String>,
    pub outputs: IdVec<OutputId, Value>,
    /// The Rust types of the symbols and of the outputs, as the spec writes them.
    pub input_type: String,
    pub output_type: String,
}

impl NamedTransducer {
    pub fn is_moore(&self) -> bool {
        self.transducer.state_outputs.is_some()
    }

    /// The output of a Moore machine's state.
    pub fn state_output(&self, state: StateId) -> Option<OutputId> {
        Some(self.transducer.state_outputs.as_ref()?[state])
    }

    /// What stands between two outputs of a run: a space, unless none is longer than a character.
    pub fn separator(&self) -> &'static str {
        let is_long = |output: &Value| output.name.chars().count() > 1;
        if self.outputs.iter().any(is_long) {
            " "
        } else {
            ""
        }
    }

    /// The machine as the user wrote it.
    pub fn diagram(&self, symbols: &Symbols) -> Diagram {
        let state = |state: StateId| {
            let moves = self.transducer.steps[state].iter().map(|step| DiagramMove {
                class: Some(step.class),
                to: step.to,
                output: (!self.is_moore()).then_some(step.output),
            });
            DiagramState {
                name: self.names[state].clone(),
                start: state == self.transducer.start,
                accepting: false,
                output: self.state_output(state),
                moves: moves.collect(),
            }
        };
        let output_names = self.outputs.iter().map(|output| output.name.clone());
        let diagram = Diagram {
            kind: if self.is_moore() {
                DiagramKind::Moore
            } else {
                DiagramKind::Mealy
            },
            symbols: symbols.clone(),
            alphabet: self.transducer.alphabet.clone(),
            states: self.transducer.states().map(state).collect(),
            outputs: output_names.collect(),
        };
        diagram.normalized()
    }

    /// The machine with the fewest states. Of the states that merge, the first stands for all.
    pub fn minimal_diagram(&self, symbols: &Symbols) -> Diagram {
        let whole = self.diagram(symbols);
        let (_, block_of) = self.transducer.minimize();
        let mut blocks = IdVec::filled(Vec::new(), whole.states.len());
        for state in sorted(whole.reachable()) {
            blocks[block_of[state]].push(state);
        }
        let mut states = whole.states.clone();
        let mut representatives = Vec::new();
        for block in blocks.iter().filter(|block| !block.is_empty()) {
            let state = &mut states[block[0]];
            state.name = whole.merged_name(block);
            state.start = block.contains(&self.transducer.start);
            for next in &mut state.moves {
                next.to = blocks[block_of[next.to]][0];
            }
            representatives.push(block[0]);
        }
        whole.with_states(states).restricted(&representatives)
    }
}
