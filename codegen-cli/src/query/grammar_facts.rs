//! What `info` tells of a context-free language: its words, how one is pumped, and ambiguity.

use super::facts::{Fact, FactList, Questions, word_list};
use super::recognizer::{Recognizer, Verdict};
use super::word_search::{SearchEnd, WordSearch};
use crate::model::errors::{not_in_language, refusal, too_large};
use crate::model::grammar_notation::GrammarNotation;
use crate::model::subject::Subject;
use crate::model::text::counted;
use crate::passes::decide;
use crate::passes::parse_tree::{self, ParseTree};
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::{Limits, Symbol, SymbolSet};
use std::collections::BTreeSet;

/// The most steps of a search of words.
const BUDGET: usize = 10_000_000;

pub(super) fn of_language(subject: &Subject, questions: &Questions) -> Result<FactList, Error> {
    let grammar = &*subject.grammar()?;
    let shortest = match decide::shortest_word(grammar, subject.limits) {
        Ok(Some(word)) => Fact::word(&subject.symbols, &word),
        Ok(None) => Fact::None,
        Err(_) => Fact::text("too long to show"),
    };
    let mut facts = vec![
        ("empty", Fact::Flag(decide::is_empty(grammar))),
        ("finite", Fact::Flag(decide::is_finite(grammar))),
        ("shortest", shortest),
    ];
    if let Some(longest) = questions.words_up_to {
        let most = questions.most_words;
        let words = first_words(grammar, subject.limits, longest, most.saturating_add(1))?;
        facts.extend(word_list(&subject.symbols, &words, most));
    }
    if let Some(word) = &questions.pump {
        facts.push(("pumping", pumping_split(subject, grammar, word)?));
    }
    Ok(facts)
}

/// Visits the words of the language by *templates*, until `visit` gives a value. A template has,
/// for each position, a set of symbols that the grammar does not tell apart. `visit` also gets the
/// budget of the search.
fn search_templates<T>(
    grammar: &Cfg,
    limits: Limits,
    longest: usize,
    mut visit: impl FnMut(&[&SymbolSet], &mut usize) -> Option<T>,
) -> Result<Option<T>, Error> {
    let recognizer = Recognizer::of_grammar(grammar, limits)?;
    let alphabet = grammar.alphabet();
    let sets: Vec<_> = alphabet
        .classes()
        .map(|class| alphabet.symbols(class))
        .collect();
    let letter = |set: &&SymbolSet| vec![Vec::from_iter(set.example())];
    let letters: Vec<_> = sets.iter().map(letter).collect();
    let search = WordSearch {
        recognizers: &[&recognizer],
        letters: &letters,
        budget: BUDGET,
    };
    let end = search.run(longest, |word, progress, budget| {
        if recognizer.verdict(&progress[0]) != Verdict::Accept {
            return None;
        }
        let template: Vec<_> = word.iter().map(|&letter| sets[letter]).collect();
        visit(&template, budget)
    });
    match end {
        SearchEnd::AllTried => Ok(None),
        SearchEnd::Found(found) => Ok(Some(found)),
        SearchEnd::OutOfBudget(length) => {
            let length = counted(length, "symbol");
            let message = format!("there are too many words of {length} to try");
            Err(refusal(&message, "ask for a shorter length"))
        }
    }
}

/// The first `most` words, by length and then by their symbols.
fn first_words(
    grammar: &Cfg,
    limits: Limits,
    longest: usize,
    most: usize,
) -> Result<Vec<Vec<Symbol>>, Error> {
    let mut words = BTreeSet::<(usize, Vec<Symbol>)>::new();
    search_templates(grammar, limits, longest, |template, budget| {
        // Templates come in the order of their least words, so no later one has an earlier word.
        let least_word = template.iter().map(|set| set.ranges()[0].0).collect();
        let least = (template.len(), least_word);
        if words.len() == most && words.last().is_none_or(|last| *last < least) {
            return Some(());
        }
        let instances = instances(template, most);
        *budget = budget.saturating_sub(instances.len());
        words.extend(instances.into_iter().map(|word| (word.len(), word)));
        while words.len() > most {
            words.pop_last();
        }
        None
    })?;
    Ok(words.into_iter().map(|(_, word)| word).collect())
}

/// The first `most` words that fit `template`.
fn instances(template: &[&SymbolSet], most: usize) -> Vec<Vec<Symbol>> {
    let mut words: Vec<Vec<Symbol>> = vec![Vec::new()];
    for set in template {
        let longer = words.iter().flat_map(|stem| {
            set.iter()
                .map(move |symbol| [&stem[..], &[symbol]].concat())
        });
        words = longer.take(most).collect();
    }
    words
}

fn pumping_split(subject: &Subject, grammar: &Cfg, word: &[u8]) -> Result<Fact, Error> {
    let word = subject.symbols.word(word)?;
    let trees = parse_tree::trees(grammar, &word, subject.limits).map_err(too_large)?;
    if trees.is_empty() {
        return Err(not_in_language());
    }
    let Some((vwx, w)) = trees.iter().find_map(ParseTree::pumping_split) else {
        return Ok(Fact::None);
    };
    let part = |range: std::ops::Range<usize>| Fact::word(&subject.symbols, &word[range]);
    Ok(Fact::Record(vec![
        ("u", part(0..vwx.start)),
        ("v", part(vwx.start..w.start)),
        ("w", part(w.clone())),
        ("x", part(w.end..vwx.end)),
        ("y", part(vwx.end..word.len())),
    ]))
}

impl Subject {
    /// A shortest word with two parse trees, among those of up to `longest` symbols.
    pub fn ambiguity(&self, longest: usize) -> Result<FactList, Error> {
        let grammar = &*self.grammar()?;
        let found = search_templates(grammar, self.limits, longest, |template, budget| {
            let word: Vec<_> = template.iter().filter_map(|set| set.example()).collect();
            *budget = budget.saturating_sub((word.len() + 1) * grammar.rules.len());
            match parse_tree::trees(grammar, &word, self.limits) {
                Ok(trees) if trees.len() < 2 => None,
                trees => Some((word, trees)),
            }
        })?;
        let mut facts = vec![("ambiguity_searched_up_to", Fact::count(longest))];
        let Some((word, trees)) = found else {
            facts.push(("ambiguous_word", Fact::None));
            return Ok(facts);
        };
        let notation = GrammarNotation::new(grammar, &self.symbols);
        let line =
            |tree: &ParseTree| Fact::Text(notation.bracketed(&tree.as_written(grammar), &word));
        let lines = trees.map_err(too_large)?.iter().map(line).collect();
        facts.push(("ambiguous_word", Fact::word(&self.symbols, &word)));
        facts.push(("trees", Fact::List(lines)));
        Ok(facts)
    }
}
