//! Turing machines over characters, with any number of tapes, each endless both ways.
//!
//! The input stands on the first tape, with the head on its first character. A machine accepts as
//! soon as it is in an accepting state, and rejects where it has no move.

use super::id::{IdVec, StateId, distinct};
use super::symbol::{Domain, SymbolSet};

/// The blank where none is chosen. JFLAP shows it so.
pub const BLANK: char = '□';

#[derive(Clone, Debug)]
pub struct Turing {
    pub names: IdVec<StateId, String>,
    pub start: StateId,
    pub accepting: Vec<StateId>,
    pub blank: char,
    pub tapes: usize,
    pub moves: Vec<Move>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: StateId,
    /// One for each tape.
    pub actions: Vec<Action>,
    pub to: StateId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    pub read: SymbolSet,
    /// None leaves the cell as it is.
    pub write: Option<char>,
    pub direction: Direction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Left,
    Right,
    Stay,
}

impl Direction {
    pub fn parse(letter: &str) -> Option<Self> {
        [Self::Left, Self::Right, Self::Stay]
            .into_iter()
            .find(|direction| direction.letter() == letter)
    }

    pub fn letter(self) -> &'static str {
        ["L", "R", "S"][self as usize]
    }
}

/// The characters that are not in `set`.
pub fn all_but(set: &SymbolSet) -> SymbolSet {
    Domain::Text.symbols().difference(set)
}

impl Turing {
    /// For each state, the moves that can be made from it. An accepting state has none.
    pub fn leaving(&self) -> IdVec<StateId, Vec<&Move>> {
        let mut leaving = IdVec::filled(Vec::new(), self.names.len());
        distinct(self.moves.iter().collect())
            .into_iter()
            .for_each(|next| leaving[next.from].push(next));
        self.accepting
            .iter()
            .for_each(|&state| leaving[state].clear());
        leaving
    }

    /// A state with two moves on the same cells, and what those hold. With none, the machine is
    /// deterministic.
    pub fn choice(&self) -> Option<(StateId, Vec<char>)> {
        let clash = |a: &Move, b: &Move| {
            let shared = |(a, b): (&Action, &Action)| {
                char::from_u32(a.read.intersection(&b.read).example()?.0)
            };
            Some((
                a.from,
                a.actions
                    .iter()
                    .zip(&b.actions)
                    .map(shared)
                    .collect::<Option<_>>()?,
            ))
        };
        let leaving = self.leaving();
        leaving.iter().find_map(|moves| {
            moves
                .iter()
                .enumerate()
                .find_map(|(at, b)| moves[..at].iter().find_map(|a| clash(a, b)))
        })
    }
}
