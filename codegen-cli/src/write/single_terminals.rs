//! A grammar rewritten for a format that cannot write every set of symbols as one terminal.

use crate::model::errors::too_large;
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::{Cfg, Part, VariableRole};
use dfagen_theory::{Limits, SymbolSet};
use std::collections::HashMap;

/// The same grammar with single symbols for the sets that are `unwritable`. A set that leads its
/// rule multiplies the rule, which keeps a normal form. Any other becomes a variable.
pub fn expand_sets(grammar: &Cfg, unwritable: impl Fn(&SymbolSet) -> bool) -> Result<Cfg, Error> {
    check_size(grammar, &unwritable)?;
    let mut result = grammar.with_rules(Vec::new());
    let mut variables = HashMap::new();
    for rule in &grammar.rules {
        let mut right = rule.right.clone();
        for part in right.iter_mut().skip(1) {
            if let Part::Terminal(set) = part
                && unwritable(set)
            {
                let variable = variables.entry(set.clone()).or_insert_with_key(|set| {
                    let variable = result.add_variable("T", VariableRole::Helper);
                    for member in members(set) {
                        result.add_rule(variable, vec![member]);
                    }
                    variable
                });
                *part = Part::Variable(*variable);
            }
        }
        match &right[..] {
            [Part::Terminal(set), rest @ ..] if unwritable(set) => {
                for member in members(set) {
                    result.add_rule(rule.left, [&[member], rest].concat());
                }
            }
            _ => result.add_rule(rule.left, right),
        }
    }
    Ok(result)
}

fn members(set: &SymbolSet) -> impl Iterator<Item = Part> {
    set.iter()
        .map(|symbol| Part::Terminal(SymbolSet::range(symbol, symbol)))
}

fn check_size(grammar: &Cfg, unwritable: impl Fn(&SymbolSet) -> bool) -> Result<(), Error> {
    let sets = grammar.terminals().into_iter();
    let mut size: usize = sets.filter(|set| unwritable(set)).map(SymbolSet::len).sum();
    for rule in &grammar.rules {
        let copies = match rule.right.first() {
            Some(Part::Terminal(set)) if unwritable(set) => set.len(),
            _ => 1,
        };
        size += copies * rule.right.len();
    }
    Limits::default().check_grammar(size).map_err(too_large)
}
