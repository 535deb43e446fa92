//! Mealy and Moore machines.
//!
//! A Moore machine is held as the Mealy machine whose steps give the output of their target. To
//! minimize, each pair of a class and an output becomes one symbol of a DFA: states that accept the
//! same words there give the same outputs here. That costs what minimizing the DFA does.

use crate::alphabet::{Alphabet, ClassRange};
use crate::collect::CollectVec;
use crate::dfa::{Dfa, Transition};
use crate::id::{ClassId, Id, IdVec, Numbering, StateId, Tag, id, ids};
use crate::rows::Rows;
use crate::symbol::{Domain, Symbol, SymbolSet};
use std::sync::Arc;

id! {
    /// One of the distinct outputs of a machine.
    pub OutputId
}

/// A transition with its output.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub class: ClassId,
    pub to: StateId,
    pub output: OutputId,
}

/// A deterministic automaton that gives an output on each step.
#[derive(Clone)]
pub struct Transducer {
    pub alphabet: Arc<Alphabet>,
    pub start: StateId,
    /// Each row is sorted by class.
    pub steps: Rows<StateId, Step>,
    /// The output of each state, if this is a Moore machine.
    pub state_outputs: Option<IdVec<StateId, OutputId>>,
}

/// An edge as it was written, on a set of symbols.
pub struct WrittenEdge {
    pub from: StateId,
    /// The index of its set of symbols. Without one, it takes what no other edge of its state does.
    pub set: Option<usize>,
    pub to: StateId,
    pub output: OutputId,
}

/// Two edges, by their indices, that leave one state on one symbol.
pub struct Conflict {
    pub first: usize,
    pub second: usize,
    /// The symbol, unless both edges are for "all other symbols".
    pub symbol: Option<Symbol>,
}

/// For each class, the index of the edge that takes it, among the edges `leaving` one state.
fn assign_classes(
    alphabet: &Alphabet,
    covers: &[Vec<ClassRange>],
    edges: &[WrittenEdge],
    leaving: &[usize],
    conflicts: &mut Vec<Conflict>,
) -> IdVec<ClassId, Option<usize>> {
    let mut owners = IdVec::filled(None, alphabet.len());
    let mut otherwise = None;
    for &second in leaving {
        let Some(set) = edges[second].set else {
            if let Some(first) = otherwise.replace(second) {
                conflicts.push(Conflict {
                    first,
                    second,
                    symbol: None,
                });
            }
            continue;
        };
        // Only the first clash of an edge is reported.
        let mut has_clashed = false;
        for classes in &covers[set] {
            for class in classes.iter() {
                if let Some(first) = owners[class].replace(second)
                    && !has_clashed
                {
                    let symbol = Some(alphabet.least(class));
                    conflicts.push(Conflict {
                        first,
                        second,
                        symbol,
                    });
                    has_clashed = true;
                }
            }
        }
    }
    for class in alphabet.classes() {
        owners[class] = owners[class].or(otherwise);
    }
    owners
}

impl Transducer {
    /// The machine with these `edges`, unless they make it nondeterministic.
    pub fn new(
        domain: Domain,
        sets: &[SymbolSet],
        state_count: usize,
        start: StateId,
        edges: &[WrittenEdge],
        state_outputs: Option<IdVec<StateId, OutputId>>,
    ) -> Result<Self, Vec<Conflict>> {
        let alphabet = Arc::new(Alphabet::new(domain, &sets.iter().collect_vec()));
        let covers = sets.iter().map(|set| alphabet.cover(set)).collect_vec();
        let mut by_source = Vec::new();
        for edge in edges {
            by_source.push((edge.from, by_source.len()));
        }
        let leaving = Rows::group(state_count, &by_source);

        let mut steps = Rows::new();
        let mut conflicts = Vec::new();
        for state in ids::<StateId>(state_count) {
            let owners = assign_classes(&alphabet, &covers, edges, &leaving[state], &mut conflicts);
            for class in alphabet.classes() {
                if let Some(index) = owners[class] {
                    let WrittenEdge { to, output, .. } = edges[index];
                    steps.push(Step { class, to, output });
                }
            }
            steps.end_row();
        }
        if !conflicts.is_empty() {
            return Err(conflicts);
        }
        Ok(Self {
            alphabet,
            start,
            steps,
            state_outputs,
        })
    }

    pub fn step(&self, state: StateId, class: ClassId) -> Option<Step> {
        let row = &self.steps[state];
        let index = row.binary_search_by(|step| step.class.cmp(&class)).ok()?;
        Some(row[index])
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        ids(self.steps.len())
    }

    /// The equivalent machine with the fewest states, and the state that each of this one's
    /// becomes.
    ///
    /// Unreachable states stay, and the new states are in the order of their first members.
    pub fn minimize(&self) -> (Self, IdVec<StateId, StateId>) {
        // A minimal DFA is numbered breadth first. So the targets of its start are the states from
        // 1 on, in order of first appearance.
        let minimal = self.to_dfa().minimize();
        let mut merged = IdVec::<StateId, StateId>::new();
        for next in &minimal.transitions[minimal.start()] {
            merged.push(StateId(next.to.0 - 1));
        }

        let mut steps = Rows::new();
        let mut outputs = IdVec::new();
        for state in self.states() {
            let is_first_member = merged[state].index() == steps.len();
            if is_first_member {
                for step in &self.steps[state] {
                    steps.push(Step {
                        to: merged[step.to],
                        ..*step
                    });
                }
                steps.end_row();
                outputs.push(self.state_output(state));
            }
        }
        let machine = Self {
            alphabet: self.alphabet.clone(),
            start: merged[self.start],
            steps,
            state_outputs: self.state_outputs.is_some().then_some(outputs),
        };
        (machine, merged)
    }

    /// A DFA whose states are equivalent just where this machine's are.
    ///
    /// State n here is state n + 1 there. State 0 is a new start with an edge to every other, which
    /// makes them all reachable and shows where each ends up.
    fn to_dfa(&self) -> Dfa {
        let shifted = |state: StateId| StateId(state.0 + 1);
        let mut transitions = Rows::new();
        let mut tags = IdVec::new();
        for state in self.states() {
            transitions.push(Transition {
                class: ClassId(state.0),
                to: shifted(state),
            });
        }
        transitions.end_row();
        tags.push(None);

        let mut pairs = Numbering::new();
        for state in self.states() {
            for step in &self.steps[state] {
                transitions.push(Transition {
                    class: pairs.id((step.class, step.output)),
                    to: shifted(step.to),
                });
            }
            transitions.end_row();
            tags.push(Some(Tag(self.state_output(state).0)));
        }
        Dfa {
            alphabet: self.alphabet.clone(),
            transitions,
            tags,
        }
    }

    /// The output of `state` in a Moore machine. In a Mealy machine it is the same for all states.
    fn state_output(&self, state: StateId) -> OutputId {
        match &self.state_outputs {
            Some(outputs) => outputs[state],
            None => OutputId(0),
        }
    }
}
