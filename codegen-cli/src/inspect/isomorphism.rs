//! Whether two DFAs differ only in the names of their states.

use super::diagram::Diagram;
use super::lockstep::{Letter, letters, state_output, step};
use super::stages::Stages;
use super::text::visible;
use super::{Content, Subject, refusal, too_large};
use dfagen_syntax::error::Error;
use dfagen_theory::id::IdVec;
use dfagen_theory::{StateId, TooLarge};

/// Unreachable states have to be tried against each other, which can take exponential time.
const MOST_TRIES: usize = 20_000_000;

pub enum Isomorphism {
    /// Each state of the first, with its twin in the second.
    Found(Vec<(String, String)>),
    /// Why there is none.
    None(String),
}

impl Subject {
    /// Whether the two, as they are written, differ only in the names of their states.
    pub fn isomorphism(&self, other: &Self) -> Result<Isomorphism, Error> {
        let (a, b) = (self.as_written("first")?, other.as_written("second")?);
        if a.states.len() != b.states.len() {
            return Ok(Isomorphism::None(format!(
                "the first has {} states and the second {}",
                a.states.len(),
                b.states.len()
            )));
        }
        let none = || IdVec::filled(None, a.states.len());
        let mut matching = Matching {
            letters: letters([&a, &b]),
            a: &a,
            b: &b,
            twins: [none(), none()],
            paired: Vec::new(),
            tries: 0,
        };
        if a.states.len().saturating_mul(matching.letters.len()) > 10 * MOST_TRIES {
            return Err(too_large(TooLarge::Table(10 * MOST_TRIES)));
        }
        if let Err((first, second)) = matching.pair(a.start(), b.start()) {
            let (first, second) = (
                visible(&a.states[first].name),
                visible(&b.states[second].name),
            );
            return Ok(Isomorphism::None(format!(
                "`{first}` would have to be `{second}`, but they differ"
            )));
        }
        match matching.pair_the_rest() {
            Some(true) => {
                let names = |(state, twin): (StateId, &Option<StateId>)| {
                    Some((
                        visible(&a.states[state].name),
                        visible(&b.states[(*twin)?].name),
                    ))
                };
                Ok(Isomorphism::Found(
                    matching.twins[0].entries().filter_map(names).collect(),
                ))
            }
            Some(false) => Ok(Isomorphism::None("their unreachable states differ".into())),
            None => Err(refusal(
                "too many unreachable states look alike",
                "remove them with `dfagen convert --stage dfa`",
            )),
        }
    }

    fn as_written(&self, ordinal: &str) -> Result<Diagram, Error> {
        match &self.content {
            Content::Beyond(_) => Err(refusal(
                &format!("the {ordinal} source is not a DFA"),
                "leave out `--isomorphic`",
            )),
            Content::Machine(machine) => Ok(machine.diagram(&self.symbols)),
            Content::Language(language) => {
                let stages = Stages::new(language, &self.symbols)?;
                (stages.is_drawn && stages.nfa.is_deterministic())
                    .then_some(stages.nfa)
                    .ok_or_else(|| {
                        refusal(
                            &format!("the {ordinal} source is not a DFA"),
                            "make it one with `dfagen convert`, or leave out `--isomorphic`",
                        )
                    })
            }
        }
    }
}

/// A one-to-one map between the states of two DFAs, as far as it has been built.
struct Matching<'a> {
    a: &'a Diagram,
    b: &'a Diagram,
    letters: Vec<Letter>,
    twins: [IdVec<StateId, Option<StateId>>; 2],
    paired: Vec<(StateId, StateId)>,
    tries: usize,
}

impl Matching<'_> {
    /// Pairs two states and all that they lead to, or gives the pair that does not fit.
    fn pair(&mut self, first: StateId, second: StateId) -> Result<(), (StateId, StateId)> {
        let (a, b) = (self.a, self.b);
        let mut pending = vec![(first, second)];
        while let Some(pair @ (first, second)) = pending.pop() {
            self.tries += 1 + self.letters.len();
            match (self.twins[0][first], self.twins[1][second]) {
                (Some(twin), _) if twin == second => continue,
                (None, None)
                    if a.states[first].accepting == b.states[second].accepting
                        && state_output(a, first) == state_output(b, second) => {}
                _ => return Err(pair),
            }
            (self.twins[0][first], self.twins[1][second]) = (Some(second), Some(first));
            self.paired.push(pair);
            for letter in &self.letters {
                match (
                    step(a, first, letter.classes[0]),
                    step(b, second, letter.classes[1]),
                ) {
                    (None, None) => {}
                    (Some(ours), Some(theirs)) if ours.1 == theirs.1 => {
                        pending.push((ours.0, theirs.0));
                    }
                    _ => return Err(pair),
                }
            }
        }
        Ok(())
    }

    /// Pairs the unreachable states, by backtracking. None if that takes too long.
    fn pair_the_rest(&mut self) -> Option<bool> {
        let count = self.a.states.len() as u32;
        // For each choice: the state, its next candidate, and how many pairs stood before it.
        let mut choices: Vec<(StateId, u32, usize)> = Vec::new();
        self.tries = 0;
        loop {
            let after = choices.last().map_or(0, |choice| choice.0.0);
            let Some(state) = (after..count)
                .map(StateId)
                .find(|&state| self.twins[0][state].is_none())
            else {
                return Some(true);
            };
            choices.push((state, 0, self.paired.len()));
            loop {
                let Some((state, candidate, kept)) = choices.pop() else {
                    return Some(false);
                };
                for (first, second) in self.paired.split_off(kept) {
                    (self.twins[0][first], self.twins[1][second]) = (None, None);
                }
                if self.tries > MOST_TRIES {
                    return None;
                }
                if let Some(twin) = (candidate..count)
                    .map(StateId)
                    .find(|&twin| self.twins[1][twin].is_none())
                {
                    self.tries += (twin.0 - candidate) as usize / 64;
                    choices.push((state, twin.0 + 1, kept));
                    if self.pair(state, twin).is_ok() {
                        break;
                    }
                }
            }
        }
    }
}
