//! What `info` tells.

use super::{Content, Subject, not_in_language, refusal};
use dfagen_core::compile::Language;
use dfagen_syntax::error::Error;
use dfagen_theory::{Domain, MinimalDfa, Symbol, Word};

/// A count is exact up to a thousand digits.
const MOST_BITS: u64 = 3322;

/// A value that prints both as text and as JSON.
pub enum Fact {
    None,
    Flag(bool),
    Count(u64),
    Text(String),
    /// A word as it is typed.
    Word(Vec<u8>),
    List(Vec<Fact>),
    Record(Facts),
}

pub type Facts = Vec<(&'static str, Fact)>;

/// What is told only on request.
#[derive(Default)]
pub struct Questions {
    /// List the words up to this length.
    pub words_up_to: Option<usize>,
    /// But no more than this many.
    pub most_words: usize,
    /// Split this word as the pumping lemma does.
    pub pump: Option<Vec<u8>>,
}

pub(super) fn count(number: usize) -> Fact {
    Fact::Count(number as u64)
}

impl Subject {
    pub fn facts(&self, questions: &Questions) -> Result<Facts, Error> {
        let symbols = match (&self.symbols.vocabulary, self.symbols.domain) {
            (Some(_), _) => "names",
            (None, Domain::Bytes) => "bytes",
            (None, _) => "characters",
        };
        let mut facts = vec![("symbols", Fact::Text(symbols.into()))];
        if let Some(vocabulary) = &self.symbols.vocabulary {
            facts.push((
                "alphabet",
                Fact::List(
                    vocabulary
                        .names()
                        .iter()
                        .map(|name| Fact::Word(name.clone().into()))
                        .collect(),
                ),
            ));
        }
        match &self.content {
            Content::Language(language) => self.language_facts(language, questions, &mut facts)?,
            Content::Beyond(content) => facts.extend(self.beyond_facts(content, questions)?),
            Content::Machine(_) if questions.words_up_to.is_some() || questions.pump.is_some() => {
                return Err(refusal(
                    "a machine with outputs has no words to list or to pump",
                    "`dfagen match` runs it on a word",
                ));
            }
            Content::Machine(machine) => facts.extend([
                (
                    "machine",
                    Fact::Text(
                        if machine.transducer.state_outputs.is_some() {
                            "moore"
                        } else {
                            "mealy"
                        }
                        .into(),
                    ),
                ),
                ("states", count(machine.names.len())),
                (
                    "minimal_states",
                    count(machine.minimal_diagram(&self.symbols).states.len()),
                ),
                (
                    "outputs",
                    Fact::List(
                        machine
                            .outputs
                            .iter()
                            .map(|output| Fact::Word(output.name.clone().into()))
                            .collect(),
                    ),
                ),
            ]),
        }
        Ok(facts)
    }

    fn language_facts(
        &self,
        language: &Language,
        questions: &Questions,
        facts: &mut Facts,
    ) -> Result<(), Error> {
        let minimal = language.minimal();
        let (shortest, is_finite) = (minimal.shortest_word(), minimal.is_finite());
        facts.extend([
            ("class", Fact::Text("regular".into())),
            (
                "nfa_states",
                count(super::stages::nfa_state_count(language.epsilon_nfa())),
            ),
            ("dfa_states", count(language.dfa().live_state_count())),
            ("minimal_states", count(minimal.live_state_count())),
            ("empty", Fact::Flag(shortest.is_none())),
            ("finite", Fact::Flag(is_finite)),
            (
                "shortest",
                shortest.map_or(Fact::None, |word| self.word(word.symbols())),
            ),
        ]);
        if is_finite {
            let exact = |count: num_bigint::BigUint| {
                u64::try_from(&count).map_or_else(|_| Fact::Text(count.to_string()), Fact::Count)
            };
            facts.push((
                "word_count",
                crate::passes::words::count(minimal, MOST_BITS)
                    .map_or_else(|| Fact::Text("more than 10^1000".into()), exact),
            ));
        }
        if let Some(longest) = questions.words_up_to {
            let words = crate::passes::words::first(
                minimal,
                longest,
                questions.most_words.saturating_add(1),
            );
            facts.extend(self.word_list(&words, questions.most_words));
        }
        if let Some(word) = &questions.pump {
            facts.push(("pumping_length", count(minimal.state_count())));
            facts.push(("pumping", self.pumping(minimal, word)?));
        }
        Ok(())
    }

    /// The first `most` of `words`, and whether there are more.
    pub(super) fn word_list(&self, words: &[Vec<Symbol>], most: usize) -> Facts {
        let listed = words
            .iter()
            .take(most)
            .map(|word| self.word(word))
            .collect();
        vec![
            ("words", Fact::List(listed)),
            ("more_words", Fact::Flag(words.len() > most)),
        ]
    }

    pub(super) fn word(&self, symbols: &[Symbol]) -> Fact {
        Fact::Word(match &self.symbols.vocabulary {
            Some(vocabulary) => vocabulary.spell(symbols, vocabulary.gap()).into(),
            None => Word {
                domain: self.symbols.domain,
                symbols: symbols.into(),
            }
            .to_bytes(),
        })
    }

    fn pumping(&self, minimal: &MinimalDfa, word: &[u8]) -> Result<Fact, Error> {
        let word = self.symbols.word(word)?;
        if !minimal.accepts(word.iter().copied()) {
            return Err(not_in_language());
        }
        Ok(
            crate::passes::words::first_loop(minimal, &word).map_or(Fact::None, |y| {
                Fact::Record(vec![
                    ("x", self.word(&word[..y.start])),
                    ("y", self.word(&word[y.clone()])),
                    ("z", self.word(&word[y.end..])),
                ])
            }),
        )
    }
}
