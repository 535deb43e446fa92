//! The plan for lexing in lanes. `runtime/lanes/` explains how they run.
//!
//! Lanes need an automaton that reads bytes, never stops, and has at most 256 states. It is made
//! from that of the scan in three steps.
//!
//! 1. [`fold`] leaves as many keywords to the hash as it takes to make the rest fit.
//! 2. [`restart`] joins the end of each token to the start of the next, and [`wide`] spells the
//!    characters beyond ASCII as bytes.
//! 3. The states are numbered so that each test of the generated code is one range:
//!
//! ```text
//! lost | inner stop | first: stop, plain, skipped | inner: skipped, plain, word
//!                     └────────── first ────────┘
//! └─────────── stops ───────────┘         └─────── skipped ───────┘
//! ```

mod fold;
mod restart;
pub(crate) mod rows;
mod wide;

use super::byte_set::ByteSet;
use super::scan::ScanPlan;
use super::scan::outcome::{ActionId, Outcome};
use super::self_loops::vector_skip;
use super::vector_test::VectorTest;
use dfagen_theory::GroupId;
use dfagen_theory::id::{Id, IdVec, id};
use dfagen_theory::order::Order;
use fold::FoldedDfa;
use restart::RestartBuilder;
use std::cmp::Reverse;
use std::ops::Range;

/// A state is one byte.
const MAX_STATES: usize = 256;
/// An automaton that needs more states than this would get lost too often.
const MAX_NEEDED_STATES: usize = 4 * MAX_STATES;
/// More codes for tokens would leave too few bits for their offsets in a window.
const MAX_CODES: usize = 1 << 14;
const MAX_MODES: usize = MAX_STATES / 4;
const MAX_LONG_LOOPS: usize = 24;

/// A scan by jumps takes as long for a token as lanes take for this many bytes.
const GAIN_OVER_JUMPS: u32 = 8;
/// A scan by table is slower for each byte than lanes are, so they pay even on long tokens.
const GAIN_OVER_A_TABLE: u32 = 100;

id! {
    /// A state of the automaton that lanes run.
    pub(crate) LaneStateId
}

/// What lanes can do with a token that ends in some state.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    /// It needs only its kind. An outcome of no match stands for an error of one symbol.
    Plain(Outcome),
    Skipped,
    /// It may be a keyword, which the hash with this index tells.
    Word(usize),
    /// The cursor must take over. If there is no match, it scans the token again.
    Stop(Outcome),
}

#[derive(Clone)]
pub(crate) struct LaneState {
    /// Whether the byte that leads here is the first of a token.
    pub is_first: bool,
    pub ending: Ending,
    /// The mode in which the table starts the next token. After a `pop` or a hook it is a guess.
    pub next_mode: GroupId,
    /// The next state for each byte.
    pub row: Vec<LaneStateId>,
}

/// The states begin with the lost ones, one for each mode in order. A run starts in one of those.
pub(crate) struct LanePlan {
    pub states: IdVec<LaneStateId, LaneState>,
    pub modes: usize,
    /// How many bits the code of a token takes. `runtime/lanes/entry.rs` says what that is.
    pub code_bits: u32,
    /// What a token saves the cursor, in units of what lanes take for a byte.
    pub token_gain: u32,
    /// The states in which a wrong guess can last long, and the bytes that they stay on.
    pub long_loops: Vec<(LaneStateId, VectorTest)>,
}

impl LanePlan {
    /// The plan, unless the automaton is far too large. `next_modes` has the mode that each action
    /// is expected to lead to, if that is not the present one.
    pub fn new(scan: &ScanPlan, next_modes: &IdVec<ActionId, Option<GroupId>>) -> Option<Self> {
        if scan.modes > MAX_MODES {
            return None;
        }
        let states = fitting_states(scan, next_modes)?;
        if states.iter().all(|state| !state.is_first) {
            return None;
        }
        let mut codes = states.len();
        for state in states.iter() {
            if let Ending::Word(_) = state.ending {
                codes += scan.encoder.kinds;
            }
        }
        if codes > MAX_CODES {
            return None;
        }
        let mut plan = Self {
            token_gain: match scan.direct {
                Some(_) => GAIN_OVER_JUMPS,
                None => GAIN_OVER_A_TABLE,
            },
            // The two offsets of a token share the other bits evenly.
            code_bits: (codes.max(MAX_STATES) - 1).ilog2() / 2 * 2 + 2,
            states: in_order(states),
            modes: scan.modes,
            long_loops: Vec::new(),
        };
        plan.find_long_loops();
        Some(plan)
    }

    /// The states of which `holds` is true. They must follow each other.
    pub fn range(&self, holds: &dyn Fn(&LaneState) -> bool) -> Range<usize> {
        let mut range = 0..0;
        for (id, state) in self.states.entries() {
            if holds(state) {
                let start = if range.is_empty() {
                    id.index()
                } else {
                    range.start
                };
                range = start..id.index() + 1;
            }
        }
        range
    }

    /// The bytes that keep `state` where it is.
    pub fn self_loop(&self, state: LaneStateId) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        for (byte, &next) in self.states[state].row.iter().enumerate() {
            if next == state {
                set.insert(byte as u8);
            }
        }
        set
    }

    /// Takes the states that stay on the most bytes, as those of comments and strings do.
    fn find_long_loops(&mut self) {
        let mut loops = Vec::new();
        for id in self.states.ids().skip(self.modes) {
            let set = self.self_loop(id);
            if !self.states[id].is_first
                && let Some(test) = vector_skip(set)
            {
                loops.push((set.len(), id, test));
            }
        }
        loops.order_by(|&(bytes, ..)| Reverse(bytes));
        loops.truncate(MAX_LONG_LOOPS);
        for (_, id, test) in loops {
            self.long_loops.push((id, test));
        }
    }
}

/// The states, with as many keywords folded as it takes. If folding all is not enough, the deepest
/// states are lost, unless those would be most of them.
fn fitting_states(
    scan: &ScanPlan,
    next_modes: &IdVec<ActionId, Option<GroupId>>,
) -> Option<IdVec<LaneStateId, LaneState>> {
    let mut dfa = FoldedDfa::new(scan);
    dfa.fold(dfa.reachable.saturating_sub(MAX_STATES));
    loop {
        let states = RestartBuilder::build(&dfa, next_modes, MAX_NEEDED_STATES);
        if states.len() <= MAX_STATES {
            return Some(states);
        }
        if !dfa.fold(states.len() - MAX_STATES) {
            let is_hopeless = states.len() == MAX_NEEDED_STATES;
            return (!is_hopeless).then(|| RestartBuilder::build(&dfa, next_modes, MAX_STATES));
        }
    }
}

/// The same states in the order of the picture above. The lost ones keep their places.
fn in_order(mut states: IdVec<LaneStateId, LaneState>) -> IdVec<LaneStateId, LaneState> {
    let rank = |state: &LaneState| match (state.is_first, state.ending) {
        (false, Ending::Stop(_)) => 0,
        (true, Ending::Stop(_)) => 1,
        (true, Ending::Plain(_)) => 2,
        (true, Ending::Skipped) => 3,
        (false, Ending::Skipped) => 4,
        (false, Ending::Plain(_)) => 5,
        (_, Ending::Word(_)) => 6,
    };
    let mut order: Vec<LaneStateId> = states.ids().collect();
    order.order_by(|&id| (rank(&states[id]), id));
    let mut new_ids = IdVec::filled(LaneStateId(0), states.len());
    for (index, &old) in order.iter().enumerate() {
        new_ids[old] = LaneStateId::new(index);
    }
    let mut ordered = IdVec::new();
    for old in order {
        for next in &mut states[old].row {
            *next = new_ids[*next];
        }
        ordered.push(states[old].clone());
    }
    ordered
}
