//! Pushdown automata. A move may read, pop and push any number of symbols, none included.

mod determinism;
mod grammar;
pub mod single_pop;

use super::id::{IdVec, StateId, id};
use super::symbol::SymbolSet;

id!(pub StackId);

/// An automaton whose moves read `L`s.
#[derive(Clone, Debug)]
pub struct Pushdown<L> {
    pub names: IdVec<StateId, String>,
    pub stack_names: IdVec<StackId, String>,
    pub start: StateId,
    /// What the stack holds at the start. Here and in a move, the top is first.
    pub stack: Vec<StackId>,
    pub acceptance: Acceptance,
    pub moves: Vec<Move<L>>,
}

/// What must hold once the whole input is read.
#[derive(Clone, Debug, PartialEq)]
pub enum Acceptance {
    FinalState(Vec<StateId>),
    EmptyStack,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move<L> {
    pub from: StateId,
    pub read: L,
    pub pop: Vec<StackId>,
    pub push: Vec<StackId>,
    pub to: StateId,
}

/// An automaton whose moves read one symbol from each of some sets.
pub type Pda = Pushdown<Vec<SymbolSet>>;

impl<L> Move<L> {
    pub fn reading<M>(&self, read: M) -> Move<M> {
        Move {
            from: self.from,
            read,
            pop: self.pop.clone(),
            push: self.push.clone(),
            to: self.to,
        }
    }
}

impl<L> Pushdown<L> {
    pub fn with_moves<M>(&self, moves: Vec<Move<M>>) -> Pushdown<M> {
        let (names, stack_names) = (self.names.clone(), self.stack_names.clone());
        Pushdown {
            names,
            stack_names,
            start: self.start,
            stack: self.stack.clone(),
            acceptance: self.acceptance.clone(),
            moves,
        }
    }

    /// A new state on the way from `from`.
    pub fn add_state_after(&mut self, from: StateId) -> StateId {
        let name = format!("{}_{}", self.names[from], self.names.len());
        self.names.push(name)
    }

    pub fn is_final(&self, state: StateId) -> bool {
        matches!(&self.acceptance, Acceptance::FinalState(states) if states.contains(&state))
    }

    /// For each state, the indices of the moves that leave it.
    pub fn leaving(&self) -> IdVec<StateId, Vec<usize>> {
        let mut leaving = IdVec::filled(Vec::new(), self.names.len());
        self.moves
            .iter()
            .enumerate()
            .for_each(|(index, next)| leaving[next.from].push(index));
        leaving
    }
}

impl Pda {
    /// Adds moves that read a word of `dfa`, and otherwise do what `edge` does.
    pub fn add_moves<L>(&mut self, edge: &Move<L>, dfa: &super::MinimalDfa) {
        const MOST_PATHS: usize = 64;
        if let Some(paths) = dfa.paths(MOST_PATHS) {
            for next in paths.into_iter().map(|path| edge.reading(path)) {
                self.moves.push(next);
            }
            return;
        }
        let inner: IdVec<StateId, _> = dfa
            .states()
            .map(|_| self.add_state_after(edge.from))
            .collect();
        // The stack must not be empty on the way, or it could accept there.
        let mark = vec![
            self.stack_names
                .push(format!("in_{}", self.names[inner[dfa.start()]])),
        ];
        self.moves.push(Move {
            push: mark.clone(),
            to: inner[dfa.start()],
            ..edge.reading(Vec::new())
        });
        for (state, &from) in inner.entries() {
            for (set, to) in dfa.edges(state) {
                self.moves.push(Move {
                    from,
                    read: vec![set],
                    pop: Vec::new(),
                    push: Vec::new(),
                    to: inner[to],
                });
            }
            self.moves.extend(dfa.is_accepting(state).then(|| Move {
                from,
                pop: mark.clone(),
                ..edge.reading(Vec::new())
            }));
        }
    }
}
