//! What `info` tells of them.

use super::Beyond;
use super::notation::Notation;
use super::recognize::{Recognizer, Search, Stop};
use crate::inspect::beyond::Determinism;
use crate::inspect::facts::{Facts, count};
use crate::inspect::text::counted;
use crate::inspect::{Fact, Questions, Subject, Verdict, not_in_language, refusal, too_large};
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::Cfg;

use crate::passes::parse_tree::ParseTree;
use dfagen_theory::pushdown::Acceptance;
use dfagen_theory::{Symbol, SymbolSet};

/// Steps of a search of words.
const BUDGET: usize = 10_000_000;

fn text(text: &str) -> Fact {
    Fact::Text(text.into())
}

impl Subject {
    pub(in crate::inspect) fn beyond_facts(
        &self,
        content: &Beyond,
        questions: &Questions,
    ) -> Result<Facts, Error> {
        let mut facts = match content {
            Beyond::Grammar(grammar) => {
                let is_ll1 = crate::passes::first_follow::is_ll1(grammar);
                vec![
                    ("class", text(if is_ll1 { "LL(1)" } else { "context-free" })),
                    ("variables", count(grammar.variables.len())),
                    ("rules", count(grammar.rules.len())),
                ]
            }
            Beyond::Pushdown(pda) => vec![
                ("class", text("context-free")),
                ("machine", text("pushdown")),
                ("states", count(pda.names.len())),
                (
                    "acceptance",
                    text(if pda.acceptance == Acceptance::EmptyStack {
                        "empty-stack"
                    } else {
                        "final-state"
                    }),
                ),
                (
                    "deterministic",
                    pda.is_deterministic().map_or(Fact::None, Fact::Flag),
                ),
            ],
            Beyond::Turing(machine) => vec![
                ("class", text("recursively enumerable")),
                ("machine", text("turing")),
                ("states", count(machine.names.len())),
                ("tapes", count(machine.tapes)),
                ("blank", Fact::Word(machine.blank.to_string().into())),
                (
                    "deterministic",
                    machine.is_deterministic().map_or(Fact::None, Fact::Flag),
                ),
            ],
        };
        match content.grammar(self)? {
            Some(grammar) => self.grammar_facts(&grammar, questions, &mut facts)?,
            None if questions.words_up_to.is_some() || questions.pump.is_some() => {
                return Err(refusal(
                    "no method answers that of a Turing machine",
                    "`dfagen match` runs it on a word",
                ));
            }
            None => {}
        }
        Ok(facts)
    }

    fn grammar_facts(
        &self,
        grammar: &Cfg,
        questions: &Questions,
        facts: &mut Facts,
    ) -> Result<(), Error> {
        let shortest = crate::passes::decide::shortest_word(grammar, self.limits)
            .map_or(text("too long to show"), |word| {
                word.map_or(Fact::None, |word| self.word(&word))
            });
        facts.extend([
            (
                "empty",
                Fact::Flag(crate::passes::decide::is_empty(grammar)),
            ),
            (
                "finite",
                Fact::Flag(crate::passes::decide::is_finite(grammar)),
            ),
            ("shortest", shortest),
        ]);
        if let Some(longest) = questions.words_up_to {
            let words = self.words(grammar, longest, questions.most_words.saturating_add(1))?;
            facts.extend(self.word_list(&words, questions.most_words));
        }
        if let Some(word) = &questions.pump {
            facts.push(("pumping", self.pumping_split(grammar, word)?));
        }
        Ok(())
    }

    /// Visits each word of the language, as a set of like symbols for each position.
    fn search<T>(
        &self,
        grammar: &Cfg,
        longest: usize,
        mut visit: impl FnMut(&[&SymbolSet], &mut usize) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let (alphabet, recognizer) = (
            grammar.alphabet(),
            Recognizer::of_grammar(grammar, self.limits)?,
        );
        let sets: Vec<_> = alphabet
            .classes()
            .map(|class| alphabet.symbols(class))
            .collect();
        let letters: Vec<_> = sets
            .iter()
            .map(|set| vec![set.example().into_iter().collect()])
            .collect();
        let stop = Search {
            recognizers: &[&recognizer],
            letters: &letters,
            budget: BUDGET,
        }
        .run(longest, |word, progress, budget| {
            let is_word = recognizer.verdict(&progress[0]) == Verdict::Accept;
            is_word.then(|| {
                visit(
                    &word.iter().map(|&letter| sets[letter]).collect::<Vec<_>>(),
                    budget,
                )
            })?
        });
        match stop {
            None => Ok(None),
            Some(Stop::Found(found)) => Ok(Some(found)),
            Some(Stop::Exhausted(length)) => {
                let message = format!(
                    "there are too many words of {} to try",
                    counted(length, "symbol")
                );
                Err(refusal(&message, "ask for a shorter length"))
            }
        }
    }

    /// The first `most` words, shortest first and then in order.
    fn words(&self, grammar: &Cfg, longest: usize, most: usize) -> Result<Vec<Vec<Symbol>>, Error> {
        let mut words = std::collections::BTreeSet::<(usize, Vec<Symbol>)>::new();
        self.search(grammar, longest, |sets, budget| {
            // The search meets the least word of each shape in order, so nothing after this one is
            // earlier.
            let least = (
                sets.len(),
                sets.iter().map(|set| set.ranges()[0].0).collect(),
            );
            if words.len() == most && words.last().is_none_or(|last| *last < least) {
                return Some(());
            }
            let shape = sets.iter().fold(vec![Vec::new()], |stems, set| {
                stems
                    .iter()
                    .flat_map(|stem| {
                        set.iter()
                            .map(move |symbol| [stem.as_slice(), &[symbol]].concat())
                    })
                    .take(most)
                    .collect()
            });
            *budget = budget.saturating_sub(shape.len());
            words.extend(shape.into_iter().map(|word| (word.len(), word)));
            while words.len() > most {
                words.pop_last();
            }
            None
        })?;
        Ok(words.into_iter().map(|word| word.1).collect())
    }

    fn pumping_split(&self, grammar: &Cfg, word: &[u8]) -> Result<Fact, Error> {
        let word = self.symbols.word(word)?;
        let trees =
            crate::passes::parse_tree::trees(grammar, &word, self.limits).map_err(too_large)?;
        if trees.is_empty() {
            return Err(not_in_language());
        }
        Ok(trees
            .iter()
            .find_map(ParseTree::pumping_split)
            .map_or(Fact::None, |(outer, inner)| {
                let cuts = [
                    0,
                    outer.start,
                    inner.start,
                    inner.end,
                    outer.end,
                    word.len(),
                ];
                Fact::Record(
                    ["u", "v", "w", "x", "y"]
                        .into_iter()
                        .zip(cuts.windows(2))
                        .map(|(name, cut)| (name, self.word(&word[cut[0]..cut[1]])))
                        .collect(),
                )
            }))
    }

    /// A shortest word with two parse trees, among those of up to `longest` symbols.
    pub fn ambiguity(&self, longest: usize) -> Result<Facts, Error> {
        let grammar = &*self.own_grammar()?;
        let found = self.search(grammar, longest, |sets, budget| {
            let word: Vec<_> = sets.iter().filter_map(|set| set.example()).collect();
            *budget = budget.saturating_sub((word.len() + 1) * grammar.rules.len());
            crate::passes::parse_tree::trees(grammar, &word, self.limits)
                .map(|trees| (trees.len() > 1).then_some((word, trees)))
                .transpose()
        })?;
        let mut facts = vec![("ambiguity_searched_up_to", count(longest))];
        match found.transpose().map_err(too_large)? {
            None => facts.push(("ambiguous_word", Fact::None)),
            Some((word, trees)) => {
                let notation = Notation::new(grammar, &self.symbols);
                let trees = trees
                    .iter()
                    .map(|tree| Fact::Text(notation.bracketed(&tree.as_written(grammar), &word)));
                facts.extend([
                    ("ambiguous_word", self.word(&word)),
                    ("trees", Fact::List(trees.collect())),
                ]);
            }
        }
        Ok(facts)
    }
}
