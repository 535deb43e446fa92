//! A search of all words up to a length, shortest first, that follows several recognizers.
//!
//! It deepens iteratively, so it keeps only one path. It leaves out each word on which all the
//! recognizers are dead, and with it all that begin with that word.

use super::recognizer::{Progress, Recognizer};
use dfagen_theory::Symbol;

/// How the search ended.
pub enum SearchEnd<T> {
    Found(T),
    AllTried,
    /// The budget ran out among the words of this length. All shorter ones were tried.
    OutOfBudget(usize),
}

pub struct WordSearch<'a> {
    pub recognizers: &'a [&'a Recognizer<'a>],
    /// For each letter, the symbols that it is to each recognizer.
    pub letters: &'a [Vec<Vec<Symbol>>],
    /// How many more steps may be taken.
    pub budget: usize,
}

impl WordSearch<'_> {
    /// `visit` gets the indices of a word's letters, the progress of each recognizer, and the
    /// budget, from which it takes what its own work costs. It ends the search by giving a value.
    pub fn run<T>(
        mut self,
        longest: usize,
        mut visit: impl FnMut(&[usize], &[Progress], &mut usize) -> Option<T>,
    ) -> SearchEnd<T> {
        let mut start = Vec::new();
        let mut step_cost = 1;
        for recognizer in self.recognizers {
            start.push(recognizer.start());
            step_cost += recognizer.extra_step_cost();
        }
        for length in 0..=longest {
            let mut word = Vec::new();
            // The progress after each prefix of `word`.
            let mut path = vec![start.clone()];
            let mut next_letter = 0;
            let mut has_words = false;
            while let Some(here) = path.last() {
                if word.len() == length {
                    has_words = true;
                    if let Some(found) = visit(&word, here, &mut self.budget) {
                        return SearchEnd::Found(found);
                    }
                }
                if word.len() == length || next_letter == self.letters.len() {
                    path.pop();
                    next_letter = word.pop().map_or(0, |last| last + 1);
                    continue;
                }
                // A step copies the progress, which grows with the word.
                let Some(budget) = self.budget.checked_sub(step_cost * (1 + word.len() / 8)) else {
                    return SearchEnd::OutOfBudget(length);
                };
                self.budget = budget;
                let next = self.step(here, next_letter);
                if next.iter().all(Progress::is_dead) {
                    next_letter += 1;
                } else {
                    path.push(next);
                    word.push(next_letter);
                    next_letter = 0;
                }
            }
            if !has_words {
                break;
            }
        }
        SearchEnd::AllTried
    }

    fn step(&self, before: &[Progress], letter: usize) -> Vec<Progress> {
        let mut after = before.to_vec();
        for (index, recognizer) in self.recognizers.iter().enumerate() {
            let symbols = self.letters[letter][index].iter().copied();
            recognizer.feed(&mut after[index], symbols, drop);
        }
        after
    }
}
