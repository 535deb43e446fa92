//! A finite automaton of any stage, with names. The writers, the pictures and `explain` all work
//! from it.

use super::symbols::Symbols;
use super::text::distinct;
use dfagen_theory::id::{IdVec, ids};
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{Alphabet, ClassId, StateId, SymbolSet};
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

/// A longer name for a set of states helps nobody.
pub const LONGEST_SET_NAME: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum DiagramKind {
    Acceptor,
    Mealy,
    Moore,
}

#[derive(Clone)]
pub struct Diagram {
    pub kind: DiagramKind,
    pub symbols: Symbols,
    pub alphabet: Arc<Alphabet>,
    pub states: IdVec<StateId, DiagramState>,
    pub outputs: IdVec<OutputId, String>,
}

#[derive(Clone, Default)]
pub struct DiagramState {
    pub name: String,
    pub start: bool,
    pub accepting: bool,
    pub output: Option<OutputId>,
    /// The moves are sorted and distinct.
    pub moves: Vec<DiagramMove>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct DiagramMove {
    /// An ε-move has no class.
    pub class: Option<ClassId>,
    pub to: StateId,
    pub output: Option<OutputId>,
}

/// All the moves from one state to another that give one output.
pub struct Arrow {
    pub to: StateId,
    pub epsilon: bool,
    pub symbols: Option<SymbolSet>,
    pub output: Option<OutputId>,
}

impl DiagramState {
    /// The moves on `class`, or without a class the ε-moves.
    pub fn on(&self, class: Option<ClassId>) -> &[DiagramMove] {
        let rest = &self.moves[self.moves.partition_point(|next| next.class < class)..];
        &rest[..rest.partition_point(|next| next.class == class)]
    }
}

impl Diagram {
    /// Puts the moves in order, and makes the names distinct.
    pub fn normalized(mut self) -> Self {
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

    /// A diagram over the same symbols and outputs.
    pub fn with_states(&self, states: IdVec<StateId, DiagramState>) -> Self {
        let diagram = Self {
            kind: self.kind,
            symbols: self.symbols.clone(),
            alphabet: self.alphabet.clone(),
            states,
            outputs: self.outputs.clone(),
        };
        diagram.normalized()
    }

    /// Names the states `q0`, `q1` and so on.
    pub fn numbered(mut self) -> Self {
        for (index, state) in self.states.iter_mut().enumerate() {
            state.name = format!("q{index}");
        }
        self
    }

    pub fn states_where(&self, wanted: impl Fn(&DiagramState) -> bool) -> Vec<StateId> {
        self.states
            .ids()
            .filter(|&state| wanted(&self.states[state]))
            .collect()
    }

    pub fn starts(&self) -> Vec<StateId> {
        self.states_where(|state| state.start)
    }

    /// The first start state. There is one, unless the diagram has been reversed.
    pub fn start(&self) -> StateId {
        self.starts()[0]
    }

    pub fn moves(&self) -> impl Iterator<Item = &DiagramMove> {
        self.states.iter().flat_map(|state| &state.moves)
    }

    pub fn has_epsilon(&self) -> bool {
        self.moves().any(|next| next.class.is_none())
    }

    pub fn is_deterministic(&self) -> bool {
        let has_choice = |state: &DiagramState| {
            state
                .moves
                .windows(2)
                .any(|pair| pair[0].class == pair[1].class)
        };
        self.starts().len() == 1 && !self.has_epsilon() && !self.states.iter().any(has_choice)
    }

    /// The classes that some move reads.
    pub fn used_classes(&self) -> Vec<ClassId> {
        let mut used = IdVec::filled(false, self.alphabet.len());
        for class in self.moves().filter_map(|next| next.class) {
            used[class] = true;
        }
        used.ids().filter(|&class| used[class]).collect()
    }

    /// The symbols that `moves` read.
    pub fn read_by<'a>(&self, moves: impl IntoIterator<Item = &'a DiagramMove>) -> SymbolSet {
        let classes: BTreeSet<_> = moves.into_iter().filter_map(|next| next.class).collect();
        SymbolSet::from_ranges(
            classes
                .into_iter()
                .flat_map(|class| self.alphabet.symbols(class).ranges())
                .copied(),
        )
    }

    /// The moves from `state`, bundled as a picture shows them.
    pub fn arrows(&self, state: StateId) -> Vec<Arrow> {
        let mut moves = self.states[state].moves.clone();
        moves.sort_by_key(|next| (next.to, next.output));
        let arrow = |group: &[DiagramMove]| {
            let set = self.read_by(group);
            let DiagramMove { class, to, output } = group[0];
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

    /// The states that `from` lead to by the moves that `follows` allows, themselves included,
    /// breadth first.
    pub fn reached(
        &self,
        from: &[StateId],
        follows: impl Fn(&DiagramMove) -> bool,
    ) -> Vec<StateId> {
        let mut seen = HashSet::new();
        let mut found = from.to_vec();
        found.retain(|&state| seen.insert(state));
        let mut done = 0;
        while let Some(&state) = found.get(done) {
            for next in &self.states[state].moves {
                if follows(next) && seen.insert(next.to) {
                    found.push(next.to);
                }
            }
            done += 1;
        }
        found
    }

    pub fn reachable(&self) -> Vec<StateId> {
        self.reached(&self.starts(), |_| true)
    }

    pub fn unreachable(&self) -> Vec<StateId> {
        let reachable: HashSet<_> = self.reachable().into_iter().collect();
        self.states
            .ids()
            .filter(|state| !reachable.contains(state))
            .collect()
    }

    /// The states that `states` lead to by ε-moves, themselves included, in order.
    pub fn epsilon_closure(&self, states: &[StateId]) -> Vec<StateId> {
        sorted(self.reached(states, |next| next.class.is_none()))
    }

    /// Only the states of `order`, in that order, with the moves between them.
    pub fn restricted(&self, order: &[StateId]) -> Self {
        let mut new_id = IdVec::filled(None, self.states.len());
        for (&old, new) in order.iter().zip(ids(order.len())) {
            new_id[old] = Some(new);
        }
        let renumbered = |next: &DiagramMove| new_id[next.to].map(|to| DiagramMove { to, ..*next });
        let state = |&old: &StateId| {
            let old = &self.states[old];
            DiagramState {
                name: old.name.clone(),
                moves: old.moves.iter().filter_map(renumbered).collect(),
                ..*old
            }
        };
        self.with_states(order.iter().map(state).collect())
    }

    /// The automaton for the words backwards.
    pub fn reversed(&self) -> Self {
        let turned = |state: &DiagramState| DiagramState {
            name: state.name.clone(),
            start: state.accepting,
            accepting: state.start,
            ..DiagramState::default()
        };
        let mut states: IdVec<StateId, _> = self.states.iter().map(turned).collect();
        for (from, state) in self.states.entries() {
            for next in &state.moves {
                states[next.to]
                    .moves
                    .push(DiagramMove { to: from, ..*next });
            }
        }
        self.with_states(states)
    }

    /// The same language with one start state, which has the moves of all the old ones.
    pub fn with_one_start(self) -> Self {
        let starts = self.starts();
        if starts.len() == 1 {
            return self;
        }
        let mut states = self.states.clone();
        for &start in &starts {
            states[start].start = false;
        }
        let moves = starts
            .iter()
            .flat_map(|&start| self.states[start].moves.clone())
            .collect();
        let accepting = starts.iter().any(|&start| self.states[start].accepting);
        states.push(DiagramState {
            name: "start".into(),
            start: true,
            accepting,
            output: None,
            moves,
        });
        self.with_states(states)
    }

    /// The set as in `{q0,q2}`.
    pub fn set_name(&self, states: &[StateId]) -> String {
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

    /// The name of a state that merges `members`: their set, or the first of them where the set
    /// would not be legible.
    pub fn merged_name(&self, members: &[StateId]) -> String {
        let set = self.set_name(members);
        let is_legible = set.chars().count() <= LONGEST_SET_NAME && set.matches('{').count() <= 1;
        if members.len() > 1 && is_legible {
            set
        } else {
            self.states[members[0]].name.clone()
        }
    }

    /// The output as it is shown, with `ε` for an empty one.
    pub fn output(&self, output: OutputId) -> &str {
        if self.outputs[output].is_empty() {
            "ε"
        } else {
            &self.outputs[output]
        }
    }
}

pub fn sorted(mut states: Vec<StateId>) -> Vec<StateId> {
    states.sort_unstable();
    states
}
