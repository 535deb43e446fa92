//! Minimization by Hopcroft's partition refinement, in O(m log n) for m transitions and n states.
//!
//! States that cannot reach acceptance are dropped first, so that a missing transition and one into
//! a dead end are the same. On such a partial DFA, *every* initial block must serve as a splitter,
//! since none is implied by the others. After that the smaller half of each split is enough.

use super::dfa::{Dfa, Transition};
use super::id::{ClassId, Id, IdVec, StateId, id};
use super::order::Order;
use super::rows::Rows;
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
    pub fn into_inner(self) -> Dfa {
        self.0
    }
}

id!(pub BlockId);

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    /// The marked states stand first, up to here.
    marked_end: usize,
    end: usize,
}

/// A partition whose blocks are slices of one array, so a split costs only its smaller half.
struct Partition {
    states: Vec<StateId>,
    position: IdVec<StateId, usize>,
    block_of: IdVec<StateId, BlockId>,
    blocks: IdVec<BlockId, Block>,
    touched: Vec<BlockId>,
}

impl Partition {
    fn by_tag(dfa: &Dfa, live: &IdVec<StateId, bool>) -> Self {
        let mut states: Vec<_> = dfa.states().filter(|&state| live[state]).collect();
        states.order_by(|&state| dfa.tags[state]);
        let mut position = IdVec::filled(0, dfa.state_count());
        let mut block_of = IdVec::filled(BlockId(0), dfa.state_count());
        let mut blocks = IdVec::new();
        let mut start = 0;
        for group in states.chunk_by(|&a, &b| dfa.tags[a] == dfa.tags[b]) {
            let block = blocks.push(Block {
                start,
                marked_end: start,
                end: start + group.len(),
            });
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

    /// Marks a state that is not yet marked.
    fn mark(&mut self, state: StateId) {
        let block = &mut self.blocks[self.block_of[state]];
        if block.end - block.start == 1 {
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
            let Block {
                start,
                marked_end: middle,
                end,
            } = self.blocks[id];
            self.blocks[id].marked_end = start;
            if middle == end {
                continue;
            }
            let first = Block {
                start,
                marked_end: start,
                end: middle,
            };
            let second = Block {
                start: middle,
                marked_end: middle,
                end,
            };
            let (smaller, larger) = if middle - start <= end - middle {
                (first, second)
            } else {
                (second, first)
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

        let class_count = incoming
            .items()
            .iter()
            .map(|transition| transition.class.index() + 1)
            .max()
            .unwrap_or(0);
        let mut sources: IdVec<ClassId, Vec<StateId>> = IdVec::filled(Vec::new(), class_count);
        let mut classes = Vec::new();
        // Newest first: small splitters early make the large ones small before their turn comes.
        let mut splitters: Vec<BlockId> = partition.blocks.ids().collect();
        while let Some(splitter) = splitters.pop() {
            let Block { start, end, .. } = partition.blocks[splitter];
            for &state in &partition.states[start..end] {
                for transition in &incoming[state] {
                    let bucket = &mut sources[transition.class];
                    if bucket.is_empty() {
                        classes.push(transition.class);
                    }
                    bucket.push(transition.to);
                }
            }
            let known = partition.blocks.len();
            while let Some(class) = classes.pop() {
                for &source in &sources[class] {
                    partition.mark(source);
                }
                sources[class].clear();
                partition.split();
            }
            splitters.extend((known..partition.blocks.len()).map(BlockId::new));
        }
        self.quotient(&|state| live[state].then(|| partition.block_of[state]))
    }

    /// The automaton whose states are the blocks of equivalent states. Dead states have no block.
    pub(super) fn quotient(&self, block_of: &dyn Fn(StateId) -> Option<BlockId>) -> MinimalDfa {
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
                    let to = *number[block].get_or_insert_with(|| representatives.push(to));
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
