//! Capture groups, and the match that comes first.
//!
//! A word can match a pattern in several ways, and its groups differ from one to the next. The
//! *first* way takes the earlier alternative at each `|`, one more round at each greedy repetition,
//! and one less at each lazy one. It is the way that a backtracking engine would find.
//!
//! | File | Gives |
//! | --- | --- |
//! | `../ordered_nfa` | an ε-NFA with its edges in that order, where some states mark a bound |
//! | `structure` | what the pattern's shape tells: bounds at fixed distances need no automaton |
//! | `closure`, `determinize` | a DFA whose moves write positions to registers |
//! | `simplify` | that without what no result depends on, minimized |
//!
//! A *bound* is the start or the end of a group. The literature calls it a tag, and so the DFA a
//! tagged one. The method is TDFA(1), from Borsotti and Trofimovich, "A closer look at TDFA"
//! (2022).

mod closure;
mod determinize;
mod simplify;
mod structure;
mod tagged_dfa;

pub use crate::ordered_nfa::{Bound, CaptureId, OrderedNfa};
pub use tagged_dfa::{
    Assignment, Ending, OperationsId, RegisterId, TaggedDfa, TaggedMove, TaggedState,
};

use crate::id::IdVec;
use crate::limits::TooLarge;
use crate::scanner::{ScanError, Scanner};

/// What is known of the text in which groups are to be found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// It is the first match at its place in a longer input.
    First,
    /// It is any match in a longer input, such as the longest.
    Part,
    /// It is the whole input.
    Whole,
}

/// Where a bound lies. Distances are in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundSource {
    /// Its group never takes part.
    Absent,
    AfterStart(usize),
    BeforeEnd(usize),
    /// This far after the position in a register, if that holds one.
    AfterRegister(RegisterId, usize),
}

/// The way to find the groups in a text that is known to match.
#[derive(Clone, Debug)]
pub struct Groups {
    pub sources: IdVec<Bound, BoundSource>,
    /// It fills the registers, if any are needed.
    pub automaton: Option<TaggedDfa>,
}

impl Groups {
    /// So many `captures`, of which none takes part.
    pub fn absent(captures: usize) -> Self {
        Self {
            sources: IdVec::filled(BoundSource::Absent, 2 * captures),
            automaton: None,
        }
    }

    /// The sources of the start and of the end of each group.
    pub fn pairs(&self) -> &[[BoundSource; 2]] {
        self.sources.as_chunks().0
    }
}

impl OrderedNfa {
    /// The scanner whose longest match is the pattern's first.
    pub fn scanner(&self) -> Result<Scanner, ScanError> {
        let (dfa, splits_characters) = self.determinize(&[], Extent::First)?;
        if splits_characters {
            return Err(ScanError::SplitsCharacters);
        }
        Ok(dfa.to_scanner())
    }

    /// The way to find the first so many `captures`.
    pub fn groups(&self, captures: usize, extent: Extent) -> Result<Groups, TooLarge> {
        let domain = self.nfa.alphabet.domain;
        let (sources, tracked) = structure::sources(&self.pattern, captures, domain);
        let mut automaton = None;
        if !tracked.is_empty() {
            let (dfa, _) = self.determinize(&tracked, extent)?;
            automaton = Some(dfa.simplified(tracked.len(), self.limits)?);
        }
        Ok(Groups { sources, automaton })
    }
}
