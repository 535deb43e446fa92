//! Context-free grammars over sets of symbols, and the passes on them.
//!
//! A terminal is one symbol out of a set. One that is written as a longer pattern becomes the rules
//! of its DFA, so no pass has to know of patterns.

mod closure;
pub mod forest;
pub mod network;
mod useless;

use super::alphabet::Alphabet;
use super::grammar::{self, VariableId};
use super::id::{IdVec, distinct};
use super::symbol::{Domain, SymbolSet};

pub type Part = grammar::Part<SymbolSet>;
pub type Rule = grammar::Rule<SymbolSet>;

/// A context-free grammar.
#[derive(Clone, Debug)]
pub struct Cfg {
    pub domain: Domain,
    pub variables: IdVec<VariableId, Variable>,
    pub start: VariableId,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// Two variables may share a name. Whatever shows a grammar makes the names distinct.
    pub name: String,
    pub role: VariableRole,
}

/// How a variable shows in a parse tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum VariableRole {
    /// It is a node, with a child for each part of its rule.
    Node,
    /// It stands for a regular pattern, so all that it derives is one leaf.
    Leaf,
    /// It only serves a construction, so its children take its place.
    Helper,
}

impl Part {
    pub fn variable(&self) -> Option<VariableId> {
        if let Self::Variable(variable) = self {
            Some(*variable)
        } else {
            None
        }
    }
}

impl Rule {
    pub fn variables(&self) -> impl Iterator<Item = VariableId> {
        self.right.iter().filter_map(Part::variable)
    }
}

impl Cfg {
    /// A grammar that is yet to be given its variables. The first of them is the start.
    pub fn new(domain: Domain) -> Self {
        Self {
            domain,
            variables: IdVec::new(),
            start: VariableId(0),
            rules: Vec::new(),
        }
    }

    /// The grammar of no word.
    pub fn never(domain: Domain) -> Self {
        let mut grammar = Self::new(domain);
        grammar.add_variable("S", VariableRole::Node);
        grammar
    }

    pub fn add_variable(&mut self, name: &str, role: VariableRole) -> VariableId {
        self.variables.push(Variable {
            name: name.into(),
            role,
        })
    }

    pub fn add_rule(&mut self, left: VariableId, right: Vec<Part>) {
        self.rules.push(Rule { left, right });
    }

    /// The same variables with other rules, each of them once.
    pub fn with_rules(&self, rules: Vec<Rule>) -> Self {
        Self {
            domain: self.domain,
            variables: self.variables.clone(),
            start: self.start,
            rules: distinct(rules),
        }
    }

    /// The right sides of each variable.
    pub fn choices(&self) -> IdVec<VariableId, Vec<&[Part]>> {
        let mut choices = IdVec::filled(Vec::new(), self.variables.len());
        for rule in &self.rules {
            choices[rule.left].push(rule.right.as_slice());
        }
        choices
    }

    /// The distinct terminals, in order of first appearance.
    pub fn terminals(&self) -> Vec<&SymbolSet> {
        let mut terminals = Vec::new();
        for rule in &self.rules {
            for part in &rule.right {
                if let Part::Terminal(set) = part {
                    terminals.push(set);
                }
            }
        }
        distinct(terminals)
    }

    pub fn alphabet(&self) -> Alphabet {
        Alphabet::new(self.domain, &self.terminals())
    }
}
