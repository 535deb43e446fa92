//! `equiv` where equality cannot be decided: all words up to a length are tried.

use super::Beyond;
use super::recognize::{Recognizer, Search, Stop};
use crate::inspect::text::counted;
use crate::inspect::{Content, Difference, Subject, Verdict, refusal};
use dfagen_syntax::error::Error;
use dfagen_theory::id::Numbering;
use dfagen_theory::turing::Turing;
use dfagen_theory::{Alphabet, Domain, Symbol, SymbolSet, Word};

const DEFAULT_LENGTH: usize = 12;
/// Steps of the search. Where a length was asked for, it may take this many times longer.
const BUDGET: usize = 1_000_000;
const PATIENCE: usize = 50;
/// So many steps of a Turing machine cost as much as one of the search.
const STEPS_A_UNIT: u64 = 8;

/// Which words a comparison tries, where it cannot cover all.
#[derive(Default)]
pub struct Bounds {
    pub length: Option<usize>,
    /// The symbols, as a word is typed.
    pub alphabet: Option<String>,
}

fn union<'a>(sets: impl Iterator<Item = &'a SymbolSet>) -> SymbolSet {
    SymbolSet::from_ranges(sets.flat_map(SymbolSet::ranges).copied())
}

impl Subject {
    fn recognizer(&self) -> Result<Recognizer<'_>, Error> {
        match &self.content {
            Content::Language(language) => Ok(Recognizer::Dfa(language.minimal())),
            Content::Beyond(content) => Recognizer::new(content, self),
            Content::Machine(_) => Err(refusal(
                "only one of the sources is a language",
                "compare two languages, or two machines",
            )),
        }
    }

    /// The sets of symbols that the source reads.
    fn symbol_sets(&self) -> Vec<SymbolSet> {
        match &self.content {
            Content::Language(language) => {
                let dfa = language.minimal();
                let mut sets = Numbering::<usize, _>::new();
                dfa.states()
                    .flat_map(|state| dfa.edges(state))
                    .for_each(|(set, _)| _ = sets.id(set));
                sets.values.to_vec()
            }
            Content::Beyond(Beyond::Grammar(grammar)) => {
                grammar.terminals().into_iter().cloned().collect()
            }
            Content::Beyond(Beyond::Pushdown(pda)) => pda
                .moves
                .iter()
                .flat_map(|next| next.read.clone())
                .collect(),
            Content::Beyond(Beyond::Turing(machine)) => machine.input_symbols(),
            Content::Machine(_) => Vec::new(),
        }
    }

    /// One symbol, as it is typed, for each kind that either source tells apart.
    fn letters(&self, other: &Self) -> Result<Vec<Vec<u8>>, Error> {
        let sets = [self.symbol_sets(), other.symbol_sets()].concat();
        let beyond_ascii = sets
            .iter()
            .any(|set| set.ranges().last().is_some_and(|range| range.1.0 > 0x7F));
        match [self, other]
            .map(|subject| (subject.symbols.vocabulary.as_ref(), subject.symbols.domain))
        {
            [(Some(a), _), (Some(b), _)] => {
                let added = b
                    .names()
                    .iter()
                    .filter(|name| a.symbol_like(name) == a.other());
                let reads_other = self.symbol_sets().iter().any(|set| set.contains(a.other()))
                    || other
                        .symbol_sets()
                        .iter()
                        .any(|set| set.contains(b.other()));
                let names = a
                    .names()
                    .iter()
                    .chain(added)
                    .map(String::as_str)
                    .chain(reads_other.then(|| a.name(a.other())));
                Ok(names.map(Vec::from).collect())
            }
            [(None, a), (None, b)] if a == b || !beyond_ascii => {
                // A blank is no input.
                let blank = |subject: &Self| match &subject.content {
                    Content::Beyond(Beyond::Turing(machine)) => {
                        Some((machine.blank, machine.blank))
                    }
                    _ => None,
                };
                let blanks = SymbolSet::from_ranges([self, other].into_iter().filter_map(blank));
                let alphabet = Alphabet::new(a, &sets.iter().chain([&blanks]).collect::<Vec<_>>());
                let examples = alphabet
                    .classes()
                    .filter_map(|class| alphabet.symbols(class).example());
                let wanted = union(sets.iter()).difference(&blanks);
                let read = examples.filter(|&symbol| wanted.contains(symbol));
                let mut letters: Vec<_> = read
                    .map(|symbol| {
                        Word {
                            domain: a,
                            symbols: vec![symbol],
                        }
                        .to_bytes()
                    })
                    .collect();
                letters.sort();
                Ok(letters)
            }
            _ => Err(refusal(
                "the two sources read different kinds of symbol",
                "list the symbols to try with `--alphabet`",
            )),
        }
    }

    fn symbols_of(&self, letter: &[u8]) -> Result<Vec<Symbol>, Error> {
        match &self.symbols.vocabulary {
            Some(vocabulary) => Ok(vec![
                vocabulary.symbol_like(&String::from_utf8_lossy(letter)),
            ]),
            None => self.symbols.word(letter),
        }
    }

    pub(in crate::inspect) fn bounded_difference(
        &self,
        other: &Self,
        bounds: &Bounds,
    ) -> Result<Difference, Error> {
        let is_spaced = [self, other].iter().any(|subject| {
            subject
                .symbols
                .vocabulary
                .as_ref()
                .is_some_and(|names| names.is_spaced())
        });
        let letters: Vec<Vec<u8>> = match &bounds.alphabet {
            Some(text) if is_spaced => text.split_whitespace().map(Vec::from).collect(),
            Some(text) => text.split_inclusive(|_| true).map(Vec::from).collect(),
            None => self.letters(other)?,
        };
        let show = |word: &[usize], gap: &str| {
            let bytes = word
                .iter()
                .map(|&letter| letters[letter].as_slice())
                .collect::<Vec<_>>()
                .join(gap.as_bytes());
            Word {
                domain: Domain::Bytes,
                symbols: bytes.into_iter().map(Symbol::from).collect(),
            }
            .to_string()
        };
        let gap = if is_spaced { " " } else { "" };
        let symbols = letters
            .iter()
            .map(|letter| Ok(vec![self.symbols_of(letter)?, other.symbols_of(letter)?]));
        let symbols = symbols.collect::<Result<Vec<_>, Error>>()?;

        let (a, b) = (self.recognizer()?, other.recognizer()?);
        let search = Search {
            recognizers: &[&a, &b],
            letters: &symbols,
            budget: BUDGET * bounds.length.map_or(1, |_| PATIENCE),
        };
        let (longest, mut undecided) = (bounds.length.unwrap_or(DEFAULT_LENGTH), None);
        let stop = search.run(longest, |word, progress, budget| {
            let mut verdict = |recognizer: &Recognizer, progress| match recognizer.run(progress) {
                Some(run) => {
                    *budget = budget.saturating_sub((run.work / STEPS_A_UNIT) as usize);
                    run.outcome.into()
                }
                None => recognizer.verdict(progress),
            };
            match (verdict(&a, &progress[0]), verdict(&b, &progress[1])) {
                (Verdict::Undecided, _) | (_, Verdict::Undecided) => {
                    undecided.get_or_insert_with(|| show(word, gap))
                }
                (first, second) => {
                    return (first != second).then(|| Difference::Word {
                        word: show(word, gap),
                        is_in_first: first == Verdict::Accept,
                    });
                }
            };
            None
        });
        let length = match (stop, undecided) {
            (Some(Stop::Found(difference)), _) => return Ok(difference),
            (_, Some(word)) => {
                let message = format!(
                    "no difference was found, but a Turing machine runs out of steps on {word}"
                );
                return Err(refusal(
                    &message,
                    "raise the limit with `--max-steps N`; the machine may also never halt",
                ));
            }
            (Some(Stop::Exhausted(length)), _) if bounds.length.is_some() => {
                let message = format!(
                    "there are too many words to try; those of fewer than {} agree",
                    counted(length, "symbol")
                );
                return Err(refusal(
                    &message,
                    "lower `--max-length`, or list fewer symbols with `--alphabet`",
                ));
            }
            (Some(Stop::Exhausted(length)), _) => length.saturating_sub(1),
            (None, None) => longest,
        };
        let is_partial = bounds.alphabet.is_some()
            || [self, other]
                .iter()
                .any(|subject| matches!(subject.content, Content::Beyond(Beyond::Turing(_))));
        Ok(Difference::NoneUpTo {
            length,
            alphabet: is_partial.then(|| show(&(0..letters.len()).collect::<Vec<_>>(), gap)),
        })
    }
}

trait InputSymbols {
    fn input_symbols(&self) -> Vec<SymbolSet>;
}

impl InputSymbols for Turing {
    /// What the first tape is read for, less the marks that the machine makes, if anything is left.
    fn input_symbols(&self) -> Vec<SymbolSet> {
        let actions = self.moves.iter().map(|next| &next.actions[0]);
        let marks = actions.clone().filter_map(|action| {
            action
                .write
                .filter(|&c| action.read != SymbolSet::range(c, c))
        });
        let first = self
            .moves
            .iter()
            .filter(|next| next.from == self.start)
            .map(|next| &next.actions[0]);
        // A symbol that the start state overwrites is input, even if it is written elsewhere.
        let overwrites =
            first.filter(|action| action.write.is_some_and(|c| !action.read.contains(c)));
        let input = union(overwrites.map(|action| &action.read));
        let marks: Vec<_> = marks
            .filter(|&c| !input.contains(c))
            .chain([self.blank])
            .collect();
        let without = |symbols: &[char]| {
            let unwanted = SymbolSet::from_ranges(symbols.iter().map(|&c| (c, c)));
            let sets = actions
                .clone()
                .map(|action| action.read.difference(&unwanted));
            sets.filter(|set| !set.is_empty()).collect::<Vec<_>>()
        };
        Some(without(&marks))
            .filter(|sets| !sets.is_empty())
            .unwrap_or_else(|| without(&[self.blank]))
    }
}
