//! What `equiv` tells: equal languages, machines that behave alike, and DFAs of one shape.

use super::diagram::{Diagram, Kind, Move};
use super::stages::Stages;
use super::{Bounds, Content, Subject, refusal, too_large};
use crate::automata::id::IdVec;
use crate::automata::{ClassId, Domain, Limits, MinimalDfa, Pattern, StateId, Symbol, SymbolSet, TooLarge, Vocabulary};
use crate::compile::Language;
use crate::error::Error;
use std::collections::HashSet;

/// Unreachable states have to be tried against each other, which can take exponential time.
const MOST_TRIES: usize = 20_000_000;

pub enum Difference {
    /// A shortest word, in quotes, that only one side accepts.
    Word { word: String, is_in_first: bool },
    /// A shortest input on whose last step the machines differ, and what each does there.
    Output { word: String, first: String, second: String },
    /// None was found among the words up to a length: over all symbols, or over these, in quotes.
    NoneUpTo { length: usize, alphabet: Option<String> },
}

pub enum Isomorphism {
    /// Each state of the first, with its twin in the second.
    Found(Vec<(String, String)>),
    /// Why there is none.
    None(String),
}

/// A symbol, and its class in each of two automata.
struct Letter {
    name: String,
    classes: [Option<ClassId>; 2],
}

impl Subject {
    pub fn difference(&self, other: &Self, bounds: &Bounds) -> Result<Option<Difference>, Error> {
        match (&self.content, &other.content) {
            (Content::Beyond(_), _) | (_, Content::Beyond(_)) => self.bounded_difference(other, bounds).map(Some),
            (Content::Language(a), Content::Language(b)) => self.differing_word(a, other, b).map_err(too_large),
            (Content::Machine(a), Content::Machine(b)) => {
                differing_output([&a.minimal_diagram(&self.symbols), &b.minimal_diagram(&other.symbols)], self.limits)
                    .map_err(too_large)
            }
            _ => {
                Err(refusal("one source has outputs and the other has none", "compare two languages, or two machines"))
            }
        }
    }

    fn differing_word(&self, a: &Language, other: &Self, b: &Language) -> Result<Option<Difference>, TooLarge> {
        let limits = self.limits;
        let (ours, theirs) = (self.symbols.vocabulary.as_ref(), other.symbols.vocabulary.as_ref());
        let joint = ours
            .zip(theirs)
            .map(|(a, b)| Vocabulary::new(&[a.names(), b.names()].concat()).ok_or(TooLarge::Work))
            .transpose()?;
        let has_bytes = [self, other].iter().any(|subject| subject.symbols.domain == Domain::Bytes);
        let comparable = |subject: &Self, language: &Language| -> Result<MinimalDfa, TooLarge> {
            if let Some((joint, own)) = joint.as_ref().zip(subject.symbols.vocabulary.as_ref()) {
                let meaning = |set: &SymbolSet| {
                    let all = joint.domain().symbols();
                    let members = all.iter().filter(|&symbol| set.contains(own.symbol_like(joint.name(symbol))));
                    Pattern::symbols(SymbolSet::from_ranges(members.map(|symbol| (symbol, symbol))))
                };
                return language.minimal().substitute(&meaning, None).to_dfa(joint.domain(), limits);
            }
            // Names are compared with text as they are typed, and text with bytes as its UTF-8.
            let typed = subject.symbols.typed(language, Domain::Text, limits)?;
            let dfa = typed.as_ref().unwrap_or(language).minimal();
            if has_bytes { dfa.to_utf8(limits) } else { Ok(dfa.clone()) }
        };
        let (a, b) = (comparable(self, a)?, comparable(other, b)?);
        Ok(a.equivalence_counterexample(&b, limits)?.map(|word| Difference::Word {
            is_in_first: a.accepts(word.symbols().iter().copied()),
            word: joint
                .map_or_else(|| word.to_string(), |joint| format!("{:?}", joint.spell(word.symbols(), joint.gap()))),
        }))
    }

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
        if let Err((first, second)) = matching.pair(start(&a), start(&b)) {
            let (first, second) = (&a.states[first].name, &b.states[second].name);
            return Ok(Isomorphism::None(format!("`{first}` would have to be `{second}`, but they differ")));
        }
        match matching.pair_the_rest() {
            Some(true) => {
                let names = |(state, twin): (StateId, &Option<StateId>)| {
                    Some((a.states[state].name.clone(), b.states[(*twin)?].name.clone()))
                };
                Ok(Isomorphism::Found(matching.twins[0].entries().filter_map(names).collect()))
            }
            Some(false) => Ok(Isomorphism::None("their unreachable states differ".into())),
            None => {
                Err(refusal("too many unreachable states look alike", "remove them with `dfagen convert --stage dfa`"))
            }
        }
    }

    fn as_written(&self, ordinal: &str) -> Result<Diagram, Error> {
        match &self.content {
            Content::Beyond(_) => {
                Err(refusal(&format!("the {ordinal} source is not a DFA"), "leave out `--isomorphic`"))
            }
            Content::Machine(machine) => Ok(machine.diagram(&self.symbols)),
            Content::Language(language) => {
                let stages = Stages::new(language, &self.symbols);
                (stages.is_drawn && stages.nfa.is_deterministic()).then_some(stages.nfa).ok_or_else(|| {
                    refusal(
                        &format!("the {ordinal} source is not a DFA"),
                        "make it one with `dfagen convert`, or leave out `--isomorphic`",
                    )
                })
            }
        }
    }
}

fn start(diagram: &Diagram) -> StateId {
    diagram.those(|state| state.start)[0]
}

/// One symbol for each way in which the two automata can treat a symbol.
fn letters(diagrams: [&Diagram; 2]) -> Vec<Letter> {
    let vocabularies = diagrams.iter().filter_map(|diagram| diagram.symbols.vocabulary.as_ref());
    let mut names: Vec<_> = vocabularies.flat_map(|vocabulary| vocabulary.names().to_vec()).collect();
    let taken: HashSet<_> = names.iter().cloned().collect();
    let plain = diagrams.iter().filter(|diagram| diagram.symbols.vocabulary.is_none());
    match plain.map(|diagram| (*diagram.alphabet).clone()).reduce(|a, b| a.join(&b)) {
        None => names.push(Vocabulary::OTHER.into()),
        Some(alphabet) => names.extend(alphabet.classes().filter_map(|class| {
            let set = alphabet.symbols(class);
            let members = set.example().into_iter().chain(set.iter()).filter_map(|symbol| char::from_u32(symbol.0));
            members.map(String::from).find(|name| !taken.contains(name))
        })),
    }
    let class = |diagram: &Diagram, name: &str| {
        let character = || name.parse::<char>().ok().map(Symbol::from);
        diagram
            .alphabet
            .class_of(diagram.symbols.vocabulary.as_ref().map_or_else(character, |own| Some(own.symbol_like(name)))?)
    };
    names.into_iter().map(|name| Letter { classes: diagrams.map(|diagram| class(diagram, &name)), name }).collect()
}

/// The target and the output of the move on `class`.
fn step(diagram: &Diagram, state: StateId, class: Option<ClassId>) -> Option<(StateId, Option<&str>)> {
    let &Move { to, output, .. } = diagram.states[state].on(Some(class?)).first()?;
    Some((to, output.or(diagram.states[to].output).map(|output| diagram.outputs[output].as_str())))
}

fn state_output(diagram: &Diagram, state: StateId) -> Option<&str> {
    diagram.states[state].output.map(|output| diagram.outputs[output].as_str())
}

/// A search of the product, breadth first.
fn differing_output([a, b]: [&Diagram; 2], limits: Limits) -> Result<Option<Difference>, TooLarge> {
    let letters = letters([a, b]);
    let gap = if letters.iter().all(|letter| letter.name.chars().count() == 1) { "" } else { " " };
    let difference = |word: &[&str], outputs: [Option<&str>; 2]| {
        let [first, second] =
            outputs.map(|output| output.map_or("has no move".into(), |output| format!("gives {output:?}")));
        Some(Difference::Output { word: format!("{:?}", word.join(gap)), first, second })
    };
    let root = (start(a), start(b));
    let at_start = [state_output(a, root.0), state_output(b, root.1)];
    if a.kind == Kind::Moore && b.kind == Kind::Moore && at_start[0] != at_start[1] {
        return Ok(difference(&[], at_start));
    }
    let budget = limits.budget(a.states.len() + b.states.len(), 0);
    let (mut found, mut seen) = (vec![(root, None)], HashSet::from([root]));
    let mut done = 0;
    while let Some(&((first, second), _)) = found.get(done) {
        budget.check_states(found.len())?;
        for letter in &letters {
            let steps = [step(a, first, letter.classes[0]), step(b, second, letter.classes[1])];
            let outputs = steps.map(|step| step.and_then(|step| step.1));
            if outputs[0] != outputs[1] {
                let back = std::iter::successors(Some((done, letter)), |&(index, _)| found[index].1);
                let mut word: Vec<_> = back.map(|(_, letter)| letter.name.as_str()).collect();
                word.reverse();
                return Ok(difference(&word, outputs));
            }
            if let [Some((first, _)), Some((second, _))] = steps
                && seen.insert((first, second))
            {
                found.push(((first, second), Some((done, letter))));
            }
        }
        done += 1;
    }
    Ok(None)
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
            self.tries += self.letters.len();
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
                match (step(a, first, letter.classes[0]), step(b, second, letter.classes[1])) {
                    (None, None) => {}
                    (Some(ours), Some(theirs)) if ours.1 == theirs.1 => pending.push((ours.0, theirs.0)),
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
            let Some(state) = (after..count).map(StateId).find(|&state| self.twins[0][state].is_none()) else {
                return Some(true);
            };
            choices.push((state, 0, self.paired.len()));
            loop {
                let Some((state, candidate, kept)) = choices.pop() else { return Some(false) };
                for (first, second) in self.paired.split_off(kept) {
                    (self.twins[0][first], self.twins[1][second]) = (None, None);
                }
                if self.tries > MOST_TRIES {
                    return None;
                }
                if let Some(twin) = (candidate..count).map(StateId).find(|&twin| self.twins[1][twin].is_none()) {
                    choices.push((state, twin.0 + 1, kept));
                    if self.pair(state, twin).is_ok() {
                        break;
                    }
                }
            }
        }
    }
}
