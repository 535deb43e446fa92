//! A DFA whose moves copy positions between registers.

use crate::alphabet::Alphabet;
use crate::context::entry_marker;
use crate::dfa::{Dfa, Transition};
use crate::id::{ClassId, GroupId, IdVec, Numbering, RuleId, StateId, Tag, id};
use crate::look::{Neighbor, Neighbors};
use crate::rows::Rows;
use crate::scanner::{Candidate, Scanner};
use std::sync::Arc;

id! {
    /// It holds a position, or at first none.
    pub RegisterId
}
id! {
    /// A list of assignments.
    pub OperationsId
}

impl OperationsId {
    /// The empty list.
    pub const NONE: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Assignment {
    pub to: RegisterId,
    /// Without a register, it is the present position: before the symbol of a move, or at the end.
    pub from: Option<RegisterId>,
}

#[derive(Clone, Copy, Debug)]
pub struct TaggedMove {
    pub class: ClassId,
    pub operations: OperationsId,
    pub to: StateId,
}

/// What is done where the match ends in a state, and one of `after` follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ending {
    pub after: Neighbors,
    pub operations: OperationsId,
}

/// A state without moves skips what is left of the match.
#[derive(Clone, Debug, Default)]
pub struct TaggedState {
    /// They are sorted by class.
    pub moves: Vec<TaggedMove>,
    /// No two allow the same neighbor.
    pub endings: Vec<Ending>,
}

#[derive(Clone, Debug)]
pub struct TaggedDfa {
    pub alphabet: Arc<Alphabet>,
    /// The first has no moves, and is never entered.
    pub states: IdVec<StateId, TaggedState>,
    /// For each kind of neighbor before a match, the state to start in.
    pub entries: [Option<StateId>; Neighbor::ALL.len()],
    /// The assignments of a list are made one after another.
    pub operations: IdVec<OperationsId, Vec<Assignment>>,
    pub registers: usize,
}

impl TaggedDfa {
    /// The same moves, and one from the first state to each entry, on its marker.
    pub(super) fn to_dfa(&self, tag_of: &mut dyn FnMut(&TaggedState) -> Option<Tag>) -> Dfa {
        let mut transitions = Rows::new();
        for before in Neighbor::ALL {
            if let Some(to) = self.entries[before as usize] {
                let class = entry_marker(&self.alphabet, GroupId(0), before);
                transitions.push(Transition { class, to });
            }
        }
        let mut tags = IdVec::new();
        for state in self.states.iter() {
            for &TaggedMove { class, to, .. } in &state.moves {
                transitions.push(Transition { class, to });
            }
            transitions.end_row();
            tags.push(tag_of(state));
        }
        Dfa {
            alphabet: self.alphabet.clone(),
            transitions,
            tags,
        }
    }

    /// The minimal automaton that finds the same ends, with no registers.
    pub(super) fn to_scanner(&self) -> Scanner {
        let mut lists = Numbering::new();
        let dfa = self.to_dfa(&mut |state| {
            let mut after = state.endings.first()?.after;
            for ending in &state.endings {
                after = after.or(ending.after);
            }
            Some(lists.id(vec![Candidate {
                rule: RuleId(0),
                after,
                guarded: false,
            }]))
        });
        Scanner {
            dfa: dfa.minimize().into_inner(),
            lists: lists.values,
        }
    }
}
