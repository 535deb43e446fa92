//! Which patterns of guards can match together, on one side of a token.
//!
//! The patterns are groups of one scanner. A search runs them all side by side over every possible
//! text, as subset construction would, and notes each combination of matches. For `'b'` and `"bc"`
//! after a token these are neither, the first alone, and both.
//!
//! The token itself is unknown here, so an assertion may see any neighbor on its side. So may one
//! beside a byte that is not ASCII. The result thus has every combination that can occur, and
//! perhaps more. The search can take exponential time, so it runs on a budget.

use crate::id::{ClassId, GroupId, Numbering, RuleId, StateId};
use crate::limits::{Budget, TooLarge};
use crate::look::Neighbor;
use crate::order::Order;
use crate::scanner::Scanner;
use crate::symbol::Domain;

/// Where the pattern of a guard is in the scanner. It is the only rule of its group.
#[derive(Clone, Copy)]
pub struct GuardPattern {
    pub rule: RuleId,
    pub group: GroupId,
}

/// The guards whose patterns match, by the rules of those, in order.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct GuardSet(Vec<RuleId>);

impl GuardSet {
    pub fn contains(&self, guard: GuardPattern) -> bool {
        self.0.contains(&guard.rule)
    }

    fn insert(&mut self, rule: RuleId) {
        if let Err(index) = self.0.binary_search(&rule) {
            self.0.insert(index, rule);
        }
    }
}

/// All that rules can know of some text after a token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NextOutcome {
    /// What the text starts with.
    pub first: Neighbor,
    pub matched: GuardSet,
}

/// A point in the text after a token.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Ahead {
    /// What the text starts with, once a symbol has been read.
    first: Option<Neighbor>,
    matched: GuardSet,
    states: Vec<StateId>,
}

impl Scanner {
    /// The sets of `guards` whose patterns can be just those that match at the start of a text.
    ///
    /// # Errors
    /// If the `budget` runs out.
    pub fn outcomes_after(
        &self,
        guards: &[GuardPattern],
        budget: &mut Budget,
    ) -> Result<Vec<NextOutcome>, TooLarge> {
        let symbols = self.kinds_of_symbol();
        let mut points: Numbering<usize, Ahead> = Numbering::new();
        for before in Neighbor::ALL {
            points.id(Ahead {
                first: None,
                matched: GuardSet::default(),
                states: self.with_entries(Vec::new(), guards, before),
            });
        }
        let mut outcomes: Numbering<usize, NextOutcome> = Numbering::new();
        let mut done = 0;
        while let Some(point) = points.values.get(done).cloned() {
            done += 1;
            budget.spend(symbols.len() * (guards.len() + 1))?;
            // The text may end here, or go on with any symbol.
            outcomes.id(NextOutcome {
                first: point.first.unwrap_or(Neighbor::Edge),
                matched: self.with_matches(point.matched.clone(), &point.states, Neighbor::Edge),
            });
            for &(class, neighbor) in &symbols {
                points.id(Ahead {
                    first: point.first.or(Some(neighbor)),
                    matched: self.with_matches(point.matched.clone(), &point.states, neighbor),
                    states: self.step_all(&point.states, class),
                });
            }
        }
        Ok(outcomes.values.into_vec())
    }

    /// The sets of `guards` whose patterns can be just those that match at the end of a text.
    ///
    /// # Errors
    /// If the `budget` runs out.
    pub fn outcomes_before(
        &self,
        guards: &[GuardPattern],
        budget: &mut Budget,
    ) -> Result<Vec<GuardSet>, TooLarge> {
        let symbols = self.kinds_of_symbol();
        // A match may start anywhere, so each point has the states of all that are under way.
        let mut points: Numbering<usize, Vec<StateId>> = Numbering::new();
        points.id(self.with_entries(Vec::new(), guards, Neighbor::Edge));
        let mut outcomes: Numbering<usize, GuardSet> = Numbering::new();
        let mut done = 0;
        while let Some(states) = points.values.get(done).cloned() {
            done += 1;
            budget.spend(symbols.len() * (states.len() + guards.len() + 1))?;
            for after in Neighbor::ALL {
                outcomes.id(self.with_matches(GuardSet::default(), &states, after));
            }
            for &(class, neighbor) in &symbols {
                points.id(self.with_entries(self.step_all(&states, class), guards, neighbor));
            }
        }
        Ok(outcomes.values.into_vec())
    }

    /// Each class of symbols, with each neighbor that an assertion may take it for.
    fn kinds_of_symbol(&self) -> Vec<(ClassId, Neighbor)> {
        let alphabet = &self.dfa.alphabet;
        let mut kinds = Vec::new();
        for class in alphabet.classes() {
            // The alphabet keeps apart all that the assertions do, so one member speaks for all.
            match char::from_u32(alphabet.least(class).0) {
                Some(c) if c.is_ascii() || alphabet.domain == Domain::Text => {
                    kinds.push((class, Neighbor::of(c)));
                }
                _ => {
                    for neighbor in [Neighbor::Other, Neighbor::WideWord, Neighbor::Invalid] {
                        kinds.push((class, neighbor));
                    }
                }
            }
        }
        kinds
    }

    /// `states`, and those in which the `guards` start after `before`.
    fn with_entries(
        &self,
        mut states: Vec<StateId>,
        guards: &[GuardPattern],
        before: Neighbor,
    ) -> Vec<StateId> {
        for guard in guards {
            states.extend(self.entry(guard.group, before));
        }
        states.order();
        states.dedup();
        states
    }

    /// `matched`, and the guards that end in one of `states` if `after` follows.
    fn with_matches(&self, mut matched: GuardSet, states: &[StateId], after: Neighbor) -> GuardSet {
        for &state in states {
            for candidate in self.candidates(state) {
                if candidate.after.contains(after) {
                    matched.insert(candidate.rule);
                }
            }
        }
        matched
    }

    fn step_all(&self, states: &[StateId], class: ClassId) -> Vec<StateId> {
        let mut next = Vec::new();
        for &state in states {
            next.extend(self.dfa.step_class(state, class));
        }
        next
    }
}
