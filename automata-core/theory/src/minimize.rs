//! Minimization by Hopcroft's partition refinement, in O(m log n) for m transitions and n states.
//!
//! The states start in one block for each tag. A block is then taken as a *splitter*: for each
//! class, the states that go into the splitter on that class are parted from those that do not. The
//! invariant is that states in different blocks accept different words. When no splitter is left,
//! states in one block accept the same words, and the blocks are the states of the minimal DFA.
//!
//! States that cannot reach acceptance are dropped first, so that a missing transition and one into
//! a dead end are the same. On such a partial DFA, *every* initial block must serve as a splitter,
//! since none is implied by the others. After that, the smaller half of each split is enough. A
//! state is in the smaller half at most log n times, which gives the bound.

use crate::buckets::ClassBuckets;
use crate::collect::CollectVec;
use crate::dfa::{Dfa, Transition};
use crate::id::{Id, IdVec, StateId, id};
use crate::order::Order;
use crate::rows::Rows;
use std::ops::Deref;

/// The DFA with the fewest states for its language. States are numbered breadth first, and each can
/// reach acceptance, except the lone start state of the empty language.
#[derive(Clone, Debug)]
pub struct MinimalDfa(Dfa);

impl Deref for MinimalDfa {
    type Target = Dfa;
    fn deref(&self) -> &Dfa {
        &self.0
    }
}

impl MinimalDfa {
    pub(crate) fn into_inner(self) -> Dfa {
        self.0
    }
}

id! {
    /// A block of a partition of the states.
    #[doc(hidden)]
    pub BlockId
}

/// The positions in [`Partition::states`] of the states of one block.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    /// The marked states stand first, up to here.
    marked_end: usize,
    end: usize,
}

impl Block {
    fn unmarked(start: usize, end: usize) -> Self {
        Self {
            start,
            marked_end: start,
            end,
        }
    }

    fn len(self) -> usize {
        self.end - self.start
    }
}

/// A partition whose blocks are slices of one array, so a split costs only its smaller half.
struct Partition {
    states: Vec<StateId>,
    /// Where each state is in `states`.
    position: IdVec<StateId, usize>,
    block_of: IdVec<StateId, BlockId>,
    blocks: IdVec<BlockId, Block>,
    /// The blocks that have marked states.
    touched: Vec<BlockId>,
}

impl Partition {
    /// The live states, in one block for each tag and one for those that do not accept.
    fn by_tag(dfa: &Dfa, live: &IdVec<StateId, bool>) -> Self {
        let mut states = Vec::new();
        for state in dfa.states() {
            if live[state] {
                states.push(state);
            }
        }
        states.order_by(|&state| dfa.tags[state]);
        let mut position = IdVec::filled(0, dfa.state_count());
        let mut block_of = IdVec::filled(BlockId(0), dfa.state_count());
        let mut blocks = IdVec::new();
        let mut start = 0;
        for group in states.chunk_by(|&a, &b| dfa.tags[a] == dfa.tags[b]) {
            let block = blocks.push(Block::unmarked(start, start + group.len()));
            for &state in group {
                position[state] = start;
                block_of[state] = block;
                start += 1;
            }
        }
        Self {
            states,
            position,
            block_of,
            blocks,
            touched: Vec::new(),
        }
    }

    /// Marks a state that is not yet marked, by swapping it with the first unmarked one of its
    /// block.
    fn mark(&mut self, state: StateId) {
        let block = &mut self.blocks[self.block_of[state]];
        if block.len() == 1 {
            // A block of one state cannot be split.
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(self.block_of[state]);
        }
        let states = self.states.as_mut_slice();
        let displaced = states[block.marked_end];
        states[self.position[state]] = displaced;
        self.position[displaced] = self.position[state];
        states[block.marked_end] = state;
        self.position[state] = block.marked_end;
        block.marked_end += 1;
    }

    /// Parts marked from unmarked states. The smaller half of each block becomes a new block.
    fn split(&mut self) {
        while let Some(id) = self.touched.pop() {
            let block = self.blocks[id];
            let marked = Block::unmarked(block.start, block.marked_end);
            let unmarked = Block::unmarked(block.marked_end, block.end);
            if unmarked.len() == 0 {
                self.blocks[id] = marked;
                continue;
            }
            let (smaller, larger) = if marked.len() <= unmarked.len() {
                (marked, unmarked)
            } else {
                (unmarked, marked)
            };
            self.blocks[id] = larger;
            let new = self.blocks.push(smaller);
            for &state in &self.states[smaller.start..smaller.end] {
                self.block_of[state] = new;
            }
        }
    }
}

impl Dfa {
    /// The minimal DFA for the same language.
    #[must_use]
    pub fn minimize(&self) -> MinimalDfa {
        let incoming = self.incoming();
        let live = self.live_states(&incoming);
        let mut partition = Partition::by_tag(self, &live);

        let mut class_count = 0;
        for transition in incoming.items() {
            class_count = class_count.max(transition.class.index() + 1);
        }
        let mut sources = ClassBuckets::new(class_count);
        // The newest splitter is taken first. It is small, and may shrink the large ones before
        // their turn.
        let mut splitters = partition.blocks.ids().collect_vec();
        while let Some(splitter) = splitters.pop() {
            let Block { start, end, .. } = partition.blocks[splitter];
            for &state in &partition.states[start..end] {
                for &Transition { class, to: source } in &incoming[state] {
                    sources.push(class, source);
                }
            }
            let old_count = partition.blocks.len();
            for &class in &sources.classes {
                for &source in &sources.items[class] {
                    partition.mark(source);
                }
                partition.split();
            }
            sources.clear();
            for new in old_count..partition.blocks.len() {
                splitters.push(BlockId::new(new));
            }
        }
        self.quotient(&|state| live[state].then(|| partition.block_of[state]))
    }

    /// The automaton whose states are the blocks of equivalent states. Dead states have no block.
    pub(crate) fn quotient(&self, block_of: &dyn Fn(StateId) -> Option<BlockId>) -> MinimalDfa {
        // Each block gets its number, and a state to stand for it, when the search first reaches
        // it.
        let mut number: IdVec<BlockId, Option<StateId>> = IdVec::filled(None, self.state_count());
        let mut representatives: IdVec<StateId, StateId> = IdVec::new();
        let start = representatives.push(self.start());
        if let Some(block) = block_of(self.start()) {
            number[block] = Some(start);
        }
        let mut transitions = Rows::new();
        let mut tags = IdVec::new();
        while tags.len() < representatives.len() {
            let state = representatives[StateId::new(tags.len())];
            tags.push(self.tags[state]);
            for &Transition { class, to } in &self.transitions[state] {
                if let Some(block) = block_of(to) {
                    let to = match number[block] {
                        Some(known) => known,
                        None => representatives.push(to),
                    };
                    number[block] = Some(to);
                    transitions.push(Transition { class, to });
                }
            }
            transitions.end_row();
        }
        MinimalDfa(Dfa {
            alphabet: self.alphabet.clone(),
            transitions,
            tags,
        })
    }
}
