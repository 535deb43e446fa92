//! `equiv` where equality cannot be decided: all words up to a length are tried.

use super::equivalence::Difference;
use super::recognizer::{Progress, Recognizer, Verdict};
use super::word_search::{SearchEnd, WordSearch};
use crate::model::errors::refusal;
use crate::model::subject::{Content, Subject};
use crate::model::symbols::Symbols;
use crate::model::text::counted;
use dfagen_syntax::error::Error;
use dfagen_theory::id::distinct;
use dfagen_theory::turing::Turing;
use dfagen_theory::{Alphabet, Domain, Symbol, SymbolSet, Vocabulary, Word};

const DEFAULT_LENGTH: usize = 12;
/// The most steps of the search, where it may choose the length, and where the user chose it.
const QUICK_BUDGET: usize = 1_000_000;
const PATIENT_BUDGET: usize = 50_000_000;
/// So many steps of a Turing machine cost as much as one step of the search.
const TURING_STEPS_PER_UNIT: u64 = 8;

/// Which words a comparison tries, where it cannot cover all.
#[derive(Default)]
pub struct Bounds {
    pub length: Option<usize>,
    /// The symbols, as a word is typed.
    pub alphabet: Option<String>,
}

/// The symbols to try, each as it is typed.
type TypedLetters = Vec<Vec<u8>>;

pub(super) fn difference(subjects: [&Subject; 2], bounds: &Bounds) -> Result<Difference, Error> {
    let is_spaced = subjects
        .iter()
        .any(|subject| !subject.symbols.separator().is_empty());
    let letters: TypedLetters = match &bounds.alphabet {
        Some(text) if is_spaced => text.split_whitespace().map(Vec::from).collect(),
        Some(text) => text.chars().map(|c| c.to_string().into()).collect(),
        None => default_letters(subjects)?,
    };
    let quoted = |word: &[usize]| {
        let parts: Vec<_> = word.iter().map(|&letter| &letters[letter][..]).collect();
        let bytes = parts.join(if is_spaced { &b" "[..] } else { b"" });
        let symbols = bytes.into_iter().map(Symbol::from).collect();
        Word {
            domain: Domain::Bytes,
            symbols,
        }
        .to_string()
    };
    let mut symbols = Vec::new();
    for letter in &letters {
        let [first, second] = subjects.map(|subject| symbols_of(&subject.symbols, letter));
        symbols.push(vec![first?, second?]);
    }

    let recognizers = [&recognizer(subjects[0])?, &recognizer(subjects[1])?];
    let (longest, budget) = match bounds.length {
        Some(length) => (length, PATIENT_BUDGET),
        None => (DEFAULT_LENGTH, QUICK_BUDGET),
    };
    let search = WordSearch {
        recognizers: &recognizers,
        letters: &symbols,
        budget,
    };
    let mut first_undecided = None;
    let end = search.run(longest, |word, progress, budget| {
        let verdicts = [0, 1].map(|side| verdict(recognizers[side], &progress[side], budget));
        if verdicts.contains(&Verdict::Undecided) {
            first_undecided.get_or_insert_with(|| quoted(word));
            return None;
        }
        (verdicts[0] != verdicts[1]).then(|| Difference::Word {
            word: quoted(word),
            is_in_first: verdicts[0] == Verdict::Accept,
        })
    });
    let length = match (end, first_undecided) {
        (SearchEnd::Found(difference), _) => return Ok(difference),
        (_, Some(word)) => return Err(out_of_steps(&word)),
        (SearchEnd::OutOfBudget(length), _) if bounds.length.is_some() => {
            return Err(too_many_words(length));
        }
        (SearchEnd::OutOfBudget(length), _) => length.saturating_sub(1),
        (SearchEnd::AllTried, None) => longest,
    };
    // The input alphabet of a Turing machine is only a guess, so the answer has to name it.
    let is_turing = |subject: &&Subject| matches!(subject.content, Content::Turing(_));
    let names_alphabet = bounds.alphabet.is_some() || subjects.iter().any(is_turing);
    let all_letters: Vec<_> = (0..letters.len()).collect();
    let alphabet = names_alphabet.then(|| quoted(&all_letters));
    Ok(Difference::NoneUpTo { length, alphabet })
}

fn out_of_steps(word: &str) -> Error {
    refusal(
        &format!("no difference was found, but a Turing machine runs out of steps on {word}"),
        "raise the limit with `--max-steps N`; the machine may also never halt",
    )
}

fn too_many_words(length: usize) -> Error {
    let length = counted(length, "symbol");
    refusal(
        &format!("there are too many words to try; those of fewer than {length} agree"),
        "lower `--max-length`, or list fewer symbols with `--alphabet`",
    )
}

fn recognizer(subject: &Subject) -> Result<Recognizer<'_>, Error> {
    if let Content::Transducer(_) = subject.content {
        return Err(refusal(
            "only one of the sources is a language",
            "compare two languages, or two machines",
        ));
    }
    Recognizer::new(subject)
}

/// The verdict on a word. The steps of a Turing machine are taken from `budget`.
fn verdict(recognizer: &Recognizer, progress: &Progress, budget: &mut usize) -> Verdict {
    let Some(run) = recognizer.turing_run(progress) else {
        return recognizer.verdict(progress);
    };
    *budget = budget.saturating_sub((run.work / TURING_STEPS_PER_UNIT) as usize);
    run.outcome.into()
}

fn symbols_of(symbols: &Symbols, letter: &[u8]) -> Result<Vec<Symbol>, Error> {
    match &symbols.vocabulary {
        Some(vocabulary) => Ok(vec![
            vocabulary.symbol_like(&String::from_utf8_lossy(letter)),
        ]),
        None => symbols.word(letter),
    }
}

/// One symbol for each class that either subject reads and tells apart.
fn default_letters(subjects: [&Subject; 2]) -> Result<TypedLetters, Error> {
    let read = subjects.map(sets_read);
    let is_ascii = |set: &SymbolSet| set.ranges().last().is_none_or(|(_, last)| last.0 < 0x80);
    let [a, b] = subjects.map(|subject| &subject.symbols);
    match (&a.vocabulary, &b.vocabulary) {
        (Some(a), Some(b)) => Ok(named_letters([a, b], &read)),
        (None, None) if a.domain == b.domain || read.iter().flatten().all(is_ascii) => {
            Ok(plain_letters(subjects, &read.concat()))
        }
        _ => Err(refusal(
            "the two sources read different kinds of symbol",
            "list the symbols to try with `--alphabet`",
        )),
    }
}

/// The names of both vocabularies, and "any other symbol" if a subject reads that.
fn named_letters([a, b]: [&Vocabulary; 2], read: &[Vec<SymbolSet>; 2]) -> TypedLetters {
    let only_in_b = b
        .names()
        .iter()
        .filter(|name| a.symbol_like(name) == a.other());
    let mut names: Vec<&str> = a
        .names()
        .iter()
        .chain(only_in_b)
        .map(|name| &**name)
        .collect();
    let reads = |side: usize, symbol: Symbol| read[side].iter().any(|set| set.contains(symbol));
    if reads(0, a.other()) || reads(1, b.other()) {
        names.push(a.name(a.other()));
    }
    names.into_iter().map(Vec::from).collect()
}

/// A character or a byte for each class of the sets that are `read`. A blank is no input.
fn plain_letters(subjects: [&Subject; 2], read: &[SymbolSet]) -> TypedLetters {
    let blanks = subjects
        .iter()
        .filter_map(|subject| match &subject.content {
            Content::Turing(machine) => Some((machine.blank, machine.blank)),
            _ => None,
        });
    let blanks = SymbolSet::from_ranges(blanks);
    let symbols = &subjects[0].symbols;
    let sets: Vec<_> = read.iter().chain([&blanks]).collect();
    let alphabet = Alphabet::new(symbols.domain, &sets);
    let wanted = union(read.iter()).difference(&blanks);
    let mut letters: TypedLetters = alphabet
        .classes()
        .filter_map(|class| alphabet.symbols(class).example())
        .filter(|&symbol| wanted.contains(symbol))
        .map(|symbol| symbols.spell(&[symbol]))
        .collect();
    letters.sort();
    letters
}

fn union<'a>(sets: impl Iterator<Item = &'a SymbolSet>) -> SymbolSet {
    SymbolSet::from_ranges(sets.flat_map(SymbolSet::ranges).copied())
}

/// The sets of symbols that `subject` reads.
fn sets_read(subject: &Subject) -> Vec<SymbolSet> {
    match &subject.content {
        Content::Regular(language) => {
            let dfa = language.minimal();
            let edges = dfa.states().flat_map(|state| dfa.edges(state));
            distinct(edges.map(|(set, _)| set).collect())
        }
        Content::Transducer(_) => Vec::new(),
        Content::Grammar(grammar) => grammar.terminals().into_iter().cloned().collect(),
        Content::Pushdown(pda) => pda
            .moves
            .iter()
            .flat_map(|next| next.read.clone())
            .collect(),
        Content::Turing(machine) => guess_input_sets(machine),
    }
}

/// The sets that a Turing machine reads on its first tape, less the marks that it makes there
/// itself. If that leaves nothing, the marks count as input too.
fn guess_input_sets(machine: &Turing) -> Vec<SymbolSet> {
    let mut marks = Vec::new();
    let mut overwritten_at_start = Vec::new();
    for next in &machine.moves {
        let action = &next.actions[0];
        let Some(written) = action.write else {
            continue;
        };
        if action.read != SymbolSet::range(written, written) {
            marks.push(written);
        }
        if next.from == machine.start && !action.read.contains(written) {
            overwritten_at_start.push(&action.read);
        }
    }
    // A symbol that the start state overwrites is input, even if it is written elsewhere.
    let surely_input = union(overwritten_at_start.into_iter());
    marks.retain(|&mark| !surely_input.contains(mark));
    marks.push(machine.blank);

    let read_without = |unwanted: &[char]| -> Vec<SymbolSet> {
        let unwanted = SymbolSet::from_ranges(unwanted.iter().map(|&c| (c, c)));
        let sets = machine.moves.iter().map(|next| &next.actions[0].read);
        let rests = sets.map(|set| set.difference(&unwanted));
        rests.filter(|set| !set.is_empty()).collect()
    };
    let without_marks = read_without(&marks);
    if without_marks.is_empty() {
        read_without(&[machine.blank])
    } else {
        without_marks
    }
}
