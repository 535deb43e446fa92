//! Removal of left recursion, by Paull's method.
//!
//! The variables of a cycle are taken in order. Where an earlier one leads a rule, its right sides
//! are substituted for it. Then `A → Aα | β` becomes `A → βA'` and `A' → αA' | ε`. The result can
//! be exponentially larger.

use super::simplify;
use dfagen_theory::context_free::{Cfg, Part, Rule, VariableRole};
use dfagen_theory::grammar::VariableId;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::IdVec;
use dfagen_theory::{Limits, TooLarge};

/// For each variable, those that can lead one of its right sides.
pub(super) fn left_corners(grammar: &Cfg) -> Successors<VariableId> {
    let nullable = simplify::nullable(grammar);
    let mut corners = IdVec::filled(Vec::new(), grammar.variables.len());
    for rule in &grammar.rules {
        for variable in rule.right.iter().map_while(Part::variable) {
            corners[rule.left].push(variable);
            if !nullable[variable] {
                break;
            }
        }
    }
    corners
}

/// The left-recursive variables, in order.
pub fn variables(grammar: &Cfg) -> Vec<VariableId> {
    let mut variables = graph::cycles(&left_corners(grammar)).concat();
    variables.sort_unstable();
    variables
}

pub fn remove(grammar: &Cfg, limits: Limits) -> Result<Cfg, TooLarge> {
    // The method is sure to succeed only on a proper grammar. It is first tried on the grammar as
    // it is, since the result then looks more like what the user wrote.
    match paull(&grammar.remove_useless(), limits) {
        Ok(result) if variables(&result).is_empty() => Ok(result),
        _ => paull(&simplify::proper(grammar, limits)?, limits),
    }
}

fn paull(grammar: &Cfg, limits: Limits) -> Result<Cfg, TooLarge> {
    let mut rewriter = Rewriter::new(grammar, limits);
    for mut cycle in graph::cycles(&left_corners(grammar)) {
        cycle.sort_unstable();
        for (index, &variable) in cycle.iter().enumerate() {
            for &earlier in &cycle[..index] {
                rewriter.substitute(variable, |leading| leading == earlier)?;
            }
            rewriter.remove_direct_recursion(variable);
        }
    }
    Ok(rewriter.finish())
}

/// A grammar whose rules are being rewritten, one variable at a time.
pub(super) struct Rewriter {
    /// It holds the variables only. The rules are in `sides`.
    grammar: Cfg,
    sides: IdVec<VariableId, Vec<Vec<Part>>>,
    /// How many parts all substitutions have written.
    size: usize,
    limits: Limits,
}

impl Rewriter {
    pub fn new(grammar: &Cfg, limits: Limits) -> Self {
        let mut sides = IdVec::filled(Vec::new(), grammar.variables.len());
        for rule in &grammar.rules {
            sides[rule.left].push(rule.right.clone());
        }
        Self {
            grammar: grammar.with_rules(Vec::new()),
            sides,
            size: 0,
            limits,
        }
    }

    /// Where a `wanted` variable leads a rule of `left`, replaces it by each of its right sides.
    pub fn substitute(
        &mut self,
        left: VariableId,
        wanted: impl Fn(VariableId) -> bool,
    ) -> Result<(), TooLarge> {
        let mut result = Vec::new();
        for side in &self.sides[left] {
            match side.first() {
                Some(&Part::Variable(leading)) if wanted(leading) => {
                    for head in &self.sides[leading] {
                        self.size += head.len() + side.len();
                        self.limits.check_grammar(self.size)?;
                        result.push([head, &side[1..]].concat());
                    }
                }
                _ => result.push(side.clone()),
            }
        }
        self.sides[left] = result;
        Ok(())
    }

    /// Turns `A → Aα | β` into `A → βA'` and `A' → αA' | ε`. A rule `A → A` is dropped.
    fn remove_direct_recursion(&mut self, variable: VariableId) {
        let mut alphas = Vec::new();
        let mut betas = Vec::new();
        for side in std::mem::take(&mut self.sides[variable]) {
            if side.first() != Some(&Part::Variable(variable)) {
                betas.push(side);
            } else if side.len() > 1 {
                alphas.push(side[1..].to_vec());
            }
        }
        if !alphas.is_empty() {
            let name = format!("{}'", self.grammar.variables[variable].name);
            let primed = self.grammar.add_variable(&name, VariableRole::Node);
            for side in alphas.iter_mut().chain(&mut betas) {
                side.push(Part::Variable(primed));
            }
            alphas.push(Vec::new());
            self.sides.push(alphas);
        }
        self.sides[variable] = betas;
    }

    /// The new grammar, without the variables that have become useless.
    pub fn finish(self) -> Cfg {
        let mut rules = Vec::new();
        for (left, sides) in self.sides.entries() {
            rules.extend(sides.iter().cloned().map(|right| Rule { left, right }));
        }
        self.grammar.with_rules(rules).remove_useless()
    }
}
