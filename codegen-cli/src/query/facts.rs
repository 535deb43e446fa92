//! What `info` tells of each kind of subject.

use super::grammar_facts;
use crate::model::errors::{not_in_language, refusal};
use crate::model::frame;
use crate::model::subject::{Content, Subject};
use crate::model::symbols::Symbols;
use crate::model::transducer::NamedTransducer;
use crate::passes::determinism::{self, Determinism};
use crate::passes::{first_follow, words};
use dfagen_core::Language;
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::pushdown::{Acceptance, Pda};
use dfagen_theory::turing::Turing;
use dfagen_theory::{Domain, MinimalDfa, Symbol};

/// A value that prints both as text and as JSON.
pub enum Fact {
    None,
    Flag(bool),
    Count(u64),
    Text(String),
    /// A word as it is typed.
    Word(Vec<u8>),
    List(Vec<Fact>),
    Record(FactList),
}

/// Facts with their keys, in the order in which they are printed.
pub type FactList = Vec<(&'static str, Fact)>;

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

impl Fact {
    pub(super) fn count(number: usize) -> Self {
        Self::Count(number as u64)
    }

    pub(super) fn text(text: &str) -> Self {
        Self::Text(text.into())
    }

    pub(super) fn word(symbols: &Symbols, word: &[Symbol]) -> Self {
        Self::Word(symbols.spell(word))
    }

    fn names<'a>(names: impl Iterator<Item = &'a String>) -> Self {
        Self::List(names.map(|name| Self::Word(name.clone().into())).collect())
    }

    fn is_deterministic<Witness>(determinism: &Determinism<Witness>) -> Self {
        match determinism {
            Determinism::Unknown => Self::None,
            known => Self::Flag(known.is_deterministic()),
        }
    }
}

impl Subject {
    pub fn facts(&self, questions: &Questions) -> Result<FactList, Error> {
        let symbols = &self.symbols;
        let asks_for_words = questions.words_up_to.is_some() || questions.pump.is_some();
        let no_words = |message| Err(refusal(message, "`dfagen match` runs it on a word"));
        let mut facts = of_symbols(symbols);
        facts.extend(match &self.content {
            Content::Regular(language) => of_regular(language, symbols, questions)?,
            Content::Transducer(_) if asks_for_words => {
                return no_words("a machine with outputs has no words to list or to pump");
            }
            Content::Transducer(machine) => of_transducer(machine, symbols),
            Content::Grammar(grammar) => of_grammar(grammar),
            Content::Pushdown(pda) => of_pushdown(pda),
            Content::Turing(_) if asks_for_words => {
                return no_words("no method answers that of a Turing machine");
            }
            Content::Turing(machine) => of_turing(machine),
        });
        if let Content::Grammar(_) | Content::Pushdown(_) = self.content {
            facts.extend(grammar_facts::of_language(self, questions)?);
        }
        Ok(facts)
    }
}

fn of_symbols(symbols: &Symbols) -> FactList {
    match (&symbols.vocabulary, symbols.domain) {
        (Some(vocabulary), _) => vec![
            ("symbols", Fact::text("names")),
            ("alphabet", Fact::names(vocabulary.names().iter())),
        ],
        (None, Domain::Bytes) => vec![("symbols", Fact::text("bytes"))],
        (None, _) => vec![("symbols", Fact::text("characters"))],
    }
}

fn of_regular(
    language: &Language,
    symbols: &Symbols,
    questions: &Questions,
) -> Result<FactList, Error> {
    let minimal = language.minimal();
    let is_finite = minimal.is_finite();
    let nfa_states = frame::nfa_state_count(language.epsilon_nfa());
    let shortest = minimal.shortest_word();
    let shortest = shortest.map(|word| Fact::word(symbols, word.symbols()));
    let mut facts = vec![
        ("class", Fact::text("regular")),
        ("nfa_states", Fact::count(nfa_states)),
        ("dfa_states", Fact::count(language.dfa().live_state_count())),
        ("minimal_states", Fact::count(minimal.live_state_count())),
        ("empty", Fact::Flag(shortest.is_none())),
        ("finite", Fact::Flag(is_finite)),
        ("shortest", shortest.unwrap_or(Fact::None)),
    ];
    if is_finite {
        facts.push(("word_count", word_count(minimal)));
    }
    if let Some(longest) = questions.words_up_to {
        let words = words::first(minimal, longest, questions.most_words.saturating_add(1));
        facts.extend(word_list(symbols, &words, questions.most_words));
    }
    if let Some(word) = &questions.pump {
        facts.push(("pumping_length", Fact::count(minimal.state_count())));
        facts.push(("pumping", pumping_split(minimal, symbols, word)?));
    }
    Ok(facts)
}

/// The count is exact up to a thousand digits. One that does not fit a number in JSON is text.
fn word_count(dfa: &MinimalDfa) -> Fact {
    const BITS_OF_A_THOUSAND_DIGITS: u64 = 3322;
    let Some(count) = words::count(dfa, BITS_OF_A_THOUSAND_DIGITS) else {
        return Fact::text("more than 10^1000");
    };
    u64::try_from(&count).map_or_else(|_| Fact::Text(count.to_string()), Fact::Count)
}

/// The first `most` of `words`, and whether there are more.
pub(super) fn word_list(symbols: &Symbols, words: &[Vec<Symbol>], most: usize) -> FactList {
    let listed = words.iter().map(|word| Fact::word(symbols, word));
    vec![
        ("words", Fact::List(listed.take(most).collect())),
        ("more_words", Fact::Flag(words.len() > most)),
    ]
}

fn pumping_split(dfa: &MinimalDfa, symbols: &Symbols, word: &[u8]) -> Result<Fact, Error> {
    let word = symbols.word(word)?;
    if !dfa.accepts(word.iter().copied()) {
        return Err(not_in_language());
    }
    let Some(y) = words::first_loop(dfa, &word) else {
        return Ok(Fact::None);
    };
    Ok(Fact::Record(vec![
        ("x", Fact::word(symbols, &word[..y.start])),
        ("y", Fact::word(symbols, &word[y.clone()])),
        ("z", Fact::word(symbols, &word[y.end..])),
    ]))
}

fn of_transducer(machine: &NamedTransducer, symbols: &Symbols) -> FactList {
    let kind = if machine.is_moore() { "moore" } else { "mealy" };
    let minimal = machine.minimal_diagram(symbols);
    let outputs = machine.outputs.iter().map(|output| &output.name);
    vec![
        ("machine", Fact::text(kind)),
        ("states", Fact::count(machine.names.len())),
        ("minimal_states", Fact::count(minimal.states.len())),
        ("outputs", Fact::names(outputs)),
    ]
}

fn of_grammar(grammar: &Cfg) -> FactList {
    let is_ll1 = first_follow::is_ll1(grammar);
    let class = if is_ll1 { "LL(1)" } else { "context-free" };
    vec![
        ("class", Fact::text(class)),
        ("variables", Fact::count(grammar.variables.len())),
        ("rules", Fact::count(grammar.rules.len())),
    ]
}

fn of_pushdown(pda: &Pda) -> FactList {
    let acceptance = match pda.acceptance {
        Acceptance::EmptyStack => "empty-stack",
        Acceptance::FinalState(_) => "final-state",
    };
    let determinism = determinism::of_pushdown(pda);
    vec![
        ("class", Fact::text("context-free")),
        ("machine", Fact::text("pushdown")),
        ("states", Fact::count(pda.names.len())),
        ("acceptance", Fact::text(acceptance)),
        ("deterministic", Fact::is_deterministic(&determinism)),
    ]
}

fn of_turing(machine: &Turing) -> FactList {
    let determinism = determinism::of_turing(machine);
    vec![
        ("class", Fact::text("recursively enumerable")),
        ("machine", Fact::text("turing")),
        ("states", Fact::count(machine.names.len())),
        ("tapes", Fact::count(machine.tapes)),
        ("blank", Fact::Word(machine.blank.to_string().into())),
        ("deterministic", Fact::is_deterministic(&determinism)),
    ]
}
