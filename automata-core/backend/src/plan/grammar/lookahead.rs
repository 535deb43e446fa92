//! What each state of a network can do with the next symbol: FIRST and FOLLOW, as least fixed
//! points.

use dfagen_theory::context_free::network::{Network, RoutineId};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{ClassId, StateId};

#[derive(Clone)]
struct Classes(Vec<u64>);

impl Classes {
    fn contains(&self, class: ClassId) -> bool {
        self.0[class.index() / 64] >> (class.index() % 64) & 1 == 1
    }

    /// Gives whether that changed anything.
    fn add(&mut self, other: &Self) -> bool {
        let mut changed = false;
        for (word, &more) in self.0.iter_mut().zip(&other.0) {
            changed |= more & !*word != 0;
            *word |= more;
        }
        changed
    }
}

pub(super) struct Lookahead {
    pub network: Network,
    pub classes: usize,
    /// Whether the routine can end from here without reading.
    pub may_end: IdVec<StateId, bool>,
    first: IdVec<StateId, Classes>,
    follow: IdVec<RoutineId, Classes>,
}

impl Lookahead {
    pub fn new(network: Network, classes: usize) -> Self {
        let none = Classes(vec![0; classes.div_ceil(64)]);
        let mut may_end: IdVec<StateId, _> =
            network.states.iter().map(|state| state.accepting).collect();
        let mut first = IdVec::filled(none.clone(), network.states.len());
        let mut calls = Vec::new();
        for (id, state) in network.states.entries() {
            state.shifts.iter().for_each(|(class, _)| {
                first[id].0[class.index() / 64] |= 1 << (class.index() % 64)
            });
            calls.extend(state.calls.iter().map(|&(callee, back)| (id, callee, back)));
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(state, callee, back) in calls.iter().rev() {
                let entry = network.entries[callee];
                let mut more = first[entry].clone();
                if may_end[entry] {
                    more.add(&first[back]);
                    changed |= may_end[back] && !std::mem::replace(&mut may_end[state], true);
                }
                changed |= first[state].add(&more);
            }
        }
        let mut follow = IdVec::filled(none, network.entries.len());
        changed = true;
        while std::mem::take(&mut changed) {
            for &(state, callee, back) in &calls {
                let mut more = first[back].clone();
                if may_end[back] {
                    more.add(&follow[network.states[state].routine]);
                }
                changed |= follow[callee].add(&more);
            }
        }
        Self {
            network,
            classes,
            may_end,
            first,
            follow,
        }
    }

    /// Whether `class` can be read from `state` before its routine ends.
    pub fn reads(&self, state: StateId, class: ClassId) -> bool {
        self.first[state].contains(class)
    }

    /// Whether the routine can end from `state`, and a caller read `class`.
    pub fn ends(&self, state: StateId, class: ClassId) -> bool {
        self.may_end[state] && self.follow[self.network.states[state].routine].contains(class)
    }
}
