//! What each state of a network can do with the next symbol: FIRST and FOLLOW, as least fixed
//! points. Each round goes through all calls, until one changes nothing.

use dfagen_theory::context_free::network::{Network, RoutineId};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{ClassId, StateId};

/// A bit for each class.
#[derive(Clone)]
struct ClassSet(Vec<u64>);

impl ClassSet {
    fn insert(&mut self, class: ClassId) {
        self.0[class.index() / 64] |= 1 << (class.index() % 64);
    }

    fn contains(&self, class: ClassId) -> bool {
        self.0[class.index() / 64] >> (class.index() % 64) & 1 == 1
    }

    /// Adds the classes of `other`, and tells whether any was new.
    fn add(&mut self, other: &Self) -> bool {
        let mut changed = false;
        for (index, &more) in other.0.iter().enumerate() {
            changed |= more & !self.0[index] != 0;
            self.0[index] |= more;
        }
        changed
    }
}

/// In the state `from`, the network calls `callee` and then goes on in `back`.
struct CallSite {
    from: StateId,
    callee: RoutineId,
    back: StateId,
}

pub(super) struct NetworkLookahead {
    pub network: Network,
    pub classes: usize,
    /// Whether the routine can end from here without reading.
    pub may_end: IdVec<StateId, bool>,
    first: IdVec<StateId, ClassSet>,
    follow: IdVec<RoutineId, ClassSet>,
}

impl NetworkLookahead {
    pub fn new(network: Network, classes: usize) -> Self {
        let none = ClassSet(vec![0; classes.div_ceil(64)]);
        let mut sets = Self {
            may_end: network.states.iter().map(|state| state.accepting).collect(),
            first: IdVec::filled(none.clone(), network.states.len()),
            follow: IdVec::filled(none, network.entries.len()),
            network,
            classes,
        };
        let mut calls = Vec::new();
        for from in sets.network.states.ids() {
            let state = &sets.network.states[from];
            for &(class, _) in &state.shifts {
                sets.first[from].insert(class);
            }
            for &(callee, back) in &state.calls {
                calls.push(CallSite { from, callee, back });
            }
        }
        while sets.grow_first(&calls) {}
        while sets.grow_follow(&calls) {}
        sets
    }

    /// A state can read what its callee can, and if that may read nothing, what comes after it.
    fn grow_first(&mut self, calls: &[CallSite]) -> bool {
        let mut changed = false;
        for &CallSite { from, callee, back } in calls.iter().rev() {
            let entry = self.network.entries[callee];
            let mut more = self.first[entry].clone();
            if self.may_end[entry] {
                more.add(&self.first[back]);
                if self.may_end[back] && !self.may_end[from] {
                    self.may_end[from] = true;
                    changed = true;
                }
            }
            changed |= self.first[from].add(&more);
        }
        changed
    }

    /// A callee is followed by what its caller reads next, and if that may end, by what follows it.
    fn grow_follow(&mut self, calls: &[CallSite]) -> bool {
        let mut changed = false;
        for &CallSite { from, callee, back } in calls {
            let mut more = self.first[back].clone();
            if self.may_end[back] {
                more.add(&self.follow[self.network.states[from].routine]);
            }
            changed |= self.follow[callee].add(&more);
        }
        changed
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
