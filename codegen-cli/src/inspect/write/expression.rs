//! Regular expressions, as regexes or in course notation.

use crate::inspect::elimination::{self, Notation, Syntax};
use crate::inspect::stages::{self, Stages};
use crate::inspect::symbols::Symbols;
use crate::inspect::{refusal, too_large};
use dfagen_core::compile::Language;
use dfagen_syntax::error::Error;
use dfagen_syntax::formats::{self, Document, Label, ReadOptions, Warnings};
use dfagen_theory::{Domain, Limits, MinimalDfa, Pattern, SymbolSet, TooLarge};

/// The most states of an automaton that is built only in the hope of a shorter expression.
const MOST_TRIED: usize = 500;
const MOST_CLASSES_TRIED: usize = 64;

/// The stage does not matter here: each automaton of the language is tried, and the shortest result
/// kept.
pub(super) fn write(
    language: &Language,
    symbols: &Symbols,
    syntax: Syntax,
    limits: Limits,
) -> Result<String, Error> {
    let is_course = syntax == Syntax::Course;
    // A regex has no whole symbols, so it matches the word as it is typed.
    let typed = if is_course {
        None
    } else {
        symbols
            .typed(language, Domain::Text, limits)
            .map_err(too_large)?
    };
    let text = Symbols::plain(Domain::Text);
    let (language, symbols) = typed
        .as_ref()
        .map_or((language, symbols), |typed| (typed, &text));
    let mut automata = vec![stages::minimal(language, symbols)?];
    let backward = |limits| {
        Some(
            stages::minimal(
                &Language::from_nfa(language.minimal().reverse(), limits).ok()?,
                symbols,
            )
            .ok()?
            .reversed(),
        )
    };
    automata.extend(backward(Limits::with_max_states(MOST_TRIED)));
    let is_small = language.minimal().state_count() <= MOST_TRIED;
    let core = is_small
        .then(|| around_a_core(language.minimal()).ok())
        .flatten();
    automata.extend(
        core.iter()
            .chain([language])
            .filter_map(|language| Some(Stages::new(language, symbols).ok()?.nfa)),
    );

    let notation = Notation { symbols, syntax };
    let minimal = &automata[0];
    let mut sets = minimal
        .states
        .ids()
        .flat_map(|state| minimal.arrows(state))
        .filter_map(|arrow| arrow.symbols);
    if is_course && let Some(set) = sets.find(|set| notation.set(set).is_none()) {
        if let Some(vocabulary) = &symbols.vocabulary {
            set.iter()
                .try_for_each(|symbol| super::whole_symbol(vocabulary.name(symbol)).map(drop))?;
        }
        let message = format!(
            "course notation has no classes, so it cannot write `{}`",
            symbols.label(&set)
        );
        return Err(refusal(
            &message,
            "use `--to regex`, or intersect the pattern with its alphabet, as in `P & \"[ab]*\"`",
        ));
    }
    let too_long = || {
        let message = format!(
            "the expression would be longer than {} characters, or nest too deep to be read",
            elimination::LONGEST
        );
        refusal(
            &message,
            "some automata have no short expression: use `--to dfa`, `table` or `grammar`",
        )
    };
    let text = elimination::expression(&automata, &notation).ok_or_else(too_long)?;
    // The line must show its notation, so that it is read back as what it is.
    let reads_back = |text: &String| match formats::read(
        text,
        "",
        &ReadOptions::new(),
        &mut Warnings::default(),
    ) {
        Ok(Some(Document::Expression(Label::Regex(_), _))) => !is_course,
        Ok(Some(Document::Expression(..))) => is_course || !text.contains(['+', '.', '\\']),
        _ => false,
    };
    let marked = if is_course {
        format!("ε({text})")
    } else {
        format!("(?:{text})")
    };
    [text, marked]
        .into_iter()
        .find(reads_back)
        .map(|text| text + "\n")
        .ok_or_else(too_long)
}

/// The language as `A*XB*`, with `A` and `B` the symbols that may be added before and after any of
/// its words. That is how a person writes "contains" or "ends with", and no DFA shows it.
fn around_a_core(dfa: &MinimalDfa) -> Result<Language, TooLarge> {
    let (domain, limits) = (dfa.domain(), Limits::with_max_states(MOST_TRIED));
    let as_pattern = |dfa: &MinimalDfa| dfa.substitute(&|set| Pattern::symbols(set.clone()), None);
    let whole = as_pattern(dfa);
    let free = |extend: &dyn Fn(Pattern) -> [Pattern; 2]| -> Result<Pattern, TooLarge> {
        let mut ranges = Vec::new();
        for set in dfa
            .alphabet
            .classes()
            .take(MOST_CLASSES_TRIED)
            .map(|class| dfa.alphabet.symbols(class))
        {
            let longer = Pattern::sequence(extend(Pattern::symbols(set.clone())));
            if longer
                .difference(whole.clone())
                .to_dfa(domain, limits)?
                .is_empty()
            {
                ranges.extend_from_slice(set.ranges());
            }
        }
        Ok(Pattern::symbols(SymbolSet::from_ranges(ranges)))
    };
    let (before, after) = (
        free(&|symbol| [symbol, whole.clone()])?,
        free(&|symbol| [whole.clone(), symbol])?,
    );
    let padded = [
        [before.clone(), whole.clone()],
        [whole.clone(), after.clone()],
    ]
    .map(Pattern::sequence);
    let core = whole.difference(Pattern::union(padded));
    Language::new(
        &Pattern::sequence([before.star(), core, after.star()]),
        domain,
        limits,
    )
}
