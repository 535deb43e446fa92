//! What the closure properties are built from: one grammar inside another, a regular language
//! inside a grammar, reversal, and the intersection with a DFA.

use super::forest::{Forest, PopStep};
use super::{Cfg, Part, Variable, VariableRole};
use crate::grammar::VariableId;
use crate::id::{Id, IdVec, Numbering};
use crate::pattern::Operator;
use crate::{Dfa, Limits, MinimalDfa, Pattern, StateId, SymbolSet, TooLarge};

impl Pattern {
    /// Each symbol as a set, if the pattern is plainly one word. Most terminals are, and need no
    /// DFA.
    #[doc(hidden)]
    pub fn as_word(&self) -> Option<Vec<SymbolSet>> {
        let Operator::Word(word) = self.shape() else {
            return None;
        };
        let mut sets = Vec::new();
        for &symbol in word {
            sets.push(SymbolSet::range(symbol, symbol));
        }
        Some(sets)
    }
}

impl MinimalDfa {
    /// The labels along each path to acceptance, if there are no more than `most` paths.
    #[doc(hidden)]
    pub fn paths(&self, most: usize) -> Option<Vec<Vec<SymbolSet>>> {
        if !self.is_finite() {
            return None;
        }
        let mut paths = Vec::new();
        let mut path = Vec::new();
        // Each entry is an edge to follow: how long the path is before it, its label, its target.
        let mut pending = vec![(0, None, self.start())];
        while let Some((length, label, state)) = pending.pop() {
            path.truncate(length);
            path.extend(label);
            if self.is_accepting(state) {
                paths.push(path.clone());
            }
            if paths.len() > most {
                return None;
            }
            for (set, to) in self.edges(state).into_iter().rev() {
                pending.push((path.len(), Some(set), to));
            }
        }
        Some(paths)
    }
}

impl Cfg {
    /// Adds the variables and rules of `other`, and gives its start.
    pub fn embed(&mut self, other: &Self) -> VariableId {
        let mut new_id = IdVec::new();
        for variable in other.variables.iter() {
            new_id.push(self.variables.push(variable.clone()));
        }
        for rule in &other.rules {
            self.rules.push(rule.renumbered(&new_id));
        }
        new_id[other.start]
    }

    /// Parts that derive the words of `dfa`, each in one way. The variables that this adds are all
    /// called `name`.
    pub fn embed_regular(&mut self, dfa: &MinimalDfa, name: &str) -> Vec<Part> {
        if let Some(path) = dfa.paths(1).and_then(|mut paths| paths.pop()) {
            return path.into_iter().map(Part::Terminal).collect();
        }
        // A state with no way on needs no variable: the rules that lead to it just end.
        let mut variables: IdVec<StateId, _> = IdVec::new();
        for state in dfa.states() {
            let goes_on = state == dfa.start() || !dfa.transitions[state].is_empty();
            variables.push(goes_on.then(|| self.add_variable(name, VariableRole::Leaf)));
        }
        for state in dfa.states() {
            let Some(left) = variables[state] else {
                continue;
            };
            for (set, to) in dfa.edges(state) {
                let mut right = vec![Part::Terminal(set)];
                right.extend(variables[to].map(Part::Variable));
                self.add_rule(left, right);
            }
            if dfa.is_accepting(state) {
                self.add_rule(left, Vec::new());
            }
        }
        Vec::from_iter(variables[dfa.start()].map(Part::Variable))
    }

    /// The grammar of the words backwards.
    pub fn reverse(mut self) -> Self {
        for rule in &mut self.rules {
            rule.right.reverse();
        }
        self
    }

    /// The words that `dfa` accepts too, after Bar-Hillel: a variable for each old one and each two
    /// states that its words lead between.
    pub fn intersection(&self, dfa: &Dfa, limits: Limits) -> Result<Self, TooLarge> {
        let edges: Vec<_> = dfa.states().map(|state| dfa.edges(state)).collect();
        let read = |state: usize, terminal: &SymbolSet| {
            edges[state]
                .iter()
                .map(|(set, to)| (set.intersection(terminal), to.index()))
                .collect()
        };
        let forest = self.forest(&read, limits)?;
        let variable = |from, symbol, to| match self.variables.get(symbol) {
            Some(Variable { name, role }) => Variable {
                name: format!("{name},{from},{to}"),
                role: *role,
            },
            None => Variable {
                name: "T".into(),
                role: VariableRole::Helper,
            },
        };
        let accepts = |end| dfa.is_accepting(StateId::new(end));
        Ok(forest.to_grammar(self.domain, &accepts, &variable))
    }

    /// The derivations of the words that an automaton reads from its state 0. `read` gives its
    /// edges from a state on a terminal. The forest's stack symbols are the variables, and then the
    /// terminals.
    pub fn forest(&self, read: &EdgesOnTerminal, limits: Limits) -> Result<Forest, TooLarge> {
        let variable_count = self.variables.len();
        let mut terminals: Numbering<usize, &SymbolSet> = Numbering::new();
        let mut sides: Vec<Vec<Vec<usize>>> = vec![Vec::new(); variable_count];
        for rule in &self.rules {
            let symbols = rule.right.iter().map(|part| match part {
                Part::Variable(variable) => variable.index(),
                Part::Terminal(set) => variable_count + terminals.id(set),
            });
            sides[rule.left.index()].push(symbols.collect());
        }
        // A variable on the stack is replaced by a right side. A terminal is matched with input.
        let steps = |state: usize, symbol: usize| {
            let mut steps = Vec::new();
            if let Some(sides) = sides.get(symbol) {
                for side in sides {
                    steps.push(PopStep {
                        push: side.clone(),
                        ..PopStep::to(state)
                    });
                }
            } else {
                for (set, to) in read(state, terminals.values[symbol - variable_count]) {
                    if !set.ranges().is_empty() {
                        steps.push(PopStep {
                            read: vec![set],
                            ..PopStep::to(to)
                        });
                    }
                }
            }
            steps
        };
        Forest::new(0, self.start.index(), &steps, limits)
    }
}

/// Given a state and a terminal, the edges that read symbols of that terminal, with their targets.
type EdgesOnTerminal<'a> = dyn Fn(usize, &SymbolSet) -> Vec<(SymbolSet, usize)> + 'a;
