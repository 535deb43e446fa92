//! The words of a minimal DFA: how many there are, the first in order, and how one is pumped.
//!
//! Every state here can reach acceptance, so no search runs into a dead end.

use super::id::{IdVec, StateId};
use super::minimize::MinimalDfa;
use super::order::Order;
use super::symbol::Symbol;
use std::collections::VecDeque;
use std::ops::Range;

impl MinimalDfa {
    /// The first `most` words of at most `longest` symbols: shorter first, and then by their
    /// symbols.
    pub fn words_up_to(&self, longest: usize, most: usize) -> Vec<Vec<Symbol>> {
        let incoming = self.incoming();
        // For each length, the states from which a word of just that length is accepted.
        let mut finishing: Vec<Vec<_>> = vec![
            self.states()
                .filter(|&state| self.is_accepting(state))
                .collect(),
        ];
        let mut words = Vec::new();
        while let Some(last) = finishing
            .last()
            .filter(|last| !last.is_empty() && words.len() < most)
        {
            if last.first() == Some(&self.start()) {
                self.words_of_length(&finishing, most, &mut words);
            }
            if finishing.len() > longest {
                break;
            }
            let mut sources: Vec<_> = last
                .iter()
                .flat_map(|&state| &incoming[state])
                .map(|source| source.to)
                .collect();
            sources.order();
            sources.dedup();
            finishing.push(sources);
        }
        words
    }

    fn words_of_length(
        &self,
        finishing: &[Vec<StateId>],
        most: usize,
        words: &mut Vec<Vec<Symbol>>,
    ) {
        // The ranges of symbols, in order, after which a word can end in `left` more.
        let choices = |state: StateId, left: usize| -> VecDeque<(Range<u32>, StateId)> {
            let onward = self.transitions[state]
                .iter()
                .filter(|next| finishing[left].binary_search(&next.to).is_ok());
            let mut ranges = Vec::new();
            for next in onward {
                ranges.extend(
                    self.alphabet
                        .symbols(next.class)
                        .ranges()
                        .iter()
                        .map(|(first, last)| (first.0..last.0 + 1, next.to)),
                );
            }
            ranges.order_by(|range| range.0.start);
            ranges.into()
        };
        let length = finishing.len() - 1;
        if length == 0 {
            return words.push(Vec::new());
        }
        let (mut path, mut word) = (vec![choices(self.start(), length - 1)], Vec::new());
        while words.len() < most {
            let Some(depth) = path.len().checked_sub(1) else {
                return;
            };
            match path[depth]
                .front_mut()
                .map(|(symbols, to)| (symbols.next(), *to))
            {
                None => drop(path.pop()),
                Some((None, _)) => drop(path[depth].pop_front()),
                Some((Some(symbol), to)) => {
                    word.truncate(depth);
                    word.push(Symbol(symbol));
                    match (length - depth).checked_sub(2) {
                        Some(left) => path.push(choices(to, left)),
                        None => words.push(word.clone()),
                    }
                }
            }
        }
    }

    /// The first stretch of `word` that leads from a state back to it.
    pub fn first_loop(&self, word: &[Symbol]) -> Option<Range<usize>> {
        let mut visited_at = IdVec::filled(None, self.state_count());
        let mut state = self.start();
        for (index, &symbol) in word.iter().enumerate() {
            visited_at[state] = Some(index);
            state = self.step(state, symbol)?;
            if let Some(start) = visited_at[state] {
                return Some(start..index + 1);
            }
        }
        None
    }
}
