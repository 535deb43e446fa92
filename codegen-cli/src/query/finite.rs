//! The simulator for deterministic finite automata, with or without outputs.
//!
//! It holds no state of a run, so a search can follow many runs with one simulator.

use crate::model::diagram::Diagram;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{Alphabet, ClassId, Dfa, StateId, Symbol, Transducer};

/// The forms in which the command holds a deterministic automaton.
#[derive(Clone, Copy)]
pub enum Deterministic<'a> {
    Dfa(&'a Dfa),
    Transducer(&'a Transducer),
    Diagram(&'a Diagram),
}

/// Where a move leads, and what it writes. A Moore machine writes the output of the target.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub state: StateId,
    pub output: Option<OutputId>,
}

pub struct FiniteSimulator<'a> {
    automaton: Deterministic<'a>,
    alphabet: &'a Alphabet,
    /// The classes of the first 256 symbols, which spare most steps a search of the alphabet.
    low_classes: Vec<Option<ClassId>>,
}

impl<'a> FiniteSimulator<'a> {
    pub fn new(automaton: Deterministic<'a>) -> Self {
        let alphabet = match automaton {
            Deterministic::Dfa(dfa) => &dfa.alphabet,
            Deterministic::Transducer(transducer) => &transducer.alphabet,
            Deterministic::Diagram(diagram) => &diagram.alphabet,
        };
        let low_classes = (0..=u8::MAX).map(|symbol| alphabet.class_of(symbol.into()));
        Self {
            automaton,
            alphabet,
            low_classes: low_classes.collect(),
        }
    }

    pub fn start(&self) -> StateId {
        match self.automaton {
            Deterministic::Dfa(dfa) => dfa.start(),
            Deterministic::Transducer(transducer) => transducer.start,
            Deterministic::Diagram(diagram) => diagram.start(),
        }
    }

    /// A transducer accepts whatever it can read to the end.
    pub fn accepts_in(&self, state: StateId) -> bool {
        match self.automaton {
            Deterministic::Dfa(dfa) => dfa.is_accepting(state),
            Deterministic::Transducer(_) => true,
            Deterministic::Diagram(diagram) => diagram.states[state].accepting,
        }
    }

    #[inline]
    pub fn class_of(&self, symbol: Symbol) -> Option<ClassId> {
        match self.low_classes.get(symbol.0 as usize) {
            Some(&class) => class,
            None => self.alphabet.class_of(symbol),
        }
    }

    /// The state that `symbols` lead to from `state`, unless a move is missing. Each output on the
    /// way goes to `write`.
    pub fn run(
        &self,
        mut state: StateId,
        symbols: impl IntoIterator<Item = Symbol>,
        mut write: impl FnMut(OutputId),
    ) -> Option<StateId> {
        for symbol in symbols {
            let arrival = self.step(state, self.class_of(symbol)?)?;
            if let Some(output) = arrival.output {
                write(output);
            }
            state = arrival.state;
        }
        Some(state)
    }

    /// The move from `state` on `class`, if there is one.
    #[inline]
    pub fn step(&self, state: StateId, class: ClassId) -> Option<Arrival> {
        let (state, output) = match self.automaton {
            Deterministic::Dfa(dfa) => (dfa.step_class(state, class)?, None),
            Deterministic::Transducer(transducer) => {
                let step = transducer.step(state, class)?;
                (step.to, Some(step.output))
            }
            Deterministic::Diagram(diagram) => {
                let next = diagram.states[state].on(Some(class)).first()?;
                (next.to, next.output.or(diagram.states[next.to].output))
            }
        };
        Some(Arrival { state, output })
    }
}
