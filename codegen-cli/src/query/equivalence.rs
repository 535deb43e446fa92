//! Whether two regular languages are equal, or two transducers behave alike. Both can be decided.

use super::bounded::{self, Bounds};
use super::lockstep::{JointMove, Letter, Lockstep};
use crate::model::diagram::{Diagram, DiagramKind};
use crate::model::errors::{refusal, too_large};
use crate::model::subject::{Content, Subject};
use crate::model::symbols::Symbols;
use dfagen_core::Language;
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
    /// How the two differ, unless they are proved equal. `bounds` apply where one is not regular.
    pub fn difference(&self, other: &Self, bounds: &Bounds) -> Result<Option<Difference>, Error> {
        if !self.content.is_finite_state() || !other.content.is_finite_state() {
            return bounded::difference([self, other], bounds).map(Some);
        }
        match (&self.content, &other.content) {
            (Content::Regular(a), Content::Regular(b)) => {
                let symbols = [&self.symbols, &other.symbols];
                differing_word([a, b], symbols, self.limits).map_err(too_large)
            }
            (Content::Transducer(a), Content::Transducer(b)) => {
                let a = a.minimal_diagram(&self.symbols);
                let b = b.minimal_diagram(&other.symbols);
                differing_output(&a, &b, self.limits).map_err(too_large)
            }
            _ => Err(refusal(
                "one source has outputs and the other has none",
                "compare two languages, or two machines",
            )),
        }
    }
}

/// Brings both languages over the same symbols, and compares their DFAs.
fn differing_word(
    languages: [&Language; 2],
    symbols: [&Symbols; 2],
    limits: Limits,
) -> Result<Option<Difference>, TooLarge> {
    let joint = match symbols.map(|symbols| &symbols.vocabulary) {
        [Some(a), Some(b)] => {
            let names = [a.names(), b.names()].concat();
            Some(Vocabulary::new(&names).ok_or(TooLarge::Work)?)
        }
        _ => None,
    };
    let has_bytes = symbols.iter().any(|side| side.domain == Domain::Bytes);
    let comparable = |language: &Language, symbols: &Symbols| {
        if let (Some(own), Some(joint)) = (&symbols.vocabulary, &joint) {
            return over_joint_vocabulary(language.minimal(), own, joint, limits);
        }
        // Names are compared with text as they are typed, and text with bytes as its UTF-8.
        let typed = symbols.typed(language, Domain::Text, limits)?;
        let dfa = typed.as_ref().unwrap_or(language).minimal();
        if has_bytes {
            dfa.to_utf8(limits)
        } else {
            Ok(dfa.clone())
        }
    };
    let first = comparable(languages[0], symbols[0])?;
    let second = comparable(languages[1], symbols[1])?;
    let Some(word) = first.equivalence_counterexample(&second, limits)? else {
        return Ok(None);
    };
    Ok(Some(Difference::Word {
        is_in_first: first.accepts(word.symbols().iter().copied()),
        word: match joint {
            Some(joint) => format!("{:?}", joint.spell(word.symbols(), joint.separator())),
            None => word.to_string(),
        },
    }))
}

/// The language of `dfa`, whose symbols are those of `own`, over the larger vocabulary `joint`.
fn over_joint_vocabulary(
    dfa: &MinimalDfa,
    own: &Vocabulary,
    joint: &Vocabulary,
    limits: Limits,
) -> Result<MinimalDfa, TooLarge> {
    // For each symbol of `own`, the symbols of `joint` that it stands for.
    let mut images = vec![Vec::new(); own.names().len() + 1];
    for symbol in joint.domain().symbols().iter() {
        let own_symbol = own.symbol_like(joint.name(symbol));
        images[own_symbol.0 as usize].push((symbol, symbol));
    }
    let image = |set: &SymbolSet| {
        let ranges = set.iter().flat_map(|symbol| &images[symbol.0 as usize]);
        Pattern::symbols(SymbolSet::from_ranges(ranges.copied()))
    };
    dfa.substitute(&image, None).to_dfa(joint.domain(), limits)
}

/// Searches the product of two transducers breadth first, for a move on which their outputs differ.
fn differing_output(
    a: &Diagram,
    b: &Diagram,
    limits: Limits,
) -> Result<Option<Difference>, TooLarge> {
    let lockstep = Lockstep::new([a, b]);
    let letters = &lockstep.letters;
    let is_character = |letter: &Letter| letter.name.chars().count() == 1;
    let separator = if letters.iter().all(is_character) {
        ""
    } else {
        " "
    };
    let difference = |word: &[&str], outputs: [Option<&str>; 2]| {
        let [first, second] = outputs.map(|output| match output {
            Some(output) => format!("gives {output:?}"),
            None => "has no move".into(),
        });
        let word = format!("{:?}", word.join(separator));
        Ok(Some(Difference::Output {
            word,
            first,
            second,
        }))
    };
    let start = lockstep.start();
    let at_start = lockstep.state_outputs(start);
    if a.kind == DiagramKind::Moore && b.kind == DiagramKind::Moore && at_start[0] != at_start[1] {
        return difference(&[], at_start);
    }
    let mut budget = limits.budget(a.states.len() + b.states.len(), a.moves().count());
    let mut found = vec![start];
    // For each pair that was found, the index of the pair before it and the letter between them.
    let mut came_from: Vec<Option<(usize, &Letter)>> = vec![None];
    let mut seen = HashSet::from([start]);
    let mut done = 0;
    while let Some(&states) = found.get(done) {
        budget.check_states(found.len())?;
        budget.spend(letters.len().div_ceil(4))?;
        for letter in letters {
            let JointMove { targets, outputs } = lockstep.step(states, letter);
            if outputs[0] != outputs[1] {
                let back = std::iter::successors(Some((done, letter)), |&(at, _)| came_from[at]);
                let mut word: Vec<_> = back.map(|(_, letter)| letter.name.as_str()).collect();
                word.reverse();
                return difference(&word, outputs);
            }
            if let [Some(first), Some(second)] = targets
                && seen.insert([first, second])
            {
                found.push([first, second]);
                came_from.push(Some((done, letter)));
            }
        }
        done += 1;
    }
    Ok(None)
}
