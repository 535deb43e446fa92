//! A tagged DFA without the work that no result depends on.
//!
//! 1. An assignment is dropped if its register is not read before it is written again.
//! 2. A state is *settled* if no move from it on writes anything, and all ways from it end alike.
//!    It needs no moves. In `([a-z]+)=(.*)` that is so after the `=`.
//! 3. States that do the same on all input are merged, by the usual minimization.
//! 4. The assignments of each list, which are meant all at once, are put in an order.

use super::{Assignment, Ending, OperationsId, RegisterId, TaggedDfa, TaggedMove, TaggedState};
use crate::context::entry_marker;
use crate::graph::{self, Successors};
use crate::id::{GroupId, Id, IdVec, Numbering, StateId, Tag, ids};
use crate::limits::{Limits, TooLarge};
use crate::look::{Neighbor, Neighbors};

/// For each register, whether its value may yet be read.
type Liveness = IdVec<RegisterId, bool>;

/// What the ways from a state to the end of a match do to the registers.
#[derive(Clone, Copy, PartialEq)]
enum Future {
    /// There is no such way.
    Dead,
    Settled(OperationsId),
    Open,
}

impl Future {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Dead, known) | (known, Self::Dead) => known,
            _ if self == other => self,
            _ => Self::Open,
        }
    }
}

impl TaggedDfa {
    /// The first so many registers hold the `results`.
    pub(super) fn simplified(mut self, results: usize, limits: Limits) -> Result<Self, TooLarge> {
        self.drop_dead_assignments(results, limits)?;
        self.settle();
        self.minimize();
        let spare = RegisterId::new(self.registers);
        for list in self.operations.iter_mut() {
            *list = in_sequence(list, spare);
            if list.iter().any(|assignment| assignment.to == spare) {
                self.registers = spare.index() + 1;
            }
        }
        Ok(self)
    }

    /// Applies `update` to each state, and again to those before it whenever it tells of a change.
    fn propagate_backward(&self, update: &mut dyn FnMut(StateId) -> bool) {
        let mut successors: Successors<StateId> = IdVec::new();
        for state in self.states.iter() {
            let mut targets = Vec::new();
            for next in &state.moves {
                targets.push(next.to);
            }
            targets.dedup();
            successors.push(targets);
        }
        let predecessors = graph::reversed(&successors);
        let mut is_pending: IdVec<StateId, bool> = IdVec::filled(true, self.states.len());
        let mut pending: Vec<StateId> = self.states.ids().collect();
        while let Some(state) = pending.pop() {
            is_pending[state] = false;
            if update(state) {
                for &earlier in &predecessors[state] {
                    if !std::mem::replace(&mut is_pending[earlier], true) {
                        pending.push(earlier);
                    }
                }
            }
        }
    }

    fn drop_dead_assignments(&mut self, results: usize, limits: Limits) -> Result<(), TooLarge> {
        let mut budget = limits.budget(0, 0);
        budget.spend(self.states.len() * self.registers)?;
        let none: Liveness = IdVec::filled(false, self.registers);
        let mut at_end = none.clone();
        for register in ids(results) {
            at_end[register] = true;
        }
        let mut live: IdVec<StateId, Liveness> = IdVec::filled(none.clone(), self.states.len());
        let mut outcome = Ok(());
        self.propagate_backward(&mut |id| {
            let (state, mut needed) = (&self.states[id], none.clone());
            for ending in &state.endings {
                add_reads(&self.operations[ending.operations], &at_end, &mut needed);
            }
            let mut last = None;
            for next in &state.moves {
                if last.replace((next.to, next.operations)) != Some((next.to, next.operations)) {
                    outcome = outcome.and(budget.spend(self.registers));
                    add_reads(
                        &self.operations[next.operations],
                        &live[next.to],
                        &mut needed,
                    );
                }
            }
            let has_changed = *needed != *live[id];
            live[id] = needed;
            has_changed && outcome.is_ok()
        });
        outcome?;

        let mut lists = Numbering::new();
        lists.id(Vec::new());
        for state in self.states.iter_mut() {
            for next in &mut state.moves {
                let mut kept = self.operations[next.operations].clone();
                kept.retain(|assignment| live[next.to][assignment.to]);
                next.operations = lists.id(kept);
            }
            for ending in &mut state.endings {
                ending.operations = lists.id(self.operations[ending.operations].clone());
            }
        }
        self.operations = lists.values;
        Ok(())
    }

    fn settle(&mut self) {
        let mut futures: IdVec<StateId, Future> = IdVec::filled(Future::Dead, self.states.len());
        self.propagate_backward(&mut |id| {
            let mut future = Future::Dead;
            for ending in &self.states[id].endings {
                future = future.or(Future::Settled(ending.operations));
            }
            for next in &self.states[id].moves {
                future = future.or(match futures[next.to] {
                    Future::Settled(_) if next.operations != OperationsId::NONE => Future::Open,
                    later => later,
                });
            }
            std::mem::replace(&mut futures[id], future) != future
        });
        for id in self.states.ids() {
            let state = &mut self.states[id];
            state.moves.retain(|next| futures[next.to] != Future::Dead);
            if matches!(futures[id], Future::Settled(_) | Future::Dead) {
                state.moves.clear();
            }
            let mut operations = state.endings.first().map(|ending| ending.operations);
            if let Future::Settled(settled) = futures[id] {
                operations = Some(settled);
            }
            // The text is known to match, so a lone way to end needs no test.
            if let Some(operations) = operations
                && state.endings.iter().all(|one| one.operations == operations)
            {
                let after = Neighbors::ALL;
                state.endings = vec![Ending { after, operations }];
            }
        }
    }

    /// Each state's tag stands for all its operations, so only states that agree in those merge.
    fn minimize(&mut self) {
        let mut behaviours: Numbering<Tag, (Vec<_>, Vec<Ending>)> = Numbering::new();
        let dfa = self.to_dfa(&mut |state| {
            let mut operations = Vec::new();
            for next in &state.moves {
                operations.push((next.class, next.operations));
            }
            let is_live = !operations.is_empty() || !state.endings.is_empty();
            is_live.then(|| behaviours.id((operations, state.endings.clone())))
        });
        let minimal = dfa.minimize();
        for before in Neighbor::ALL {
            let marker = entry_marker(&self.alphabet, GroupId(0), before);
            self.entries[before as usize] = minimal.step_class(minimal.start(), marker);
        }
        self.states = IdVec::new();
        for id in minimal.states() {
            let mut state = TaggedState::default();
            if let Some(tag) = minimal.tags[id] {
                let (operations, endings) = &behaviours.values[tag];
                for (next, &(class, operations)) in minimal.transitions[id].iter().zip(operations) {
                    state.moves.push(TaggedMove {
                        class,
                        operations,
                        to: next.to,
                    });
                }
                state.endings.clone_from(endings);
            }
            self.states.push(state);
        }
    }
}

/// Adds to `before` the registers that are live before `assignments`, if those of `after` are after
/// them.
fn add_reads(assignments: &[Assignment], after: &Liveness, before: &mut Liveness) {
    let mut untouched = after.clone();
    for assignment in assignments {
        untouched[assignment.to] = false;
        if let Some(from) = assignment.from {
            before[from] |= after[assignment.to];
        }
    }
    for register in untouched.ids() {
        before[register] |= untouched[register];
    }
}

/// Assignments that do one by one what the `parallel` ones do at once. No register is written while
/// it has still to be read, and a cycle is broken through the `spare` one.
fn in_sequence(parallel: &[Assignment], spare: RegisterId) -> Vec<Assignment> {
    let (mut left, mut sequence) = (parallel.to_vec(), Vec::new());
    while let Some(&Assignment { to: first, .. }) = left.first() {
        let is_free = |one: &Assignment| left.iter().all(|other| other.from != Some(one.to));
        if let Some(index) = left.iter().position(is_free) {
            sequence.push(left.remove(index));
            continue;
        }
        sequence.push(Assignment {
            to: spare,
            from: Some(first),
        });
        for one in &mut left {
            if one.from == Some(first) {
                one.from = Some(spare);
            }
        }
    }
    sequence
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sequence_does_what_the_parallel_assignments_do() {
        const POSITION: u32 = 99;
        // Each of four registers is kept, or gets any other or the position.
        for choice in 0..5u32.pow(4) {
            let origin = |to: u32| choice / 5u32.pow(to) % 5;
            let changed = (0..4).filter(|&to| origin(to) != to).map(|to| Assignment {
                to: RegisterId(to),
                from: (origin(to) < 4).then_some(RegisterId(origin(to))),
            });
            let mut registers = [0, 1, 2, 3, 4];
            for Assignment { to, from } in in_sequence(&changed.collect::<Vec<_>>(), RegisterId(4))
            {
                registers[to.index()] = from.map_or(POSITION, |from| registers[from.index()]);
            }
            let wanted = [0, 1, 2, 3].map(|to| if origin(to) < 4 { origin(to) } else { POSITION });
            assert_eq!(registers[..4], wanted);
        }
    }
}
