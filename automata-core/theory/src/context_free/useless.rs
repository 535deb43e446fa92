//! Which variables derive a word, the empty word, or anything that the start needs.
//!
//! Each rule counts the variables that it still waits for, so the cost is linear.

use super::{Cfg, Part, Rule};
use crate::grammar::VariableId;
use crate::graph::{self, Successors};
use crate::id::IdVec;

impl Cfg {
    /// The variables that derive a word by `usable` rules alone.
    pub fn deriving(&self, usable: &dyn Fn(&Rule) -> bool) -> IdVec<VariableId, bool> {
        let mut waiting = IdVec::filled(Vec::new(), self.variables.len());
        let mut missing = vec![0usize; self.rules.len()];
        let mut ready = Vec::new();
        for (index, rule) in self
            .rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| usable(rule))
        {
            for variable in rule.variables() {
                waiting[variable].push(index);
                missing[index] += 1;
            }
            ready.extend((missing[index] == 0).then_some(rule.left));
        }
        let mut found = IdVec::filled(false, self.variables.len());
        while let Some(variable) = ready.pop() {
            found[variable] = true;
            for index in std::mem::take(&mut waiting[variable]) {
                missing[index] -= 1;
                ready.extend((missing[index] == 0).then_some(self.rules[index].left));
            }
        }
        found
    }

    pub fn productive(&self) -> IdVec<VariableId, bool> {
        self.deriving(&|rule| !has_empty_terminal(rule))
    }

    /// For each variable, those on its right sides.
    pub fn uses(&self) -> Successors<VariableId> {
        let mut uses = IdVec::filled(Vec::new(), self.variables.len());
        for rule in &self.rules {
            uses[rule.left].extend(rule.variables());
        }
        uses
    }

    /// For each recursive variable, a number that it shares with just those that it both leads to
    /// and is reached from.
    pub fn cycle_of_each_variable(&self) -> IdVec<VariableId, Option<usize>> {
        let mut cycle_of = IdVec::filled(None, self.variables.len());
        for (index, members) in graph::cycles(&self.uses()).iter().enumerate() {
            for &member in members {
                cycle_of[member] = Some(index);
            }
        }
        cycle_of
    }

    /// The rules that can take part in deriving a word, and the variables that the start reaches by
    /// them.
    pub fn useful(&self) -> (Self, IdVec<VariableId, bool>) {
        let productive = self.productive();
        let is_productive = |rule: &&Rule| {
            !has_empty_terminal(rule) && rule.variables().all(|next| productive[next])
        };
        let mut grammar =
            self.with_rules(self.rules.iter().filter(is_productive).cloned().collect());
        let mut reached = IdVec::filled(false, self.variables.len());
        graph::postorder(&grammar.uses(), [self.start])
            .into_iter()
            .for_each(|variable| reached[variable] = true);
        grammar.rules.retain(|rule| reached[rule.left]);
        (grammar, reached)
    }

    /// Drops every variable that is in no derivation of a word, except the start, which comes
    /// first.
    pub fn remove_useless(&self) -> Self {
        let (grammar, reached) = self.useful();
        let mut trimmed = Self::new(self.domain);
        let mut number = IdVec::filled(VariableId(0), self.variables.len());
        let others = self
            .variables
            .ids()
            .filter(|&variable| reached[variable] && variable != self.start);
        for variable in [self.start].into_iter().chain(others) {
            number[variable] = trimmed.variables.push(self.variables[variable].clone());
        }
        trimmed.rules = grammar
            .rules
            .iter()
            .map(|rule| rule.renamed(&number))
            .collect();
        trimmed
    }
}

fn has_empty_terminal(rule: &Rule) -> bool {
    rule.right
        .iter()
        .any(|part| matches!(part, Part::Terminal(set) if set.ranges().is_empty()))
}

impl Rule {
    pub(super) fn renamed(&self, number: &IdVec<VariableId, VariableId>) -> Self {
        let part = |part: &Part| {
            part.variable()
                .map_or_else(|| part.clone(), |old| Part::Variable(number[old]))
        };
        Self {
            left: number[self.left],
            right: self.right.iter().map(part).collect(),
        }
    }
}
