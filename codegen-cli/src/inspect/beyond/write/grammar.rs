//! Context-free grammars as text, with a space between the parts of a right side.

use crate::inspect::beyond::notation::{listed, spaced, variable_names};
use crate::inspect::symbols::Symbols;
use crate::inspect::write::File;
use crate::inspect::write::grammar::terminals;
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::{Cfg, Part};
use dfagen_theory::id::IdVec;

pub(super) fn write(grammar: &Cfg, symbols: &Symbols) -> Result<String, Error> {
    let grammar = super::spelt_out(grammar, |set| symbols.vocabulary.is_some() && set.len() > 1)?;
    let legible = |name: &str| {
        let inside = name.trim_matches(['<', '>', '⟨', '⟩']);
        inside
            .chars()
            .map(|c| {
                if c.is_alphanumeric() || "_',".contains(c) {
                    c
                } else {
                    '_'
                }
            })
            .collect()
    };
    // A name such as `AB` would be taken for a left side with context.
    let bracket = |name: &String| {
        let is_plain = name.starts_with(char::is_uppercase)
            && !name.contains(',')
            && !name.chars().skip(1).any(char::is_uppercase);
        if is_plain {
            name.clone()
        } else {
            format!("<{}>", if name.is_empty() { "_" } else { name })
        }
    };
    let names: IdVec<_, _> = variable_names(&grammar, legible)
        .iter()
        .map(bracket)
        .collect();
    let part = |part: &Part| match part {
        Part::Variable(variable) => Ok(names[*variable].clone()),
        Part::Terminal(set) if set.len() > 1 => Ok(format!("r\"{}\"", symbols.class(set))),
        Part::Terminal(set) => terminals(symbols, set).map(|one| one.concat()),
    };
    let (choices, mut file) = (grammar.choices(), File::default());
    for variable in listed(&grammar) {
        let side = |side: &&[Part]| {
            Ok(spaced(
                side.iter()
                    .map(part)
                    .collect::<Result<Vec<_>, _>>()?
                    .into_iter(),
            ))
        };
        file.rule(&names[variable], choices[variable].iter().map(side), "∅")?;
        writeln!(file)?;
    }
    Ok(file.finish())
}
