//! Two deterministic diagrams that step side by side, though their alphabets may differ.

use super::finite::{Deterministic, FiniteSimulator};
use crate::model::diagram::Diagram;
use dfagen_theory::{ClassId, StateId, Symbol, Vocabulary};
use std::collections::HashSet;

/// A state of the first diagram, and one of the second.
pub type StatePair = [StateId; 2];

/// A symbol as it is typed, and its class in each of the two diagrams.
pub struct Letter {
    pub name: String,
    classes: [Option<ClassId>; 2],
}

pub struct Lockstep<'a> {
    diagrams: [&'a Diagram; 2],
    simulators: [FiniteSimulator<'a>; 2],
    /// One symbol for each way in which the two diagrams can treat a symbol.
    pub letters: Vec<Letter>,
}

/// What each of the two diagrams does on one letter. One that has no move has no target.
pub struct JointMove<'a> {
    pub targets: [Option<StateId>; 2],
    pub outputs: [Option<&'a str>; 2],
}

impl<'a> Lockstep<'a> {
    pub fn new(diagrams: [&'a Diagram; 2]) -> Self {
        let simulators =
            diagrams.map(|diagram| FiniteSimulator::new(Deterministic::Diagram(diagram)));
        let class = |side: usize, name: &str| {
            let symbol = match &diagrams[side].symbols.vocabulary {
                Some(vocabulary) => vocabulary.symbol_like(name),
                None => Symbol::from(name.parse::<char>().ok()?),
            };
            simulators[side].class_of(symbol)
        };
        let letter = |name: String| Letter {
            classes: [class(0, &name), class(1, &name)],
            name,
        };
        let letters = letter_names(diagrams).into_iter().map(letter).collect();
        Self {
            diagrams,
            simulators,
            letters,
        }
    }

    pub fn start(&self) -> StatePair {
        self.simulators.each_ref().map(FiniteSimulator::start)
    }

    pub fn accepts_in(&self, states: StatePair) -> [bool; 2] {
        [0, 1].map(|side| self.simulators[side].accepts_in(states[side]))
    }

    /// The outputs of the states, where the diagrams are Moore machines.
    pub fn state_outputs(&self, states: StatePair) -> [Option<&'a str>; 2] {
        [0, 1].map(|side| {
            let diagram = self.diagrams[side];
            Some(diagram.outputs[diagram.states[states[side]].output?].as_str())
        })
    }

    pub fn step(&self, states: StatePair, letter: &Letter) -> JointMove<'a> {
        let arrival = |side: usize| self.simulators[side].step(states[side], letter.classes[side]?);
        let arrivals = [0, 1].map(arrival);
        let output = |side: usize| Some(&*self.diagrams[side].outputs[arrivals[side]?.output?]);
        JointMove {
            targets: arrivals.map(|arrival| Some(arrival?.state)),
            outputs: [0, 1].map(output),
        }
    }
}

/// Each named symbol of either diagram, and one other symbol for each class that is left.
fn letter_names(diagrams: [&Diagram; 2]) -> Vec<String> {
    let mut names = Vec::new();
    let mut alphabets = Vec::new();
    for diagram in diagrams {
        match &diagram.symbols.vocabulary {
            Some(vocabulary) => names.extend_from_slice(vocabulary.names()),
            None => alphabets.push((*diagram.alphabet).clone()),
        }
    }
    let Some(alphabet) = alphabets.into_iter().reduce(|a, b| a.join(&b)) else {
        names.push(Vocabulary::OTHER.into());
        return names;
    };
    let taken: HashSet<_> = names.iter().cloned().collect();
    for class in alphabet.classes() {
        let set = alphabet.symbols(class);
        let members = set.example().into_iter().chain(set.iter());
        let characters = members.filter_map(|symbol| char::from_u32(symbol.0));
        let mut candidates = characters.map(String::from);
        names.extend(candidates.find(|name| !taken.contains(name)));
    }
    names
}
