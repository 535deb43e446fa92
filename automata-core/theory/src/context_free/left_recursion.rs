//! Removal of left recursion, by Paull's method.
//!
//! The variables of a cycle are taken in order. Each has the earlier ones put in where they lead
//! its rules, and then `A → Aα | β` becomes `A → βA'` and `A' → αA' | ε`. The result can be
//! exponentially larger.

use super::{Cfg, Part, Role, Rule};
use crate::grammar::VariableId;
use crate::graph::{self, Successors};
use crate::id::IdVec;
use crate::{Limits, TooLarge};

/// The right sides of each variable.
pub(super) type Sides = IdVec<VariableId, Vec<Vec<Part>>>;

impl Cfg {
    /// For each variable, those that can lead one of its right sides.
    pub(super) fn left_corners(&self) -> Successors<VariableId> {
        let nullable = self.nullable();
        let mut corners = IdVec::filled(Vec::new(), self.variables.len());
        for rule in &self.rules {
            for variable in rule.right.iter().map_while(Part::variable) {
                corners[rule.left].push(variable);
                if !nullable[variable] {
                    break;
                }
            }
        }
        corners
    }

    pub fn left_recursive(&self) -> Vec<VariableId> {
        let mut variables = graph::cycles(&self.left_corners()).concat();
        variables.sort_unstable();
        variables
    }

    pub(super) fn sides(&self) -> Sides {
        self.choices()
            .iter()
            .map(|sides| sides.iter().map(|side| side.to_vec()).collect())
            .collect()
    }

    pub(super) fn with_sides(&self, sides: &Sides) -> Self {
        let rules = sides.entries().flat_map(|(left, sides)| {
            sides.iter().map(move |side| Rule {
                left,
                right: side.clone(),
            })
        });
        self.with_rules(rules.collect())
    }

    pub fn remove_left_recursion(&self, limits: Limits) -> Result<Self, TooLarge> {
        // The method is sure to succeed only on a proper grammar, but most keep their shape without
        // that.
        match self.remove_useless().paull(limits) {
            Ok(grammar) if grammar.left_recursive().is_empty() => Ok(grammar),
            _ => self.proper(limits)?.paull(limits),
        }
    }

    fn paull(&self, limits: Limits) -> Result<Self, TooLarge> {
        let (mut grammar, mut sides, mut size) = (self.with_rules(Vec::new()), self.sides(), 0);
        for mut cycle in graph::cycles(&self.left_corners()) {
            cycle.sort_unstable();
            for (index, &variable) in cycle.iter().enumerate() {
                for &earlier in &cycle[..index] {
                    sides[variable] = substitute(
                        &sides,
                        variable,
                        &|first| first == earlier,
                        &mut size,
                        limits,
                    )?;
                }
                let (mut loops, mut ends): (Vec<_>, Vec<_>) = sides[variable]
                    .drain(..)
                    .partition(|side| side.first() == Some(&Part::Variable(variable)));
                loops.retain(|side| side.len() > 1);
                if !loops.is_empty() {
                    let tail = grammar
                        .add_variable(&format!("{}'", self.variables[variable].name), Role::Node);
                    loops.iter_mut().for_each(|side| drop(side.remove(0)));
                    loops
                        .iter_mut()
                        .chain(&mut ends)
                        .for_each(|side| side.push(Part::Variable(tail)));
                    loops.push(Vec::new());
                    sides.push(loops);
                }
                sides[variable] = ends;
            }
        }
        Ok(grammar.with_sides(&sides).remove_useless())
    }
}

/// The right sides of `left`, with its own sides for each leading variable that is `wanted`.
pub(super) fn substitute(
    sides: &Sides,
    left: VariableId,
    wanted: &dyn Fn(VariableId) -> bool,
    size: &mut usize,
    limits: Limits,
) -> Result<Vec<Vec<Part>>, TooLarge> {
    let mut result = Vec::new();
    for side in &sides[left] {
        match side
            .first()
            .and_then(Part::variable)
            .filter(|&first| wanted(first))
        {
            None => result.push(side.clone()),
            Some(first) => {
                *size += sides[first]
                    .iter()
                    .map(|head| head.len() + side.len())
                    .sum::<usize>();
                limits.check_grammar(*size)?;
                result.extend(sides[first].iter().map(|head| [head, &side[1..]].concat()));
            }
        }
    }
    Ok(result)
}
