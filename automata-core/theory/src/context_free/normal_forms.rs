//! The normal forms of Chomsky and of Greibach. In both, a start that is on no right side may
//! derive the empty word.

use super::left_recursion::substitute;
use super::{Cfg, Part, Role};
use crate::graph;
use crate::{Limits, SymbolSet, TooLarge};
use std::collections::HashMap;

impl Cfg {
    /// Every rule is `A → BC` or `A → a`.
    pub fn chomsky(&self, limits: Limits) -> Result<Self, TooLarge> {
        let mut grammar = self.proper(limits)?.name_terminals(0);
        let mut pairs = HashMap::new();
        for index in 0..grammar.rules.len() {
            while let length @ 3.. = grammar.rules[index].right.len() {
                let pair = grammar.rules[index].right.split_off(length - 2);
                let name = format!("X{}", pairs.len() + 1);
                let variable = *pairs.entry(pair).or_insert_with_key(|pair| {
                    let variable = grammar.add_variable(&name, Role::Node);
                    grammar.add_rule(variable, pair.clone());
                    variable
                });
                grammar.rules[index].right.push(Part::Variable(variable));
            }
        }
        Ok(grammar)
    }

    /// Every rule is one terminal and then only variables.
    pub fn greibach(&self, limits: Limits) -> Result<Self, TooLarge> {
        let grammar = self.remove_left_recursion(limits)?.proper(limits)?;
        let (mut sides, mut size) = (grammar.sides(), 0);
        for variable in graph::postorder(&grammar.left_corners(), grammar.variables.ids()) {
            sides[variable] = substitute(&sides, variable, &|_| true, &mut size, limits)?;
        }
        Ok(grammar
            .with_sides(&sides)
            .remove_useless()
            .name_terminals(1))
    }

    /// Puts a variable for each terminal that is not alone in its rule, except among the first
    /// `kept` parts.
    fn name_terminals(mut self, kept: usize) -> Self {
        let mut variables = HashMap::new();
        let mut rules = std::mem::take(&mut self.rules);
        for part in rules
            .iter_mut()
            .filter(|rule| rule.right.len() > 1)
            .flat_map(|rule| &mut rule.right[kept..])
        {
            if let Part::Terminal(set) = part {
                *part = Part::Variable(*variables.entry(set.clone()).or_insert_with_key(|set| {
                    let variable = self.add_variable(&name_of(set), Role::Node);
                    self.add_rule(variable, vec![Part::Terminal(set.clone())]);
                    variable
                }));
            }
        }
        rules.append(&mut self.rules);
        Self { rules, ..self }
    }
}

fn name_of(set: &SymbolSet) -> String {
    let only = set
        .iter()
        .next()
        .filter(|_| set.len() == 1)
        .and_then(|symbol| char::from_u32(symbol.0));
    only.filter(char::is_ascii_alphanumeric)
        .map_or("T".into(), |c| format!("T_{c}"))
}
