//! Subset construction.
//!
//! Each state of the DFA is a set of NFA states, and only reachable, non-empty sets are built. The
//! moves of a set are sorted into one bucket a class, so a class that none of them reads costs
//! nothing. The worst case is exponential; [`Limits`] bound both the states and the work.

use super::dfa::{Dfa, Transition};
use super::id::{ClassId, Id, IdVec, StateId, Tag};
use super::limits::{Budget, Limits, TooLarge};
use super::nfa::{Nfa, SetId};
use super::rows::{Rows, SetTable};

/// The cost of keeping a transition, in steps: later passes need memory for each.
pub(super) const TRANSITION_COST: usize = 2;

impl Nfa {
    /// A DFA for the same language.
    ///
    /// # Errors
    /// If it would outgrow `limits`.
    pub fn determinize(&self, limits: Limits) -> Result<Dfa, TooLarge> {
        self.determinize_by(limits, &mut |_| Tag(0))
    }

    /// `tag_of` gives the tag of a subset from those of its accepting members, of which it has
    /// some.
    pub(super) fn determinize_by(
        &self,
        limits: Limits,
        tag_of: &mut dyn FnMut(&[Tag]) -> Tag,
    ) -> Result<Dfa, TooLarge> {
        let mut subsets = Subsets {
            nfa: self,
            table: SetTable::new(),
            of_single: IdVec::filled(None, self.sets.len()),
            is_member: IdVec::filled(false, self.tags.len()),
            members: Vec::new(),
            budget: limits.budget(self.tags.len(), self.moves.items().len()),
        };
        subsets.table.id(self.starts());

        let class_count = self
            .moves
            .items()
            .iter()
            .map(|step| step.classes.last.index() + 1)
            .max()
            .unwrap_or(0);
        let mut buckets: IdVec<ClassId, Vec<SetId>> = IdVec::filled(Vec::new(), class_count);
        let (mut classes, mut member_tags) = (Vec::new(), Vec::new());
        let mut transitions = Rows::new();
        let mut tags = IdVec::new();
        while tags.len() < subsets.table.sets.len() {
            let mut steps = 0;
            for &member in &subsets.table.sets[StateId::new(tags.len())] {
                if let Some(tag) = self.tags[member] {
                    member_tags.push(tag);
                }
                for step in &self.moves[member] {
                    let mut class = step.classes.first;
                    while class.0 <= step.classes.last.0 {
                        let bucket = &mut buckets[class];
                        if bucket.is_empty() {
                            classes.push(class);
                        }
                        bucket.push(step.to);
                        class.0 += 1;
                        steps += 1;
                    }
                }
            }
            subsets
                .budget
                .spend(steps + classes.len() * TRANSITION_COST)?;
            tags.push((!member_tags.is_empty()).then(|| tag_of(&member_tags)));
            member_tags.clear();

            classes.sort_unstable();
            let mut previous: Option<(ClassId, Option<StateId>)> = None;
            for &class in &classes {
                let target = match previous {
                    Some((other, target)) if buckets[other] == buckets[class] => target,
                    _ => subsets.union(&buckets[class])?,
                };
                if let Some(to) = target {
                    transitions.push(Transition { class, to });
                }
                previous = Some((class, target));
            }
            transitions.end_row();
            for class in classes.drain(..) {
                buckets[class].clear();
            }
            subsets.budget.check_states(subsets.table.sets.len())?;
        }
        Ok(Dfa {
            alphabet: self.alphabet.clone(),
            transitions,
            tags,
        })
    }
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    table: SetTable<StateId>,
    /// The subset that equals one target set: where the NFA is deterministic, nothing is hashed
    /// twice.
    of_single: IdVec<SetId, Option<StateId>>,
    is_member: IdVec<StateId, bool>,
    members: Vec<StateId>,
    budget: Budget,
}

impl Subsets<'_> {
    /// The subset that is the union of `sets`, unless it is empty.
    fn union(&mut self, sets: &[SetId]) -> Result<Option<StateId>, TooLarge> {
        if let [set] = *sets {
            if self.of_single[set].is_none() && !self.nfa.sets[set].is_empty() {
                self.of_single[set] = Some(self.table.id(&self.nfa.sets[set]));
            }
            return Ok(self.of_single[set]);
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
        self.members.sort_unstable();
        Ok((!self.members.is_empty()).then(|| self.table.id(&self.members)))
    }
}
