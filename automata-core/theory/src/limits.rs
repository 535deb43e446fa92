//! Bounds on the passes that can grow faster than their input.

use std::fmt;

/// How large an automaton may grow before a pass gives up.
///
/// By default a DFA may have 100,000 states more than the NFA it comes from, so that large input
/// that is already nearly deterministic, such as a word list, always fits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    max_states: Option<usize>,
}

const DEFAULT_STATES: usize = 100_000;
/// Steps of work allowed for each state allowed. It bounds time and memory when subsets are large.
const STEPS_PER_STATE: usize = 200;
/// Parts of a pattern allowed for each state allowed, once repetitions are written out.
const PARTS_PER_STATE: usize = 20;
/// Keeps every index of a state or an edge within 32 bits.
const HIGHEST_STATES: usize = 20_000_000;

/// Steps of work allowed for each edge of the input, so that a large input is not refused for its
/// size alone.
const STEPS_PER_EDGE: usize = 8;

/// How deep a pattern may nest. The passes over patterns are recursive.
pub const MAX_DEPTH: usize = 500;

impl Limits {
    /// Limits under which no DFA has more than `max_states` states, even before minimization.
    #[must_use]
    pub fn with_max_states(max_states: usize) -> Self {
        Self {
            max_states: Some(max_states.min(HIGHEST_STATES)),
        }
    }

    /// The number of states from which the other limits follow. Lowering `max_states` leaves it.
    fn scale(self) -> usize {
        self.max_states.unwrap_or(0).max(DEFAULT_STATES)
    }

    /// Checks the size of a pattern, or of an automaton that is linear in one.
    pub(crate) fn check_parts(self, parts: usize) -> Result<(), TooLarge> {
        let limit = self.scale() * PARTS_PER_STATE;
        if parts > limit {
            Err(TooLarge::Pattern(limit))
        } else {
            Ok(())
        }
    }

    /// Checks the size of a grammar or of a parse forest.
    #[doc(hidden)]
    pub fn check_grammar(self, size: usize) -> Result<(), TooLarge> {
        let limit = self.scale() * PARTS_PER_STATE;
        if size > limit {
            Err(TooLarge::Grammar(limit))
        } else {
            Ok(())
        }
    }

    /// The allowance for a pass whose input has this many states and edges.
    #[doc(hidden)]
    pub fn budget(self, states: usize, edges: usize) -> Budget {
        Budget {
            states: self.max_states.unwrap_or(DEFAULT_STATES + states),
            steps: (self.scale() * STEPS_PER_STATE).saturating_add(edges * STEPS_PER_EDGE),
        }
    }
}

/// What one run of a pass may still use.
#[doc(hidden)]
pub struct Budget {
    states: usize,
    steps: usize,
}

#[doc(hidden)]
impl Budget {
    /// An allowance of `steps`, with no limit on states.
    pub fn of_steps(steps: usize) -> Self {
        Self {
            states: usize::MAX,
            steps,
        }
    }

    pub fn check_states(&self, count: usize) -> Result<(), TooLarge> {
        if count > self.states {
            Err(TooLarge::States(self.states))
        } else {
            Ok(())
        }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        if steps > self.steps {
            return Err(TooLarge::Work);
        }
        self.steps -= steps;
        Ok(())
    }
}

/// A pass gave up because of its [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TooLarge {
    /// The pattern has more than this many parts once its repetitions are written out.
    Pattern(usize),
    /// The pattern nests more than this deep.
    Depth(usize),
    /// The DFA has more than this many states.
    States(usize),
    /// The sets of states or the edges take more work than the state limit allows.
    Work,
    /// The table of steps has more than this many cells.
    #[doc(hidden)]
    Table(usize),
    /// A grammar, or the parse trees of a word, have more than this many parts.
    #[doc(hidden)]
    Grammar(usize),
}

/// What a [`TooLarge`] is about, which decides the advice for it. Other crates can match on this
/// exhaustively, as they cannot on `TooLarge`.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    Parts,
    Depth,
    States,
    TableCells,
    GrammarParts,
}

impl TooLarge {
    #[doc(hidden)]
    pub fn excess(self) -> Excess {
        match self {
            Self::Pattern(_) => Excess::Parts,
            Self::Depth(_) => Excess::Depth,
            Self::States(_) | Self::Work => Excess::States,
            Self::Table(_) => Excess::TableCells,
            Self::Grammar(_) => Excess::GrammarParts,
        }
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pattern(limit) => write!(
                f,
                "the pattern is too large: written out, it has more than {limit} parts"
            ),
            Self::Depth(limit) => write!(f, "the pattern nests more than {limit} deep"),
            Self::States(limit) => write!(
                f,
                "the automaton is too large: it needs more than {limit} states"
            ),
            Self::Table(limit) => write!(
                f,
                "the automaton is too large: its table needs more than {limit} cells"
            ),
            Self::Grammar(limit) => write!(
                f,
                "the rules or the derivations grow to more than {limit} parts"
            ),
            Self::Work => {
                f.write_str("the automaton is too large: it tracks too many states at once")
            }
        }
    }
}

impl std::error::Error for TooLarge {}
