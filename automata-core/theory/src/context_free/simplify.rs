//! Removal of ε-rules and of unit rules. Each keeps the language, the empty word included.

use super::{Cfg, Part, Role, Rule};
use crate::graph;
use crate::id::IdVec;
use crate::{Limits, TooLarge};

/// A rule gets a copy for each subset of its nullable variables, so one with more is cut in two.
const MOST_NULLABLE: usize = 6;

impl Rule {
    pub fn is_unit(&self) -> bool {
        matches!(self.right[..], [Part::Variable(_)])
    }
}

impl Cfg {
    /// Afterwards only the start may have an ε-rule, and then it is on no right side.
    pub fn remove_epsilon_rules(&self, limits: Limits) -> Result<Self, TooLarge> {
        let mut nullable = self.nullable();
        let mut grammar = self.with_rules(Vec::new());
        let mut pending: Vec<_> = self.rules.iter().rev().cloned().collect();
        let mut size = 0;
        while let Some(Rule { left, mut right }) = pending.pop() {
            let is_optional =
                |part: &Part| part.variable().is_some_and(|variable| nullable[variable]);
            if let Some(cut) = (0..right.len())
                .filter(|&at| is_optional(&right[at]))
                .nth(MOST_NULLABLE)
            {
                let rest = right.split_off(cut);
                nullable.push(rest.iter().all(is_optional));
                let helper = grammar.add_variable(&self.variables[self.start].name, Role::Helper);
                right.push(Part::Variable(helper));
                pending.push(Rule {
                    left: helper,
                    right: rest,
                });
            }
            let mut sides = vec![Vec::new()];
            for part in right.iter().rev() {
                let without = if part.variable().is_some_and(|variable| nullable[variable]) {
                    sides.clone()
                } else {
                    Vec::new()
                };
                sides.iter_mut().for_each(|side| side.push(part.clone()));
                sides.extend(without);
            }
            for mut side in sides
                .into_iter()
                .filter(|side| !side.is_empty() && *side != [Part::Variable(left)])
            {
                side.reverse();
                size += side.len() + 1;
                grammar.add_rule(left, side);
            }
            limits.check_grammar(size)?;
        }
        if nullable[self.start] {
            if grammar
                .rules
                .iter()
                .flat_map(Rule::variables)
                .any(|variable| variable == self.start)
            {
                grammar.start = grammar
                    .add_variable(&format!("{}0", self.variables[self.start].name), Role::Node);
                grammar.add_rule(grammar.start, vec![Part::Variable(self.start)]);
            }
            grammar.add_rule(grammar.start, Vec::new());
        }
        Ok(grammar.with_rules(grammar.rules.clone()))
    }

    /// Each variable takes the other rules of all that it derives by unit rules, cycles included.
    pub fn remove_unit_rules(&self, limits: Limits) -> Result<Self, TooLarge> {
        let mut units = IdVec::filled(Vec::new(), self.variables.len());
        let mut others = IdVec::filled(Vec::new(), self.variables.len());
        for rule in &self.rules {
            match rule.right[..] {
                [Part::Variable(next)] => units[rule.left].push(next),
                _ => others[rule.left].push(&rule.right),
            }
        }
        let (mut rules, mut size) = (Vec::new(), 0);
        for left in self.variables.ids() {
            let reached = if units[left].is_empty() {
                vec![left]
            } else {
                graph::postorder(&units, [left])
            };
            size += reached.len();
            for &right in reached
                .into_iter()
                .rev()
                .flat_map(|variable| &others[variable])
            {
                size += right.len();
                rules.push(Rule {
                    left,
                    right: right.clone(),
                });
            }
            limits.check_grammar(size)?;
        }
        Ok(self.with_rules(rules))
    }

    /// The grammar without ε-rules, unit rules and useless variables.
    pub fn proper(&self, limits: Limits) -> Result<Self, TooLarge> {
        Ok(self
            .remove_useless()
            .remove_epsilon_rules(limits)?
            .remove_unit_rules(limits)?
            .remove_useless())
    }
}
