//! Pushdown automata. A move may read, pop and push any number of symbols, none included.

mod determinism;
mod grammar;
pub mod single_pop;

use super::MinimalDfa;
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
    pub moves: Vec<PushdownMove<L>>,
}

/// What must hold once the whole input is read.
#[derive(Clone, Debug, PartialEq)]
pub enum Acceptance {
    FinalState(Vec<StateId>),
    EmptyStack,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PushdownMove<L> {
    pub from: StateId,
    pub read: L,
    pub pop: Vec<StackId>,
    pub push: Vec<StackId>,
    pub to: StateId,
}

/// An automaton whose moves read one symbol from each of some sets.
pub type Pda = Pushdown<Vec<SymbolSet>>;

impl<L> PushdownMove<L> {
    /// The same move with another label.
    pub fn reading<M>(&self, read: M) -> PushdownMove<M> {
        PushdownMove {
            from: self.from,
            read,
            pop: self.pop.clone(),
            push: self.push.clone(),
            to: self.to,
        }
    }
}

impl<L> Pushdown<L> {
    /// The same states and stack symbols with other moves.
    pub fn with_moves<M>(&self, moves: Vec<PushdownMove<M>>) -> Pushdown<M> {
        Pushdown {
            names: self.names.clone(),
            stack_names: self.stack_names.clone(),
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

    /// The final states, unless the automaton accepts by empty stack.
    pub fn final_states(&self) -> Option<&[StateId]> {
        match &self.acceptance {
            Acceptance::FinalState(states) => Some(states),
            Acceptance::EmptyStack => None,
        }
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.final_states()
            .is_some_and(|states| states.contains(&state))
    }

    /// For each state, the indices of the moves that leave it.
    pub fn leaving(&self) -> IdVec<StateId, Vec<usize>> {
        let mut leaving = IdVec::filled(Vec::new(), self.names.len());
        for (index, next) in self.moves.iter().enumerate() {
            leaving[next.from].push(index);
        }
        leaving
    }
}

impl Pda {
    /// Adds moves that read a word of `dfa`, and otherwise do what `edge` does.
    pub fn add_moves<L>(&mut self, edge: &PushdownMove<L>, dfa: &MinimalDfa) {
        const MAX_PATHS: usize = 64;
        let Some(paths) = dfa.paths(MAX_PATHS) else {
            return self.embed_dfa(&edge.reading(Vec::new()), dfa);
        };
        for path in paths {
            self.moves.push(edge.reading(path));
        }
    }

    /// Adds the states of `dfa`. A move into them pops what `edge` pops, and a move out of them
    /// pushes what it pushes.
    fn embed_dfa(&mut self, edge: &PushdownMove<Vec<SymbolSet>>, dfa: &MinimalDfa) {
        let mut inner: IdVec<StateId, StateId> = IdVec::new();
        for _ in dfa.states() {
            inner.push(self.add_state_after(edge.from));
        }
        // A marker keeps the stack from being empty on the way, where it could then accept.
        let entry = inner[dfa.start()];
        let marker = self.stack_names.push(format!("in_{}", self.names[entry]));
        self.moves.push(PushdownMove {
            push: vec![marker],
            to: entry,
            ..edge.clone()
        });
        for (state, &from) in inner.entries() {
            for (set, to) in dfa.edges(state) {
                self.moves.push(PushdownMove {
                    from,
                    read: vec![set],
                    pop: Vec::new(),
                    push: Vec::new(),
                    to: inner[to],
                });
            }
            if dfa.is_accepting(state) {
                self.moves.push(PushdownMove {
                    from,
                    pop: vec![marker],
                    ..edge.clone()
                });
            }
        }
    }
}
