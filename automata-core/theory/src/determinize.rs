//! Subset construction: an NFA becomes a DFA.
//!
//! Each state of the DFA is a set of NFA states. The invariant is that a word leads the DFA to the
//! set of all the states to which it can lead the NFA. Only the sets that are reachable and not
//! empty are built, in breadth-first order.
//!
//! The moves that leave a set are sorted into one bucket for each class, so a class that none of
//! them reads costs nothing. The worst case is exponential; [`Limits`] bound both the states and
//! the work.

use crate::buckets::ClassBuckets;
use crate::dfa::{Dfa, Transition};
use crate::id::{Id, IdVec, StateId, Tag};
use crate::limits::{Budget, Limits, TooLarge};
use crate::nfa::{Nfa, SetId};
use crate::rows::Rows;
use crate::subset_table::SubsetTable;

/// The cost of keeping a transition, in steps: later passes need memory for each.
pub(crate) const TRANSITION_COST: usize = 2;

impl Nfa {
    /// A DFA for the same language.
    ///
    /// # Errors
    /// If it would outgrow `limits`.
    pub fn determinize(&self, limits: Limits) -> Result<Dfa, TooLarge> {
        self.determinize_by(limits, &mut |_| Tag(0))
    }

    /// Like [`Nfa::determinize`], for an NFA whose tags matter. `tag_of` gives the tag of an
    /// accepting subset from the tags of its members.
    pub(crate) fn determinize_by(
        &self,
        limits: Limits,
        tag_of: &mut dyn FnMut(&[Tag]) -> Tag,
    ) -> Result<Dfa, TooLarge> {
        let mut construction = SubsetConstruction {
            nfa: self,
            budget: limits.budget(self.state_count(), self.moves.items().len()),
            table: SubsetTable::default(),
            state_of_set: IdVec::filled(None, self.sets.len()),
            is_member: IdVec::filled(false, self.state_count()),
            members: Vec::new(),
        };
        construction.table.id(self.starts());

        let mut class_count = 0;
        for next in self.moves.items() {
            class_count = class_count.max(next.classes.last.index() + 1);
        }
        let mut targets = ClassBuckets::new(class_count);
        let mut member_tags = Vec::new();
        let mut transitions = Rows::new();
        let mut tags = IdVec::new();
        // The subsets that have no row of transitions yet are the work list.
        while tags.len() < construction.table.subsets.len() {
            let state = StateId::new(tags.len());
            construction.gather(state, &mut targets, &mut member_tags)?;
            tags.push(if member_tags.is_empty() {
                None
            } else {
                Some(tag_of(&member_tags))
            });
            construction.add_row(&targets, &mut transitions)?;
            member_tags.clear();
            targets.clear();
        }
        Ok(Dfa {
            alphabet: self.alphabet.clone(),
            transitions,
            tags,
        })
    }
}

struct SubsetConstruction<'a> {
    nfa: &'a Nfa,
    budget: Budget,
    table: SubsetTable,
    /// The DFA state whose subset is just one of the NFA's target sets. Where the NFA is already
    /// deterministic, this spares hashing the same set again.
    state_of_set: IdVec<SetId, Option<StateId>>,
    /// Scratch space for `union`. Between calls, no state is a member.
    is_member: IdVec<StateId, bool>,
    members: Vec<StateId>,
}

impl SubsetConstruction<'_> {
    /// Collects where the members of `state` move on each class, and the tags of those that accept.
    fn gather(
        &mut self,
        state: StateId,
        targets: &mut ClassBuckets<SetId>,
        tags: &mut Vec<Tag>,
    ) -> Result<(), TooLarge> {
        let mut steps = 0;
        for &member in &self.table.subsets[state] {
            if let Some(tag) = self.nfa.tags[member] {
                tags.push(tag);
            }
            for next in &self.nfa.moves[member] {
                // The macro runs unoptimised, where this loop is much faster than an iterator.
                let mut class = next.classes.first;
                while class.0 <= next.classes.last.0 {
                    targets.push(class, next.to);
                    class.0 += 1;
                    steps += 1;
                }
            }
        }
        targets.classes.sort_unstable();
        self.budget
            .spend(steps + targets.classes.len() * TRANSITION_COST)
    }

    /// Adds the transitions of one state: on each class, to the union of that class's `targets`.
    fn add_row(
        &mut self,
        targets: &ClassBuckets<SetId>,
        transitions: &mut Rows<StateId, Transition>,
    ) -> Result<(), TooLarge> {
        // Neighboring classes often have the same targets, whose union is then known.
        let mut previous_sets: &[SetId] = &[];
        let mut union = None;
        for &class in &targets.classes {
            let sets = targets.items[class].as_slice();
            if sets != previous_sets {
                union = self.union(sets)?;
                previous_sets = sets;
            }
            if let Some(to) = union {
                transitions.push(Transition { class, to });
            }
        }
        transitions.end_row();
        self.budget.check_states(self.table.subsets.len())
    }

    /// The DFA state for the union of `sets`, unless the union is empty.
    fn union(&mut self, sets: &[SetId]) -> Result<Option<StateId>, TooLarge> {
        if let [set] = *sets {
            if self.state_of_set[set].is_none() && !self.nfa.sets[set].is_empty() {
                self.state_of_set[set] = Some(self.table.id(&self.nfa.sets[set]));
            }
            return Ok(self.state_of_set[set]);
        }
        self.members.clear();
        for &set in sets {
            let states = &self.nfa.sets[set];
            self.budget.spend(states.len())?;
            for &state in states {
                if !self.is_member[state] {
                    self.is_member[state] = true;
                    self.members.push(state);
                }
            }
        }
        for &state in &self.members {
            self.is_member[state] = false;
        }
        if self.members.is_empty() {
            return Ok(None);
        }
        self.members.sort_unstable();
        Ok(Some(self.table.id(&self.members)))
    }
}
