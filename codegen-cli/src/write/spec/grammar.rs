//! A context-free grammar as a `grammar { }`.

use super::{begin_function, element_type, end_function, is_word, sequence, terminal};
use crate::model::grammar_notation::{start_first, variable_names};
use crate::model::symbols::Symbols;
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::Item;
use dfagen_theory::context_free::{Cfg, Part};

pub fn write(grammar: &Cfg, symbols: &Symbols, item: &Item) -> Result<String, Error> {
    let names = variable_names(grammar, identifier);
    let part = |part: &Part| match part {
        Part::Variable(variable) => names[*variable].clone(),
        Part::Terminal(set) => terminal(symbols, set),
    };
    let side = |side: &&[Part]| Ok(sequence(side.iter().map(part)));
    let choices = grammar.choices();
    let mut file = begin_function(item, element_type(symbols), "grammar")?;
    for variable in start_first(grammar) {
        let head = format!("    {}", names[variable]);
        file.rule(&head, choices[variable].iter().map(side), "never")?;
        writeln!(file, ";")?;
    }
    end_function(file)
}

fn identifier(name: &str) -> String {
    let name = name.trim_matches(['<', '>', '⟨', '⟩']);
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if is_word(&name) {
        name
    } else {
        format!("V_{name}")
    }
}
