//! A Mealy or Moore machine, and its diagrams.

use super::diagram::{Diagram, Kind, Move, State};
use super::stages::{merged_name, sorted};
use super::symbols::Symbols;
use dfagen_syntax::spec::{self, rust::Value};
use dfagen_theory::id::IdVec;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{StateId, Transducer};

pub(super) struct Machine {
    pub transducer: Transducer,
    pub names: IdVec<StateId, String>,
    pub outputs: IdVec<OutputId, Value>,
    pub input_type: String,
    pub output_type: String,
}

impl Machine {
    pub fn new(
        source: &spec::machine::Machine,
        transducer: Transducer,
        outputs: IdVec<OutputId, Value>,
    ) -> Self {
        let (input_type, output_type) = (source.input.text.clone(), source.output.text.clone());
        Self {
            transducer,
            names: source.body.names.clone(),
            outputs,
            input_type,
            output_type,
        }
    }

    /// What stands between two outputs of a run: a space, unless none is longer than a character.
    pub fn gap(&self) -> &'static str {
        if self
            .outputs
            .iter()
            .any(|output| output.name.chars().count() > 1)
        {
            " "
        } else {
            ""
        }
    }

    /// The machine as the user wrote it.
    pub fn diagram(&self, symbols: &Symbols) -> Diagram {
        let Self {
            transducer, names, ..
        } = self;
        let state_output = |state: StateId| {
            transducer
                .state_outputs
                .as_ref()
                .map(|outputs| outputs[state])
        };
        let state = |state| State {
            name: names[state].clone(),
            start: state == transducer.start,
            accepting: false,
            output: state_output(state),
            moves: (transducer.steps[state].iter())
                .map(|step| Move {
                    class: Some(step.class),
                    to: step.to,
                    output: state_output(state).is_none().then_some(step.output),
                })
                .collect(),
        };
        Diagram {
            kind: if transducer.state_outputs.is_some() {
                Kind::Moore
            } else {
                Kind::Mealy
            },
            symbols: symbols.clone(),
            alphabet: transducer.alphabet.clone(),
            states: transducer.states().map(state).collect(),
            outputs: self
                .outputs
                .iter()
                .map(|output| output.name.clone())
                .collect(),
        }
        .finish()
    }

    /// The machine with the fewest states.
    pub fn minimal_diagram(&self, symbols: &Symbols) -> Diagram {
        let (whole, merged) = (self.diagram(symbols), self.transducer.minimize().1);
        let mut members = IdVec::filled(Vec::new(), whole.states.len());
        sorted(whole.reachable())
            .into_iter()
            .for_each(|state| members[merged[state]].push(state));
        let mut states = whole.states.clone();
        let mut order = Vec::new();
        for group in members.iter().filter(|group| !group.is_empty()) {
            let state = &mut states[group[0]];
            state.name = merged_name(&whole, group);
            state.start = group.contains(&self.transducer.start);
            state
                .moves
                .iter_mut()
                .for_each(|next| next.to = members[merged[next.to]][0]);
            order.push(group[0]);
        }
        whole.with_states(states).restricted(&order)
    }
}
