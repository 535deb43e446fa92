//! An automaton of any stage, with names: what the writers, the pictures and `explain` all work
//! from.

use super::symbols::Symbols;
use super::text::distinct;
use dfagen_theory::id::{IdVec, ids};
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{Alphabet, ClassId, StateId, SymbolSet};
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Acceptor,
    Mealy,
    Moore,
}

#[derive(Clone)]
pub(super) struct Diagram {
    pub kind: Kind,
    pub symbols: Symbols,
    pub alphabet: Arc<Alphabet>,
    pub states: IdVec<StateId, State>,
    pub outputs: IdVec<OutputId, String>,
}

#[derive(Clone, Default)]
pub(super) struct State {
    pub name: String,
    pub start: bool,
    pub accepting: bool,
    pub output: Option<OutputId>,
    /// In order, and each once.
    pub moves: Vec<Move>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Move {
    /// None for an ε-move.
    pub class: Option<ClassId>,
    pub to: StateId,
    pub output: Option<OutputId>,
}

/// All the moves from one state to another that give one output.
pub(super) struct Arrow {
    pub to: StateId,
    pub epsilon: bool,
    pub symbols: Option<SymbolSet>,
    pub output: Option<OutputId>,
}

impl State {
    pub fn on(&self, class: Option<ClassId>) -> &[Move] {
        let rest = &self.moves[self.moves.partition_point(|next| next.class < class)..];
        &rest[..rest.partition_point(|next| next.class == class)]
    }
}

impl Diagram {
    /// Puts the moves in order, and makes the names distinct.
    pub fn finish(mut self) -> Self {
        let names = distinct(
            self.states
                .iter_mut()
                .map(|state| std::mem::take(&mut state.name))
                .collect(),
        );
        for (state, name) in self.states.iter_mut().zip(names) {
            state.moves.sort_unstable();
            state.moves.dedup();
            state.name = name;
        }
        self
    }

    pub fn with_states(&self, states: IdVec<StateId, State>) -> Self {
        let (symbols, alphabet) = (self.symbols.clone(), self.alphabet.clone());
        Self {
            kind: self.kind,
            symbols,
            alphabet,
            states,
            outputs: self.outputs.clone(),
        }
        .finish()
    }

    /// Names the states `q0`, `q1` and so on.
    pub fn numbered(mut self) -> Self {
        self.states
            .iter_mut()
            .enumerate()
            .for_each(|(index, state)| state.name = format!("q{index}"));
        self
    }

    pub fn those(&self, wanted: impl Fn(&State) -> bool) -> Vec<StateId> {
        self.states
            .ids()
            .filter(|&state| wanted(&self.states[state]))
            .collect()
    }

    /// The first start state. There is one, unless the diagram has been reversed.
    pub fn start(&self) -> StateId {
        self.those(|state| state.start)[0]
    }

    pub fn moves(&self) -> impl Iterator<Item = &Move> {
        self.states.iter().flat_map(|state| &state.moves)
    }

    pub fn has_epsilon(&self) -> bool {
        self.moves().any(|next| next.class.is_none())
    }

    pub fn is_deterministic(&self) -> bool {
        let has_choice = |state: &State| {
            state
                .moves
                .windows(2)
                .any(|pair| pair[0].class == pair[1].class)
        };
        self.those(|state| state.start).len() == 1
            && !self.has_epsilon()
            && !self.states.iter().any(has_choice)
    }

    /// The classes that some move reads.
    pub fn columns(&self) -> Vec<ClassId> {
        let mut used = IdVec::filled(false, self.alphabet.len());
        self.moves()
            .filter_map(|next| next.class)
            .for_each(|class| used[class] = true);
        used.ids().filter(|&class| used[class]).collect()
    }

    /// The symbols that `moves` read.
    pub fn read_by<'a>(&self, moves: impl IntoIterator<Item = &'a Move>) -> SymbolSet {
        let classes: BTreeSet<_> = moves.into_iter().filter_map(|next| next.class).collect();
        SymbolSet::from_ranges(
            classes
                .into_iter()
                .flat_map(|class| self.alphabet.symbols(class).ranges())
                .copied(),
        )
    }

    pub fn arrows(&self, state: StateId) -> Vec<Arrow> {
        let mut moves = self.states[state].moves.clone();
        moves.sort_by_key(|next| (next.to, next.output));
        let arrow = |group: &[Move]| {
            let set = self.read_by(group);
            let Move { class, to, output } = group[0];
            Arrow {
                to,
                epsilon: class.is_none(),
                symbols: (!set.is_empty()).then_some(set),
                output,
            }
        };
        moves
            .chunk_by(|a, b| (a.to, a.output) == (b.to, b.output))
            .map(arrow)
            .collect()
    }

    /// The states that `from` lead to by the moves that `follows`, themselves included, breadth
    /// first.
    pub fn reached(&self, from: &[StateId], follows: impl Fn(&Move) -> bool) -> Vec<StateId> {
        let mut seen = HashSet::new();
        let mut found: Vec<_> = from
            .iter()
            .copied()
            .filter(|&state| seen.insert(state))
            .collect();
        let mut done = 0;
        while let Some(&state) = found.get(done) {
            found.extend(
                self.states[state]
                    .moves
                    .iter()
                    .filter(|next| follows(next) && seen.insert(next.to))
                    .map(|next| next.to),
            );
            done += 1;
        }
        found
    }

    pub fn reachable(&self) -> Vec<StateId> {
        self.reached(&self.those(|state| state.start), |_| true)
    }

    pub fn unreachable(&self) -> Vec<StateId> {
        let reachable: HashSet<_> = self.reachable().into_iter().collect();
        self.states
            .ids()
            .filter(|state| !reachable.contains(state))
            .collect()
    }

    pub fn closure(&self, states: &[StateId]) -> Vec<StateId> {
        let mut closure = self.reached(states, |next| next.class.is_none());
        closure.sort_unstable();
        closure
    }

    /// Only the states of `order`, in that order, with the moves between them.
    pub fn restricted(&self, order: &[StateId]) -> Self {
        let mut number = IdVec::filled(None, self.states.len());
        order
            .iter()
            .zip(ids(order.len()))
            .for_each(|(&old, new)| number[old] = Some(new));
        let state = |&old: &StateId| {
            let moves = self.states[old].moves.iter().filter_map(|next| {
                Some(Move {
                    to: number[next.to]?,
                    ..*next
                })
            });
            let State {
                ref name,
                start,
                accepting,
                output,
                ..
            } = self.states[old];
            State {
                name: name.clone(),
                start,
                accepting,
                output,
                moves: moves.collect(),
            }
        };
        self.with_states(order.iter().map(state).collect())
    }

    /// The automaton for the words backwards.
    pub fn reversed(&self) -> Self {
        let turned = |state: &State| State {
            name: state.name.clone(),
            start: state.accepting,
            accepting: state.start,
            ..State::default()
        };
        let mut states: IdVec<StateId, _> = self.states.iter().map(turned).collect();
        for (from, state) in self.states.entries() {
            state
                .moves
                .iter()
                .for_each(|next| states[next.to].moves.push(Move { to: from, ..*next }));
        }
        self.with_states(states)
    }

    /// The same language with one start state, which has the moves of all the old ones.
    pub fn with_one_start(self) -> Self {
        let starts = self.those(|state| state.start);
        if starts.len() == 1 {
            return self;
        }
        let mut states = self.states.clone();
        states.iter_mut().for_each(|state| state.start = false);
        let moves = starts
            .iter()
            .flat_map(|&start| self.states[start].moves.clone())
            .collect();
        let accepting = starts.iter().any(|&start| self.states[start].accepting);
        states.push(State {
            name: "start".into(),
            start: true,
            accepting,
            output: None,
            moves,
        });
        self.with_states(states)
    }

    pub fn set(&self, states: &[StateId]) -> String {
        let names: Vec<_> = states
            .iter()
            .map(|&state| self.states[state].name.as_str())
            .collect();
        if names.is_empty() {
            "∅".into()
        } else {
            format!("{{{}}}", names.join(","))
        }
    }

    pub fn output(&self, output: OutputId) -> &str {
        if self.outputs[output].is_empty() {
            "ε"
        } else {
            &self.outputs[output]
        }
    }
}
