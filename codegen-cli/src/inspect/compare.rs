//! What `equiv` tells: whether languages are equal, or machines behave alike.

use super::diagram::{Diagram, Kind};
use super::lockstep::{letters, state_output, step};
use super::{Bounds, Content, Subject, refusal, too_large};
use dfagen_core::compile::Language;
use dfagen_syntax::error::Error;
use dfagen_theory::{Domain, Limits, MinimalDfa, Pattern, SymbolSet, TooLarge, Vocabulary};
use std::collections::HashSet;

pub enum Difference {
    /// A shortest word, in quotes, that only one side accepts.
    Word { word: String, is_in_first: bool },
    /// A shortest input on whose last step the machines differ, and what each does there.
    Output {
        word: String,
        first: String,
        second: String,
    },
    /// None was found among the words up to a length: over all symbols, or over these, in quotes.
    NoneUpTo {
        length: usize,
        alphabet: Option<String>,
    },
}

impl Subject {
    pub fn difference(&self, other: &Self, bounds: &Bounds) -> Result<Option<Difference>, Error> {
        match (&self.content, &other.content) {
            (Content::Beyond(_), _) | (_, Content::Beyond(_)) => {
                self.bounded_difference(other, bounds).map(Some)
            }
            (Content::Language(a), Content::Language(b)) => {
                self.differing_word(a, other, b).map_err(too_large)
            }
            (Content::Machine(a), Content::Machine(b)) => differing_output(
                [
                    &a.minimal_diagram(&self.symbols),
                    &b.minimal_diagram(&other.symbols),
                ],
                self.limits,
            )
            .map_err(too_large),
            _ => Err(refusal(
                "one source has outputs and the other has none",
                "compare two languages, or two machines",
            )),
        }
    }

    fn differing_word(
        &self,
        a: &Language,
        other: &Self,
        b: &Language,
    ) -> Result<Option<Difference>, TooLarge> {
        let limits = self.limits;
        let (ours, theirs) = (
            self.symbols.vocabulary.as_ref(),
            other.symbols.vocabulary.as_ref(),
        );
        let joint = ours
            .zip(theirs)
            .map(|(a, b)| Vocabulary::new(&[a.names(), b.names()].concat()).ok_or(TooLarge::Work))
            .transpose()?;
        let has_bytes = [self, other]
            .iter()
            .any(|subject| subject.symbols.domain == Domain::Bytes);
        let comparable = |subject: &Self, language: &Language| -> Result<MinimalDfa, TooLarge> {
            if let Some((joint, own)) = joint.as_ref().zip(subject.symbols.vocabulary.as_ref()) {
                let mut in_joint = vec![Vec::new(); own.names().len() + 1];
                for symbol in joint.domain().symbols().iter() {
                    in_joint[own.symbol_like(joint.name(symbol)).0 as usize].push((symbol, symbol));
                }
                let meaning = |set: &SymbolSet| {
                    let ranges = set.iter().flat_map(|symbol| &in_joint[symbol.0 as usize]);
                    Pattern::symbols(SymbolSet::from_ranges(ranges.copied()))
                };
                return language
                    .minimal()
                    .substitute(&meaning, None)
                    .to_dfa(joint.domain(), limits);
            }
            // Names are compared with text as they are typed, and text with bytes as its UTF-8.
            let typed = subject.symbols.typed(language, Domain::Text, limits)?;
            let dfa = typed.as_ref().unwrap_or(language).minimal();
            if has_bytes {
                dfa.to_utf8(limits)
            } else {
                Ok(dfa.clone())
            }
        };
        let (a, b) = (comparable(self, a)?, comparable(other, b)?);
        Ok(a.equivalence_counterexample(&b, limits)?
            .map(|word| Difference::Word {
                is_in_first: a.accepts(word.symbols().iter().copied()),
                word: joint.map_or_else(
                    || word.to_string(),
                    |joint| format!("{:?}", joint.spell(word.symbols(), joint.gap())),
                ),
            }))
    }
}

/// A search of the product, breadth first.
fn differing_output([a, b]: [&Diagram; 2], limits: Limits) -> Result<Option<Difference>, TooLarge> {
    let letters = letters([a, b]);
    let gap = if letters
        .iter()
        .all(|letter| letter.name.chars().count() == 1)
    {
        ""
    } else {
        " "
    };
    let difference = |word: &[&str], outputs: [Option<&str>; 2]| {
        let [first, second] = outputs.map(|output| {
            output.map_or("has no move".into(), |output| format!("gives {output:?}"))
        });
        Some(Difference::Output {
            word: format!("{:?}", word.join(gap)),
            first,
            second,
        })
    };
    let root = (a.start(), b.start());
    let at_start = [state_output(a, root.0), state_output(b, root.1)];
    if a.kind == Kind::Moore && b.kind == Kind::Moore && at_start[0] != at_start[1] {
        return Ok(difference(&[], at_start));
    }
    let mut budget = limits.budget(a.states.len() + b.states.len(), a.moves().count());
    let (mut found, mut seen) = (vec![(root, None)], HashSet::from([root]));
    let mut done = 0;
    while let Some(&((first, second), _)) = found.get(done) {
        budget.check_states(found.len())?;
        budget.spend(letters.len().div_ceil(4))?;
        for letter in &letters {
            let steps = [
                step(a, first, letter.classes[0]),
                step(b, second, letter.classes[1]),
            ];
            let outputs = steps.map(|step| step.and_then(|step| step.1));
            if outputs[0] != outputs[1] {
                let back =
                    std::iter::successors(Some((done, letter)), |&(index, _)| found[index].1);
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
