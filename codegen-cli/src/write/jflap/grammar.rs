//! Context-free grammars as JFLAP files. There a variable is one capital letter.

use super::characters::{letters, members, unwritable};
use super::file::{JflapFile, element};
use crate::model::grammar_notation::start_first;
use crate::model::symbols::Symbols;
use crate::write::single_terminals::expand_sets;
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::{Cfg, Part};
use dfagen_theory::id::IdVec;
use std::collections::BTreeSet;

pub fn write(
    grammar: &Cfg,
    symbols: &Symbols,
    warnings: &mut Vec<String>,
) -> Result<String, Error> {
    check_terminals(grammar, symbols, warnings)?;
    let mut grammar = expand_sets(grammar, |set| set.len() > 1)?;
    // The first rule names the start, so the start must have one. `S → SS` adds no word.
    if grammar.choices()[grammar.start].is_empty() {
        grammar.add_rule(grammar.start, vec![Part::Variable(grammar.start); 2]);
    }
    // JFLAP and its users take an `S` for the start, so no other variable may have that letter.
    let mut names: IdVec<_, _> = grammar
        .variables
        .iter()
        .map(|variable| variable.name.replace('S', ""))
        .collect();
    names[grammar.start] = "S".into();
    let letters: IdVec<_, _> = letters(&names, char::is_uppercase)?.into();

    let choices = grammar.choices();
    let mut file = JflapFile::new("grammar")?;
    for variable in start_first(&grammar) {
        for &side in &choices[variable] {
            let mut right = String::new();
            for part in side {
                match part {
                    Part::Variable(inner) => right.push(letters[*inner]),
                    Part::Terminal(set) => right.extend(members(symbols, set)?),
                }
            }
            let left = format!("<left>{}</left>", letters[variable]);
            let right = element("right", "", &right);
            file.line(1, &format!("<production>{left}{right}</production>"))?;
        }
    }
    file.finish()
}

fn check_terminals(
    grammar: &Cfg,
    symbols: &Symbols,
    warnings: &mut Vec<String>,
) -> Result<(), Error> {
    let mut terminals = BTreeSet::new();
    for set in grammar.terminals() {
        terminals.extend(members(symbols, set)?);
    }
    if let Some(c) = terminals.iter().find(|c| c.is_uppercase()) {
        let what = format!("the terminal `{c}`, since it takes a capital for a variable");
        return Err(unwritable(&what));
    }
    if let Some(c) = terminals.iter().find(|&&c| c == '|' || c.is_whitespace()) {
        warnings.push(format!(
            "the terminal {c:?} is read back only with `--labels jflap`"
        ));
    }
    Ok(())
}
