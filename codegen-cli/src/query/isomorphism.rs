//! Whether two DFAs differ only in the names of their states.
//!
//! Pairing the start states settles every state that they reach. Only the unreachable states need
//! a search.

use super::lockstep::{JointMove, Lockstep, StatePair};
use crate::model::diagram::Diagram;
use crate::model::errors::{refusal, too_large};
use crate::model::stages::StageDiagrams;
use crate::model::subject::{Content, Subject};
use crate::model::text::visible;
use dfagen_syntax::error::Error;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{StateId, TooLarge};

/// Unreachable states have to be tried against each other, which can take exponential time.
const MAX_TRIES: usize = 20_000_000;

pub enum Isomorphism {
    /// Each state of the first, with its twin in the second.
    Found(Vec<(String, String)>),
    /// Why there is none.
    None(String),
}

impl Subject {
    /// Whether the two, as they are written, differ only in the names of their states.
    pub fn isomorphism(&self, other: &Self) -> Result<Isomorphism, Error> {
        let a = as_written(self, "first")?;
        let b = as_written(other, "second")?;
        let count = a.states.len();
        if count != b.states.len() {
            let reason = format!(
                "the first has {count} states and the second {}",
                b.states.len()
            );
            return Ok(Isomorphism::None(reason));
        }
        let lockstep = Lockstep::new([&a, &b]);
        if count.saturating_mul(lockstep.letters.len()) > 10 * MAX_TRIES {
            return Err(too_large(TooLarge::Table(10 * MAX_TRIES)));
        }
        let names = |[first, second]: StatePair| {
            (
                visible(&a.states[first].name),
                visible(&b.states[second].name),
            )
        };

        let mut bijection = Bijection {
            lockstep: &lockstep,
            twin_of: IdVec::filled(None, count),
            is_taken: IdVec::filled(false, count),
            pairs: Vec::new(),
            tries: 0,
        };
        if let Err(misfit) = bijection.pair(lockstep.start()) {
            let (first, second) = names(misfit);
            let reason = format!("`{first}` would have to be `{second}`, but they differ");
            return Ok(Isomorphism::None(reason));
        }
        if !bijection.pair_the_rest()? {
            return Ok(Isomorphism::None("their unreachable states differ".into()));
        }
        bijection.pairs.sort_unstable();
        Ok(Isomorphism::Found(
            bijection.pairs.into_iter().map(names).collect(),
        ))
    }
}

/// The DFA or the transducer that the user wrote. `ordinal` names the subject in an error.
fn as_written(subject: &Subject, ordinal: &str) -> Result<Diagram, Error> {
    let help = match &subject.content {
        Content::Transducer(machine) => return Ok(machine.diagram(&subject.symbols)),
        Content::Regular(language) => {
            let stages = StageDiagrams::new(language, &subject.symbols)?;
            if stages.is_users_dfa() {
                return Ok(stages.nfa);
            }
            "make it one with `dfagen convert`, or leave out `--isomorphic`"
        }
        _ => "leave out `--isomorphic`",
    };
    Err(refusal(&format!("the {ordinal} source is not a DFA"), help))
}

/// A one-to-one map between the states of two DFAs, as far as it has been built.
struct Bijection<'a> {
    lockstep: &'a Lockstep<'a>,
    /// For each state of the first DFA, its twin in the second.
    twin_of: IdVec<StateId, Option<StateId>>,
    /// For each state of the second DFA, whether it is a twin.
    is_taken: IdVec<StateId, bool>,
    /// The pairs in the order in which they were made, so that the last can be undone.
    pairs: Vec<StatePair>,
    tries: usize,
}

/// A state whose twin had to be guessed.
struct Guess {
    state: StateId,
    /// The index of the next state to try as its twin.
    next_candidate: usize,
    /// How many pairs there were before the guess.
    earlier_pairs: usize,
}

impl Bijection<'_> {
    /// Pairs two states and all that they lead to, or gives the pair that does not fit.
    fn pair(&mut self, states: StatePair) -> Result<(), StatePair> {
        let lockstep = self.lockstep;
        let mut pending = vec![states];
        while let Some(states @ [first, second]) = pending.pop() {
            self.tries += 1 + lockstep.letters.len();
            if self.twin_of[first] == Some(second) {
                continue;
            }
            let accepts = lockstep.accepts_in(states);
            let outputs = lockstep.state_outputs(states);
            let are_free = self.twin_of[first].is_none() && !self.is_taken[second];
            if !are_free || accepts[0] != accepts[1] || outputs[0] != outputs[1] {
                return Err(states);
            }
            self.twin_of[first] = Some(second);
            self.is_taken[second] = true;
            self.pairs.push(states);
            for letter in &lockstep.letters {
                let JointMove { targets, outputs } = lockstep.step(states, letter);
                match targets {
                    [None, None] => {}
                    [Some(a), Some(b)] if outputs[0] == outputs[1] => pending.push([a, b]),
                    _ => return Err(states),
                }
            }
        }
        Ok(())
    }

    /// Pairs the unreachable states by backtracking, and tells whether that can be done.
    fn pair_the_rest(&mut self) -> Result<bool, Error> {
        self.tries = 0;
        let mut guesses: Vec<Guess> = Vec::new();
        loop {
            let from = guesses.last().map_or(0, |guess| guess.state.index());
            let mut states = (from..self.twin_of.len()).map(StateId::new);
            let Some(state) = states.find(|&state| self.twin_of[state].is_none()) else {
                return Ok(true);
            };
            guesses.push(Guess {
                state,
                next_candidate: 0,
                earlier_pairs: self.pairs.len(),
            });
            while let Some(guess) = guesses.last_mut()
                && !self.try_next_twin(guess)?
            {
                guesses.pop();
            }
            if guesses.is_empty() {
                return Ok(false);
            }
        }
    }

    /// Undoes `guess`, and pairs its state with the next candidate that fits, if there is one.
    fn try_next_twin(&mut self, guess: &mut Guess) -> Result<bool, Error> {
        loop {
            for [first, second] in self.pairs.split_off(guess.earlier_pairs) {
                self.twin_of[first] = None;
                self.is_taken[second] = false;
            }
            if self.tries > MAX_TRIES {
                return Err(refusal(
                    "too many unreachable states look alike",
                    "remove them with `dfagen convert --stage dfa`",
                ));
            }
            let mut candidates = (guess.next_candidate..self.is_taken.len()).map(StateId::new);
            let Some(twin) = candidates.find(|&twin| !self.is_taken[twin]) else {
                return Ok(false);
            };
            // Skipping a state that is taken costs far less than trying one.
            self.tries += (twin.index() - guess.next_candidate) / 64;
            guess.next_candidate = twin.index() + 1;
            if self.pair([guess.state, twin]).is_ok() {
                return Ok(true);
            }
        }
    }
}
