//! The normal forms of Chomsky and of Greibach. In both, a start that is on no right side may
//! derive the empty word.

use super::left_recursion::{self, Rewriter};
use super::simplify;
use dfagen_theory::context_free::{Cfg, Part, VariableRole};
use dfagen_theory::{Limits, SymbolSet, TooLarge, graph};
use std::collections::HashMap;

/// The grammar in which every rule is `A → BC` or `A → a`.
pub fn chomsky(grammar: &Cfg, limits: Limits) -> Result<Cfg, TooLarge> {
    let mut grammar = name_terminals(simplify::proper(grammar, limits)?, 0);
    // A long side loses its last two parts to a new variable, which equal pairs share.
    let mut pairs = HashMap::new();
    for index in 0..grammar.rules.len() {
        while let length @ 3.. = grammar.rules[index].right.len() {
            let pair = grammar.rules[index].right.split_off(length - 2);
            let name = format!("X{}", pairs.len() + 1);
            let variable = *pairs.entry(pair).or_insert_with_key(|pair| {
                let variable = grammar.add_variable(&name, VariableRole::Node);
                grammar.add_rule(variable, pair.clone());
                variable
            });
            grammar.rules[index].right.push(Part::Variable(variable));
        }
    }
    Ok(grammar)
}

/// The grammar in which every rule is one terminal and then only variables.
pub fn greibach(grammar: &Cfg, limits: Limits) -> Result<Cfg, TooLarge> {
    let grammar = simplify::proper(&left_recursion::remove(grammar, limits)?, limits)?;
    let corners = left_recursion::left_corners(&grammar);
    let mut rewriter = Rewriter::new(&grammar, limits);
    // In this order, the rules of a leading variable already begin with terminals.
    for variable in graph::postorder(&corners, grammar.variables.ids()) {
        rewriter.substitute(variable, |_| true)?;
    }
    Ok(name_terminals(rewriter.finish(), 1))
}

/// Puts a variable for each terminal that is not alone in its rule, except among the first `kept`
/// parts of the rule.
fn name_terminals(mut grammar: Cfg, kept: usize) -> Cfg {
    let mut variables = HashMap::new();
    let mut rules = std::mem::take(&mut grammar.rules);
    for rule in rules.iter_mut().filter(|rule| rule.right.len() > 1) {
        for part in &mut rule.right[kept..] {
            let Part::Terminal(set) = part else { continue };
            let variable = variables.entry(set.clone()).or_insert_with_key(|set| {
                let variable = grammar.add_variable(&variable_name(set), VariableRole::Node);
                grammar.add_rule(variable, vec![Part::Terminal(set.clone())]);
                variable
            });
            *part = Part::Variable(*variable);
        }
    }
    rules.append(&mut grammar.rules);
    Cfg { rules, ..grammar }
}

/// `T_a` for the terminal `a`, and `T` for one that cannot be part of a name.
fn variable_name(terminal: &SymbolSet) -> String {
    let first = terminal
        .iter()
        .next()
        .and_then(|symbol| char::from_u32(symbol.0));
    match first {
        Some(c) if terminal.len() == 1 && c.is_ascii_alphanumeric() => format!("T_{c}"),
        _ => "T".into(),
    }
}
