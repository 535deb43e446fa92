//! The numbering of sets of NFA states, which become the states of a DFA.
//!
//! Subset construction spends most of its time here. So the sets share one allocation, and the hash
//! costs one multiplication for each member.

use crate::hash_index::{HashIndex, SlotSearch};
use crate::id::{Id, StateId};
use crate::rows::Rows;

#[derive(Default)]
pub(crate) struct SubsetTable {
    /// For each state of the DFA, the states of the NFA that it stands for, in order.
    pub subsets: Rows<StateId, StateId>,
    index: HashIndex,
    /// The subsets with one member, by that member. In a large automaton that is nearly
    /// deterministic, this misses the cache far less often than hashing does.
    singletons: Vec<Option<StateId>>,
}

impl SubsetTable {
    /// The DFA state for the sorted `members`, which is a new one if they were not seen before.
    pub fn id(&mut self, members: &[StateId]) -> StateId {
        if let [only] = *members {
            return self.singleton(only);
        }
        let hash = hash(members);
        let mut probe = SlotSearch::new(hash);
        while let Some(position) = self.index.next_candidate(&mut probe) {
            let known = StateId::new(position);
            if self.subsets[known] == *members {
                return known;
            }
        }
        self.index.insert(hash, self.subsets.len());
        self.subsets.push_row(members)
    }

    fn singleton(&mut self, member: StateId) -> StateId {
        if self.singletons.len() <= member.index() {
            self.singletons.resize(member.index() + 1, None);
        }
        let entry = &mut self.singletons[member.index()];
        match *entry {
            Some(known) => known,
            None => *entry.insert(self.subsets.push_row(&[member])),
        }
    }
}

fn hash(members: &[StateId]) -> u32 {
    /// 2⁶⁴ divided by the golden ratio, which spreads consecutive numbers evenly.
    const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
    let mut hash = 1u64;
    for member in members {
        hash = (hash ^ (hash >> 29) ^ u64::from(member.0)).wrapping_mul(MULTIPLIER);
    }
    (hash >> 32) as u32
}
