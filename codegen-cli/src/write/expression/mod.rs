//! A regular language as an expression: a regex, or one in course notation.
//!
//! The length of the result depends on the automaton that state elimination starts from. So several
//! automata of the language are tried, whatever the stage, and the shortest result is kept.

mod elimination;
mod print;
mod term;

pub use print::ExpressionSyntax;

use super::names::whole_symbol;
use crate::model::diagram::Diagram;
use crate::model::errors::{refusal, too_large};
use crate::model::stages::{self, StageDiagrams};
use crate::model::symbols::Symbols;
use dfagen_core::Language;
use dfagen_syntax::error::Error;
use dfagen_syntax::formats::{self, Document, Label, ReadOptions, Warnings};
use dfagen_theory::{Domain, Limits, MinimalDfa, Pattern, SymbolSet, TooLarge};
use print::ExpressionPrinter;

/// The most states of an automaton that is built only in the hope of a shorter expression.
const MAX_TRIED: usize = 500;
const MAX_CLASSES_TRIED: usize = 64;

pub fn write(
    language: &Language,
    symbols: &Symbols,
    syntax: ExpressionSyntax,
    limits: Limits,
) -> Result<String, Error> {
    // A regex has no named symbols, so it matches a word of them as it is typed.
    if syntax == ExpressionSyntax::Regex {
        let typed = symbols.typed(language, Domain::Text, limits);
        if let Some(typed) = typed.map_err(too_large)? {
            return write(&typed, &Symbols::plain(Domain::Text), syntax, limits);
        }
    }
    let printer = ExpressionPrinter { symbols, syntax };
    let mut automata = vec![stages::minimal(language, symbols)?];
    check_sets(&automata[0], &printer)?;
    automata.extend(other_automata(language, symbols));
    let text = elimination::shortest_expression(&automata, &printer).ok_or_else(too_long)?;

    // The line must show its notation, so that it is read back as what it is.
    let marked = match syntax {
        ExpressionSyntax::Course => format!("ε({text})"),
        ExpressionSyntax::Regex => format!("(?:{text})"),
    };
    let line = [text, marked]
        .into_iter()
        .find(|line| reads_back(line, syntax));
    Ok(line.ok_or_else(too_long)? + "\n")
}

/// The automata that are tried beside the minimal DFA, as far as they are small.
fn other_automata(language: &Language, symbols: &Symbols) -> Vec<Diagram> {
    let dfa = language.minimal();
    let mut automata = Vec::new();
    let limits = Limits::with_max_states(MAX_TRIED);
    if let Ok(backward) = Language::from_nfa(dfa.reverse(), limits)
        && let Ok(backward) = stages::minimal(&backward, symbols)
    {
        automata.push(backward.reversed());
    }
    let nfa = |language| Some(StageDiagrams::new(language, symbols).ok()?.nfa);
    let factored = (dfa.state_count() <= MAX_TRIED).then(|| around_a_core(dfa));
    if let Some(Ok(factored)) = &factored {
        automata.extend(nfa(factored));
    }
    automata.extend(nfa(language));
    automata
}

/// Refuses an automaton with a set of symbols that course notation cannot write.
fn check_sets(automaton: &Diagram, printer: &ExpressionPrinter) -> Result<(), Error> {
    if printer.syntax != ExpressionSyntax::Course {
        return Ok(());
    }
    let states = automaton.states.ids();
    let arrows = states.flat_map(|state| automaton.arrows(state));
    let mut sets = arrows.filter_map(|arrow| arrow.symbols);
    let Some(set) = sets.find(|set| printer.set(set).is_none()) else {
        return Ok(());
    };
    if let Some(vocabulary) = &printer.symbols.vocabulary {
        for symbol in set.iter() {
            whole_symbol(vocabulary.name(symbol))?;
        }
    }
    let set = printer.symbols.label(&set);
    Err(refusal(
        &format!("course notation has no classes, so it cannot write `{set}`"),
        "use `--to regex`, or intersect the pattern with its alphabet, as in `P & \"[ab]*\"`",
    ))
}

fn too_long() -> Error {
    let message = format!(
        "the expression would be longer than {} characters, or nest too deep to be read",
        elimination::LONGEST
    );
    refusal(
        &message,
        "some automata have no short expression: use `--to dfa`, `table` or `grammar`",
    )
}

/// Whether a file with just `line` is read with the meaning that it has in `syntax`.
fn reads_back(line: &str, syntax: ExpressionSyntax) -> bool {
    let is_course = syntax == ExpressionSyntax::Course;
    match formats::read(line, "", &ReadOptions::new(), &mut Warnings::default()) {
        Ok(Some(Document::Expression(Label::Regex(_), _))) => !is_course,
        // Without these characters, a regex means the same in course notation.
        Ok(Some(Document::Expression(..))) => is_course || !line.contains(['+', '.', '\\']),
        _ => false,
    }
}

/// The language as `A*XB*`, with `A` and `B` the symbols that may be added before and after any of
/// its words. That is how a person writes "contains" or "ends with", and no DFA shows it.
fn around_a_core(dfa: &MinimalDfa) -> Result<Language, TooLarge> {
    let limits = Limits::with_max_states(MAX_TRIED);
    let whole = dfa.substitute(&|set| Pattern::symbols(set.clone()), None);
    let prepend = |symbols: Pattern| Pattern::sequence([symbols, whole.clone()]);
    let append = |symbols: Pattern| Pattern::sequence([whole.clone(), symbols]);
    let harmless_symbols = |add: &dyn Fn(Pattern) -> Pattern| -> Result<Pattern, TooLarge> {
        let mut ranges = Vec::new();
        for class in dfa.alphabet.classes().take(MAX_CLASSES_TRIED) {
            let set = dfa.alphabet.symbols(class);
            let new_words = add(Pattern::symbols(set.clone())).difference(whole.clone());
            if new_words.to_dfa(dfa.domain(), limits)?.is_empty() {
                ranges.extend_from_slice(set.ranges());
            }
        }
        Ok(Pattern::symbols(SymbolSet::from_ranges(ranges)))
    };
    let before = harmless_symbols(&prepend)?;
    let after = harmless_symbols(&append)?;
    let padded = Pattern::union([prepend(before.clone()), append(after.clone())]);
    let factored = Pattern::sequence([before.star(), whole.difference(padded), after.star()]);
    Language::new(&factored, dfa.domain(), limits)
}
