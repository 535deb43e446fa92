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
    pub moves: Vec<TuringMove>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TuringMove {
    pub from: StateId,
    /// It has one action for each tape.
    pub actions: Vec<TapeAction>,
    pub to: StateId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TapeAction {
    pub read: SymbolSet,
    /// Without a symbol to write, the cell stays as it is.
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
        match self {
            Self::Left => "L",
            Self::Right => "R",
            Self::Stay => "S",
        }
    }
}

/// The characters that are not in `set`.
pub fn all_but(set: &SymbolSet) -> SymbolSet {
    Domain::Text.symbols().difference(set)
}

impl Turing {
    /// For each state, the moves that can be made from it. An accepting state has none.
    pub fn leaving(&self) -> IdVec<StateId, Vec<&TuringMove>> {
        let mut leaving = IdVec::filled(Vec::new(), self.names.len());
        for next in distinct(self.moves.iter().collect()) {
            leaving[next.from].push(next);
        }
        for &state in &self.accepting {
            leaving[state].clear();
        }
        leaving
    }

    /// A state with two moves on the same cells, and what those hold. With none, the machine is
    /// deterministic.
    pub fn choice(&self) -> Option<(StateId, Vec<char>)> {
        for (state, moves) in self.leaving().entries() {
            for (position, later) in moves.iter().enumerate() {
                for earlier in &moves[..position] {
                    if let Some(cells) = cells_read_by_both(earlier, later) {
                        return Some((state, cells));
                    }
                }
            }
        }
        None
    }
}

/// A symbol for each tape such that both moves apply, if there are such symbols.
fn cells_read_by_both(a: &TuringMove, b: &TuringMove) -> Option<Vec<char>> {
    let mut cells = Vec::new();
    for (a, b) in a.actions.iter().zip(&b.actions) {
        let shared = a.read.intersection(&b.read).example()?;
        cells.push(char::from_u32(shared.0)?);
    }
    Some(cells)
}
