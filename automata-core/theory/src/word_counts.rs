//! Counting the words of each length that a scanner matches, to tell wide rules from narrow ones.
//!
//! The words of length n + 1 that reach a state are those of length n that reach a predecessor,
//! times the symbols on the edge between them. So each length takes one pass over the edges of the
//! states that it reaches.

use crate::id::{GroupId, IdVec, StateId, Tag};
use crate::look::Neighbor;
use crate::scanner::Scanner;
use crate::symbol::SymbolSet;

/// Longer words are not counted. Up to here, no count can overflow.
const MAX_LENGTH: usize = 48;

/// Once so many edges and candidates have been visited, no further length is counted.
const MAX_STEPS: usize = 2_000_000;

impl Scanner {
    /// For each length from 0, the tags that the words of `group` reach after `before`, each with a
    /// weighted number of words. A tag comes once for each state that has it.
    pub fn count_words(&self, group: GroupId, before: Neighbor) -> Vec<Vec<(Tag, f64)>> {
        let dfa = &self.dfa;
        let mut weights = IdVec::new();
        for class in dfa.alphabet.classes() {
            weights.push(weight(dfa.alphabet.symbols(class)));
        }
        let mut by_length = Vec::new();
        let mut reached: Vec<(StateId, f64)> = Vec::new();
        reached.extend(self.entry(group, before).map(|entry| (entry, 1.0)));
        // For each state, its index in the list for the next length.
        let mut slots: IdVec<StateId, Option<usize>> = IdVec::filled(None, dfa.state_count());
        let mut steps = 0;
        while !reached.is_empty() && by_length.len() <= MAX_LENGTH && steps < MAX_STEPS {
            let mut matched = Vec::new();
            let mut next = Vec::new();
            for &(state, count) in &reached {
                matched.extend(dfa.tags[state].map(|tag| (tag, count)));
                steps += dfa.transitions[state].len() + self.candidates(state).len();
                for edge in &dfa.transitions[state] {
                    let slot = *slots[edge.to].get_or_insert(next.len());
                    if slot == next.len() {
                        next.push((edge.to, 0.0));
                    }
                    next[slot].1 += count * weights[edge.class];
                }
            }
            for &(state, _) in &next {
                slots[state] = None;
            }
            by_length.push(matched);
            reached = next;
        }
        by_length
    }
}

/// How many symbols `set` counts as. Those beyond ASCII count by their logarithm, or the hundreds
/// of digits in `\d` would make it far wider than `[a-z]`.
fn weight(set: &SymbolSet) -> f64 {
    let ascii = set.intersection(&SymbolSet::range('\0', '\x7F')).len() as u32;
    let others = set.len() as u32 - ascii;
    f64::from(ascii) + f64::from(others + 1).log2()
}
