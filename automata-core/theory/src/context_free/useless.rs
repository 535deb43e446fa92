//! Which variables derive a word, and which of those the start reaches. The others are useless.
//!
//! Each rule counts the variables that it still waits for, so the cost is linear.

use super::{Cfg, Part, Rule};
use crate::grammar::VariableId;
use crate::graph::{self, Successors};
use crate::id::IdVec;

impl Cfg {
    /// For each variable, whether it derives a word by `usable` rules alone.
    pub fn deriving(&self, usable: &dyn Fn(&Rule) -> bool) -> IdVec<VariableId, bool> {
        let mut waiting = IdVec::filled(Vec::new(), self.variables.len());
        let mut missing = vec![0usize; self.rules.len()];
        let mut ready = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            if !usable(rule) {
                continue;
            }
            for variable in rule.variables() {
                waiting[variable].push(index);
                missing[index] += 1;
            }
            if missing[index] == 0 {
                ready.push(rule.left);
            }
        }
        let mut found = IdVec::filled(false, self.variables.len());
        while let Some(variable) = ready.pop() {
            found[variable] = true;
            for index in std::mem::take(&mut waiting[variable]) {
                missing[index] -= 1;
                if missing[index] == 0 {
                    ready.push(self.rules[index].left);
                }
            }
        }
        found
    }

    /// For each variable, whether it derives any word.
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

    /// The grammar with only the rules that can take part in deriving a word, and for each variable
    /// whether the start reaches it by them.
    pub fn useful(&self) -> (Self, IdVec<VariableId, bool>) {
        let productive = self.productive();
        let mut rules = self.rules.clone();
        rules.retain(|rule| {
            !has_empty_terminal(rule) && rule.variables().all(|next| productive[next])
        });
        let mut grammar = self.with_rules(rules);
        let mut reached = IdVec::filled(false, self.variables.len());
        for variable in graph::postorder(&grammar.uses(), [self.start]) {
            reached[variable] = true;
        }
        grammar.rules.retain(|rule| reached[rule.left]);
        (grammar, reached)
    }

    /// Drops every variable that is in no derivation of a word, except the start, which comes
    /// first.
    pub fn remove_useless(&self) -> Self {
        let (useful, reached) = self.useful();
        let mut trimmed = Self::new(self.domain);
        let mut new_id = IdVec::filled(VariableId(0), self.variables.len());
        trimmed.variables.push(self.variables[self.start].clone());
        for variable in self.variables.ids() {
            if reached[variable] && variable != self.start {
                new_id[variable] = trimmed.variables.push(self.variables[variable].clone());
            }
        }
        for rule in &useful.rules {
            trimmed.rules.push(rule.renumbered(&new_id));
        }
        trimmed
    }
}

fn has_empty_terminal(rule: &Rule) -> bool {
    rule.right
        .iter()
        .any(|part| matches!(part, Part::Terminal(set) if set.ranges().is_empty()))
}

impl Rule {
    pub(super) fn renumbered(&self, new_id: &IdVec<VariableId, VariableId>) -> Self {
        let mut right = self.right.clone();
        for part in &mut right {
            if let Part::Variable(variable) = part {
                *variable = new_id[*variable];
            }
        }
        Self {
            left: new_id[self.left],
            right,
        }
    }
}
