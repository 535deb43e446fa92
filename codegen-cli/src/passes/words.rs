//! The words of a minimal DFA: how many there are, the first in order, and how one is pumped.
//!
//! Every state of a minimal DFA can reach acceptance, so no search here runs into a dead end.

use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::IdVec;
use dfagen_theory::{MinimalDfa, StateId, Symbol};
use num_bigint::BigUint;
use std::collections::VecDeque;
use std::ops::Range;

fn successors(dfa: &MinimalDfa) -> Successors<StateId> {
    let targets = |state| dfa.transitions[state].iter().map(|next| next.to).collect();
    dfa.states().map(targets).collect()
}

/// The number of words of a finite language, unless it takes more than `most_bits` to write.
pub fn count(dfa: &MinimalDfa, most_bits: u64) -> Option<BigUint> {
    let mut counts = IdVec::filled(BigUint::ZERO, dfa.state_count());
    for state in graph::postorder(&successors(dfa), [dfa.start()]) {
        let mut count = BigUint::from(u8::from(dfa.is_accepting(state)));
        for next in &dfa.transitions[state] {
            count += &counts[next.to] * dfa.alphabet.symbols(next.class).len();
        }
        if count.bits() > most_bits {
            return None;
        }
        counts[state] = count;
    }
    Some(counts[dfa.start()].clone())
}

/// The first `most` words of at most `longest` symbols, by length and then by their symbols.
pub fn first(dfa: &MinimalDfa, longest: usize, most: usize) -> Vec<Vec<Symbol>> {
    let predecessors = graph::reversed(&successors(dfa));
    // For each length, the states from which a word of just that length is accepted, in order.
    let mut finishing: Vec<Vec<StateId>> = Vec::new();
    let mut states: Vec<_> = dfa
        .states()
        .filter(|&state| dfa.is_accepting(state))
        .collect();
    let mut words = Vec::new();
    while !states.is_empty() && finishing.len() <= longest && words.len() < most {
        if states[0] == dfa.start() {
            add_words_of_length(dfa, &finishing, most, &mut words);
        }
        let mut earlier: Vec<_> = states
            .iter()
            .flat_map(|&state| &predecessors[state])
            .copied()
            .collect();
        earlier.sort_unstable();
        earlier.dedup();
        finishing.push(states);
        states = earlier;
    }
    words
}

/// The ways on from one state that are still to be tried: ranges of symbols in order, each with the
/// state that it leads to.
struct Untried(VecDeque<(Range<u32>, StateId)>);

impl Untried {
    /// The ways from `state` into `targets`, which are sorted.
    fn new(dfa: &MinimalDfa, state: StateId, targets: &[StateId]) -> Self {
        let mut ranges = Vec::new();
        for next in &dfa.transitions[state] {
            if targets.binary_search(&next.to).is_ok() {
                for (first, last) in dfa.alphabet.symbols(next.class).ranges() {
                    ranges.push((first.0..last.0 + 1, next.to));
                }
            }
        }
        ranges.sort_by_key(|(symbols, _)| symbols.start);
        Self(ranges.into())
    }

    fn take_least(&mut self) -> Option<(Symbol, StateId)> {
        loop {
            let (symbols, to) = self.0.front_mut()?;
            if let Some(symbol) = symbols.next() {
                return Some((Symbol(symbol), *to));
            }
            self.0.pop_front();
        }
    }
}

/// Adds the words of `finishing.len()` symbols in order, depth first, until there are `most`.
fn add_words_of_length(
    dfa: &MinimalDfa,
    finishing: &[Vec<StateId>],
    most: usize,
    words: &mut Vec<Vec<Symbol>>,
) {
    let length = finishing.len();
    if length == 0 {
        words.push(Vec::new());
        return;
    }
    let mut path = vec![Untried::new(dfa, dfa.start(), &finishing[length - 1])];
    let mut word = Vec::new();
    while words.len() < most
        && let Some(untried) = path.last_mut()
    {
        let Some((symbol, to)) = untried.take_least() else {
            path.pop();
            continue;
        };
        word.truncate(path.len() - 1);
        word.push(symbol);
        match length - word.len() {
            0 => words.push(word.clone()),
            missing => path.push(Untried::new(dfa, to, &finishing[missing - 1])),
        }
    }
}

/// The first stretch of `word` that leads from a state back to it: the `y` of the pumping lemma.
pub fn first_loop(dfa: &MinimalDfa, word: &[Symbol]) -> Option<Range<usize>> {
    let mut visited_at = IdVec::filled(None, dfa.state_count());
    let mut state = dfa.start();
    for (index, &symbol) in word.iter().enumerate() {
        visited_at[state] = Some(index);
        state = dfa.step(state, symbol)?;
        if let Some(start) = visited_at[state] {
            return Some(start..index + 1);
        }
    }
    None
}
