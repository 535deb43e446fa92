//! The plan for a `set` with many patterns that ask for a part.
//!
//! One DFA for all would have to remember which parts it has seen, in exponentially many states. So
//! the states only tell which patterns have just matched, and the code collects those as it goes.

use super::byte_dfa::ByteDfa;
use super::code_points::CodePointMap;
use super::{Choice, Choices, EnginePlan, ItemPlan};
use dfagen_theory::id::IdVec;
use dfagen_theory::{MinimalDfa, Tag};

/// The patterns of a set that hold, by their indices.
#[derive(Clone, Default)]
pub struct Holding {
    /// For any input that comes to a state.
    pub on_the_way: Vec<usize>,
    /// For input that ends there.
    pub at_the_end: Vec<usize>,
}

pub(crate) struct SetPlan {
    pub dfa: ByteDfa,
    pub code_points: Option<CodePointMap>,
    pub holding: IdVec<Tag, Holding>,
    pub patterns: usize,
}

impl ItemPlan {
    /// The plan for which of so many `patterns` hold, as the tags of `dfa` tell.
    pub fn collecting_set(dfa: &MinimalDfa, holding: IdVec<Tag, Holding>, patterns: usize) -> Self {
        let reason = "Many patterns ask for a part, so the code collects those that it passes.";
        let choices = Choices::new(Choice::new("table", reason), dfa.state_count());
        let dfa = ByteDfa::new(dfa);
        let plan = SetPlan {
            code_points: dfa.code_point_map(),
            dfa,
            holding,
            patterns,
        };
        Self::portable(EnginePlan::Set(plan), choices)
    }
}
