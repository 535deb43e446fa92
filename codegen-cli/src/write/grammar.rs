//! A context-free grammar as text, and its table of FIRST and FOLLOW.

use super::regular_grammar::terminals;
use super::single_terminals::expand_sets;
use crate::model::file_text::FileText;
use crate::model::grammar_notation::{GrammarNotation, start_first, variable_names};
use crate::model::symbols::Symbols;
use crate::model::text::spaced;
use crate::passes::first_follow::FirstFollow;
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::{Cfg, Part};
use dfagen_theory::id::IdVec;

/// A line for each variable, with a space between the parts of a right side.
pub fn write(grammar: &Cfg, symbols: &Symbols) -> Result<String, Error> {
    let grammar = expand_sets(grammar, |set| symbols.vocabulary.is_some() && set.len() > 1)?;
    let names = variable_names(&grammar, readable);
    let names: IdVec<_, _> = names.iter().map(|name| bracketed(name)).collect();
    let part = |part: &Part| match part {
        Part::Variable(variable) => Ok(names[*variable].clone()),
        Part::Terminal(set) if set.len() > 1 => Ok(format!("r\"{}\"", symbols.class(set))),
        Part::Terminal(set) => terminals(symbols, set).map(|one| one.concat()),
    };
    let side = |side: &&[Part]| {
        let parts: Result<Vec<_>, _> = side.iter().map(part).collect();
        parts.map(spaced)
    };
    let choices = grammar.choices();
    let mut file = FileText::default();
    for variable in start_first(&grammar) {
        file.rule(&names[variable], choices[variable].iter().map(side), "∅")?;
        writeln!(file)?;
    }
    Ok(file.finish())
}

/// `name` in the characters that the reader allows in a variable.
fn readable(name: &str) -> String {
    let is_allowed = |c: char| c.is_alphanumeric() || "_',".contains(c);
    name.trim_matches(['<', '>', '⟨', '⟩'])
        .replace(|c| !is_allowed(c), "_")
}

/// `name` in angle brackets, unless it is plainly one variable. A bare `AB` would be read as two.
fn bracketed(name: &str) -> String {
    let has_one_capital =
        name.starts_with(char::is_uppercase) && !name.chars().skip(1).any(char::is_uppercase);
    match name {
        "" => "<_>".into(),
        _ if has_one_capital && !name.contains(',') => name.into(),
        _ => format!("<{name}>"),
    }
}

/// FIRST and FOLLOW with tabs between them, and the conflicts as comments.
pub fn first_follow_table(grammar: &Cfg, symbols: &Symbols) -> Result<String, Error> {
    const MAX_CONFLICTS: usize = 10_000;
    let notation = GrammarNotation::new(grammar, symbols);
    let sets = FirstFollow::new(grammar);
    let mut file = FileText::default();
    for row in notation.first_follow_rows(&sets) {
        writeln!(file, "{}", row.join("\t"))?;
    }
    for conflict in sets.conflicts(grammar, MAX_CONFLICTS) {
        writeln!(file, "# {}", notation.conflict(&conflict))?;
    }
    Ok(file.finish())
}
