//! Removal of ε-rules and of unit rules. Each keeps the language, the empty word included.

use dfagen_theory::context_free::{Cfg, Part, Rule, VariableRole};
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::IdVec;
use dfagen_theory::{Limits, TooLarge, graph};

/// A rule gets a copy for each subset of its nullable variables, so one with more is cut in two.
const MAX_NULLABLE: usize = 6;

pub fn is_unit(rule: &Rule) -> bool {
    matches!(rule.right[..], [Part::Variable(_)])
}

/// For each variable, whether it derives the empty word.
pub fn nullable(grammar: &Cfg) -> IdVec<VariableId, bool> {
    grammar.deriving(&|rule| rule.right.iter().all(|part| part.variable().is_some()))
}

/// Afterwards only the start may have an ε-rule, and then it is on no right side.
pub fn remove_epsilon_rules(grammar: &Cfg, limits: Limits) -> Result<Cfg, TooLarge> {
    let start_name = &grammar.variables[grammar.start].name;
    let mut nullable = nullable(grammar);
    let mut result = grammar.with_rules(Vec::new());
    let mut pending: Vec<_> = grammar.rules.iter().rev().cloned().collect();
    let mut size = 0;
    while let Some(Rule { left, mut right }) = pending.pop() {
        let mut optional = (0..right.len()).filter(|&at| is_nullable(&right[at], &nullable));
        if let Some(cut) = optional.nth(MAX_NULLABLE) {
            let rest = right.split_off(cut);
            let helper = result.add_variable(start_name, VariableRole::Helper);
            nullable.push(rest.iter().all(|part| is_nullable(part, &nullable)));
            right.push(Part::Variable(helper));
            pending.push(Rule {
                left: helper,
                right: rest,
            });
        }
        for side in with_and_without_nullable(&right, &nullable) {
            if !side.is_empty() && side != [Part::Variable(left)] {
                size += side.len() + 1;
                result.add_rule(left, side);
            }
        }
        limits.check_grammar(size)?;
    }
    if nullable[grammar.start] {
        let is_on_a_right_side = result
            .rules
            .iter()
            .flat_map(Rule::variables)
            .any(|variable| variable == grammar.start);
        if is_on_a_right_side {
            result.start = result.add_variable(&format!("{start_name}0"), VariableRole::Node);
            result.add_rule(result.start, vec![Part::Variable(grammar.start)]);
        }
        result.add_rule(result.start, Vec::new());
    }
    let rules = std::mem::take(&mut result.rules);
    Ok(result.with_rules(rules))
}

fn is_nullable(part: &Part, nullable: &IdVec<VariableId, bool>) -> bool {
    part.variable().is_some_and(|variable| nullable[variable])
}

/// A copy of `side` for each way to leave out some of its nullable variables. The whole is first.
fn with_and_without_nullable(side: &[Part], nullable: &IdVec<VariableId, bool>) -> Vec<Vec<Part>> {
    // The copies grow from their ends, so they are held backwards until they are complete.
    let mut copies = vec![Vec::new()];
    for part in side.iter().rev() {
        let without = if is_nullable(part, nullable) {
            copies.clone()
        } else {
            Vec::new()
        };
        for copy in &mut copies {
            copy.push(part.clone());
        }
        copies.extend(without);
    }
    for copy in &mut copies {
        copy.reverse();
    }
    copies
}

/// Each variable takes the other rules of all that it derives by unit rules, cycles included.
pub fn remove_unit_rules(grammar: &Cfg, limits: Limits) -> Result<Cfg, TooLarge> {
    let mut units = IdVec::filled(Vec::new(), grammar.variables.len());
    let mut others = IdVec::filled(Vec::new(), grammar.variables.len());
    for rule in &grammar.rules {
        match rule.right[..] {
            [Part::Variable(next)] => units[rule.left].push(next),
            _ => others[rule.left].push(&rule.right),
        }
    }
    let mut rules = Vec::new();
    let mut size = 0;
    for left in grammar.variables.ids() {
        // A search costs time for every variable of the grammar, so it is made only where needed.
        let chain_set = if units[left].is_empty() {
            vec![left]
        } else {
            graph::postorder(&units, [left])
        };
        size += chain_set.len();
        for variable in chain_set.into_iter().rev() {
            for &right in &others[variable] {
                size += right.len();
                rules.push(Rule {
                    left,
                    right: right.clone(),
                });
            }
        }
        limits.check_grammar(size)?;
    }
    Ok(grammar.with_rules(rules))
}

/// The grammar without ε-rules, unit rules and useless variables.
pub fn proper(grammar: &Cfg, limits: Limits) -> Result<Cfg, TooLarge> {
    let epsilon_free = remove_epsilon_rules(&grammar.remove_useless(), limits)?;
    Ok(remove_unit_rules(&epsilon_free, limits)?.remove_useless())
}
