//! Subset construction with an order, and with registers.
//!
//! A state of the DFA is a list of threads, the best first. Each thread has its own position for
//! each bound, in a *slot*. Threads that got a position together share the slot, and a bound's
//! slots are numbered in the order of their first threads. So two lists that differ only in where
//! their positions are kept are one state, and a move copies the positions to where its target
//! expects them. Each slot of each bound is a register.
//!
//! A bound on an ε-path is written by the move that follows the path, when the next symbol has
//! shown that it is needed. In `([a-z]+)=` the end of the group is thus written once, at the `=`,
//! and the loop over the letters writes nothing.

use super::closure::{Closure, ClosureFinder, Path, Thread};
use super::{
    Assignment, Bound, Ending, Extent, OperationsId, OrderedNfa, RegisterId, TaggedDfa, TaggedMove,
    TaggedState,
};
use crate::buckets::ClassBuckets;
use crate::determinize::TRANSITION_COST;
use crate::graph;
use crate::id::{ClassId, IdVec, Numbering, StateId};
use crate::limits::{Budget, TooLarge};

/// Where a thread has its position for a bound.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    /// Every way on to a match writes the bound anew.
    Unused,
    Numbered(u32),
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Subset {
    threads: Vec<Thread>,
    /// For each thread, a slot for each tracked bound.
    slots: Vec<Slot>,
}

struct Construction<'a> {
    ordered: &'a OrderedNfa,
    tracked: &'a [Bound],
    /// For each tracked bound, the states from which a match can be reached without passing it.
    is_needed: Vec<IdVec<StateId, bool>>,
    subsets: Numbering<StateId, Subset>,
    /// Each by the index of its bound and the number of its slot.
    registers: Numbering<RegisterId, (usize, u32)>,
    operations: Numbering<OperationsId, Vec<Assignment>>,
    /// For each state of the NFA, where a thread in it was last put in a list.
    last_index: IdVec<StateId, usize>,
    budget: Budget,
}

impl OrderedNfa {
    /// The DFA that leaves the position of each of the `tracked` bounds in the register with its
    /// index, and whether a match can split a character that an assertion needs whole. The
    /// assignments of a list are made all at once.
    pub(super) fn determinize(
        &self,
        tracked: &[Bound],
        extent: Extent,
    ) -> Result<(TaggedDfa, bool), TooLarge> {
        let mut construction = Construction::new(self, tracked)?;
        let mut finder = ClosureFinder::new(self, extent);
        let mut entries = [None; 7];
        for &before in finder.neighbors_before() {
            let thread = Thread {
                state: self.nfa.starts[0],
                at: self.context.start_after(before),
            };
            entries[before as usize] = Some(construction.subsets.id(Subset {
                threads: vec![thread],
                slots: vec![Slot::Numbered(0); tracked.len()],
            }));
        }

        let mut splits_characters = self.context.may_start_inside_character(&self.nfa);
        let mut states: IdVec<StateId, TaggedState> = IdVec::new();
        let mut edges_of = ClassBuckets::new(self.nfa.alphabet.len());
        while let Some(subset) = construction.subsets.values.get(states.len()).cloned() {
            let closure = finder.closure(&subset.threads);
            construction.budget.spend(closure.steps)?;
            construction.budget.check_states(states.len())?;
            let mut endings = Vec::new();
            for path in &closure.matches {
                splits_characters |= path.at.is_inside_character();
                endings.push(construction.ending(&subset, path));
            }
            let moves = construction.moves(&subset, &closure, &mut edges_of)?;
            states.push(TaggedState { moves, endings });
        }
        let dfa = TaggedDfa {
            alphabet: self.nfa.alphabet.clone(),
            states,
            entries,
            operations: construction.operations.values,
            registers: construction.registers.values.len(),
        };
        Ok((dfa, splits_characters))
    }

    /// The states from which a match can be reached without entering one that marks `bound`.
    fn states_that_need(&self, bound: Bound) -> IdVec<StateId, bool> {
        let count = self.nfa.state_count();
        let mut sources: graph::Successors<StateId> = IdVec::filled(Vec::new(), count);
        let mut accepting = Vec::new();
        for state in self.marks.ids() {
            accepting.extend(self.nfa.is_accepting(state).then_some(state));
            for edge in &self.nfa.edges[state] {
                if self.marks[edge.to] != Some(bound) {
                    sources[edge.to].push(state);
                }
            }
        }
        let mut is_needed = IdVec::filled(false, count);
        for state in graph::postorder(&sources, accepting) {
            is_needed[state] = true;
        }
        is_needed
    }
}

impl<'a> Construction<'a> {
    fn new(ordered: &'a OrderedNfa, tracked: &'a [Bound]) -> Result<Self, TooLarge> {
        let (states, edges) = (ordered.nfa.state_count(), ordered.nfa.edges.items().len());
        let mut construction = Self {
            ordered,
            tracked,
            is_needed: Vec::new(),
            subsets: Numbering::new(),
            registers: Numbering::new(),
            operations: Numbering::new(),
            last_index: IdVec::filled(0, states),
            budget: ordered.limits.budget(states, edges),
        };
        construction.subsets.id(Subset::default());
        construction.operations.id(Vec::new());
        for (index, &bound) in tracked.iter().enumerate() {
            construction.budget.spend(states + edges)?;
            construction.registers.id((index, 0));
            construction.is_needed.push(ordered.states_that_need(bound));
        }
        Ok(construction)
    }

    fn moves(
        &mut self,
        subset: &Subset,
        closure: &Closure,
        edges_of: &mut ClassBuckets<usize>,
    ) -> Result<Vec<TaggedMove>, TooLarge> {
        edges_of.clear();
        for (index, (_, classes, _)) in closure.edges.iter().enumerate() {
            self.budget.spend(classes.iter().count())?;
            for class in classes.iter() {
                edges_of.push(class, index);
            }
        }
        edges_of.classes.sort_unstable();
        let mut moves: Vec<TaggedMove> = Vec::new();
        for &class in &edges_of.classes {
            let edges = &edges_of.items[class];
            self.budget.spend(TRANSITION_COST)?;
            match moves.last() {
                // Neighboring classes often have the same edges.
                Some(&last)
                    if !self.ordered.context.has_looks && edges_of.items[last.class] == *edges =>
                {
                    moves.push(TaggedMove { class, ..last });
                }
                _ => {
                    self.budget.spend(edges.len() * (2 + self.tracked.len()))?;
                    moves.extend(self.step(subset, closure, edges, class));
                }
            }
        }
        Ok(moves)
    }

    /// The move on `class`, which these `edges` of the closure read.
    fn step(
        &mut self,
        subset: &Subset,
        closure: &Closure,
        edges: &[usize],
        class: ClassId,
    ) -> Option<TaggedMove> {
        let symbol = self.ordered.nfa.alphabet.least(class);
        let mut next = Subset::default();
        // For each bound, where the position in each of its new slots comes from.
        let mut origins = vec![Vec::new(); self.tracked.len()];
        for &edge in edges {
            let (ref path, _, state) = closure.edges[edge];
            let Some(at) = self.ordered.context.step(path.at, symbol) else {
                continue;
            };
            let thread = Thread { state, at };
            if next.threads.get(self.last_index[state]) == Some(&thread) {
                continue;
            }
            self.last_index[state] = next.threads.len();
            next.threads.push(thread);
            for (index, origins) in origins.iter_mut().enumerate() {
                if !self.is_needed[index][state] {
                    next.slots.push(Slot::Unused);
                    continue;
                }
                let origin = self.origin(subset, path, index);
                let known = origins.iter().position(|&known| known == origin);
                next.slots
                    .push(Slot::Numbered(known.unwrap_or(origins.len()) as u32));
                origins.extend(known.is_none().then_some(origin));
            }
        }
        (!next.threads.is_empty()).then(|| TaggedMove {
            class,
            operations: self.filling(&origins),
            to: self.subsets.id(next),
        })
    }

    fn ending(&mut self, subset: &Subset, path: &Path) -> Ending {
        let mut origins = Vec::new();
        for index in 0..self.tracked.len() {
            origins.push(vec![self.origin(subset, path, index)]);
        }
        Ending {
            after: path.at.after,
            operations: self.filling(&origins),
        }
    }

    /// The register that has the position of the bound with this `index` after `path`, unless the
    /// path passes that bound.
    fn origin(&mut self, subset: &Subset, path: &Path, index: usize) -> Option<RegisterId> {
        match subset.slots[path.thread * self.tracked.len() + index] {
            Slot::Numbered(slot) if !path.bounds.contains(&self.tracked[index]) => {
                Some(self.registers.id((index, slot)))
            }
            _ => None,
        }
    }

    /// The assignments that fill the slots of each bound from their `origins`.
    fn filling(&mut self, origins: &[Vec<Option<RegisterId>>]) -> OperationsId {
        let mut assignments = Vec::new();
        for (index, origins) in origins.iter().enumerate() {
            for (slot, &from) in origins.iter().enumerate() {
                let to = self.registers.id((index, slot as u32));
                if from != Some(to) {
                    assignments.push(Assignment { to, from });
                }
            }
        }
        self.operations.id(assignments)
    }
}
