//! Mealy and Moore machines.
//!
//! A Moore machine is held as the Mealy machine whose steps give the output of their target. To
//! minimize, each pair of a class and an output becomes one symbol of a DFA: states that accept the
//! same words there give the same outputs here. That costs what minimizing the DFA does.

use super::alphabet::Alphabet;
use super::dfa::{Dfa, Transition};
use super::id::{ClassId, Id, IdVec, Numbering, StateId, Tag, id};
use super::rows::Rows;
use super::symbol::{Domain, Symbol, SymbolSet};
use std::sync::Arc;

id!(pub OutputId);

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub class: ClassId,
    pub to: StateId,
    pub output: OutputId,
}

#[derive(Clone)]
pub struct Transducer {
    pub alphabet: Arc<Alphabet>,
    pub start: StateId,
    /// Sorted by class.
    pub steps: Rows<StateId, Step>,
    /// A Moore machine's outputs.
    pub state_outputs: Option<IdVec<StateId, OutputId>>,
}

pub struct Edge {
    pub from: StateId,
    /// The index of its set of symbols. Without one, it takes what no other edge of its state does.
    pub set: Option<usize>,
    pub to: StateId,
    pub output: OutputId,
}

/// Two edges, by their indices, that leave one state on one symbol.
pub struct Clash {
    pub first: usize,
    pub second: usize,
    /// None if both take all the other symbols.
    pub symbol: Option<Symbol>,
}

impl Transducer {
    pub fn new(
        domain: Domain,
        sets: &[SymbolSet],
        state_count: usize,
        start: StateId,
        edges: &[Edge],
        state_outputs: Option<IdVec<StateId, OutputId>>,
    ) -> Result<Self, Vec<Clash>> {
        let alphabet = Arc::new(Alphabet::new(domain, &sets.iter().collect::<Vec<_>>()));
        let covers: Vec<_> = sets.iter().map(|set| alphabet.cover(set)).collect();
        let mut leaving: IdVec<StateId, Vec<usize>> = IdVec::filled(Vec::new(), state_count);
        for (index, edge) in edges.iter().enumerate() {
            leaving[edge.from].push(index);
        }
        let (mut steps, mut clashes) = (Rows::new(), Vec::new());
        for indices in leaving.iter() {
            let mut owners: IdVec<ClassId, Option<usize>> = IdVec::filled(None, alphabet.len());
            let mut otherwise = None;
            for &second in indices {
                let mut clash = None;
                match edges[second].set {
                    None => {
                        clash = otherwise.replace(second).map(|first| Clash {
                            first,
                            second,
                            symbol: None,
                        })
                    }
                    Some(set) => {
                        for class in covers[set].iter().flat_map(|classes| classes.iter()) {
                            let symbol = Some(alphabet.least(class));
                            clash = clash.or(owners[class].replace(second).map(|first| Clash {
                                first,
                                second,
                                symbol,
                            }));
                        }
                    }
                }
                clashes.extend(clash);
            }
            for (class, owner) in owners.entries() {
                if let Some(edge) = owner.or(otherwise).map(|index| &edges[index]) {
                    steps.push(Step {
                        class,
                        to: edge.to,
                        output: edge.output,
                    });
                }
            }
            steps.end_row();
        }
        if clashes.is_empty() {
            Ok(Self {
                alphabet,
                start,
                steps,
                state_outputs,
            })
        } else {
            Err(clashes)
        }
    }

    pub fn step(&self, state: StateId, class: ClassId) -> Option<Step> {
        let row = &self.steps[state];
        row.binary_search_by_key(&class, |step| step.class)
            .ok()
            .map(|index| row[index])
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        super::id::ids(self.steps.len())
    }

    /// The machine with the fewest states, and the state that each of this one's becomes.
    /// Unreachable states stay, and each new state has the place of the first that it stands for.
    pub fn minimize(&self) -> (Self, IdVec<StateId, StateId>) {
        // A root with an edge to every state makes them all reachable, and shows where each ends
        // up.
        let shifted = |state: StateId| StateId(state.0 + 1);
        let roots: Vec<_> = self
            .states()
            .map(|state| Transition {
                class: ClassId(state.0),
                to: shifted(state),
            })
            .collect();
        let mut transitions = Rows::new();
        transitions.push_row(&roots);
        let mut tags: IdVec<StateId, _> = vec![None].into();
        let mut pairs: Numbering<ClassId, _> = Numbering::new();
        for state in self.states() {
            for step in &self.steps[state] {
                transitions.push(Transition {
                    class: pairs.id((step.class, step.output)),
                    to: shifted(step.to),
                });
            }
            transitions.end_row();
            tags.push(Some(Tag(self
                .state_outputs
                .as_ref()
                .map_or(0, |outputs| outputs[state].0))));
        }
        let minimal = Dfa {
            alphabet: self.alphabet.clone(),
            transitions,
            tags,
        }
        .minimize();
        // Numbering is breadth first, so the root's targets come next, in order of first
        // appearance.
        let merged: IdVec<StateId, _> = minimal.transitions[minimal.start()]
            .iter()
            .map(|next| StateId(next.to.0 - 1))
            .collect();

        let (mut steps, mut outputs) = (Rows::new(), IdVec::new());
        for state in self.states() {
            if merged[state].index() == steps.len() {
                for step in &self.steps[state] {
                    steps.push(Step {
                        to: merged[step.to],
                        ..*step
                    });
                }
                steps.end_row();
                outputs.push(
                    self.state_outputs
                        .as_ref()
                        .map_or(OutputId(0), |outputs| outputs[state]),
                );
            }
        }
        let state_outputs = self.state_outputs.is_some().then_some(outputs);
        (
            Self {
                alphabet: self.alphabet.clone(),
                start: merged[self.start],
                steps,
                state_outputs,
            },
            merged,
        )
    }
}
