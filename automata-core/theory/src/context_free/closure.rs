//! What the closure properties are built from: one grammar inside another, a regular language
//! inside a grammar, reversal, and the intersection with a DFA.

use super::forest::{Forest, Step};
use super::{Cfg, Part, Role, Variable};
use crate::grammar::VariableId;
use crate::id::{Id, IdVec, Numbering};
use crate::pattern::Shape;
use crate::{Dfa, Limits, MinimalDfa, Pattern, StateId, SymbolSet, TooLarge};

impl Pattern {
    /// Each symbol as a set, if the pattern is plainly one word. Most terminals are, and need no
    /// DFA.
    pub fn as_word(&self) -> Option<Vec<SymbolSet>> {
        let Shape::Word(word) = self.shape() else {
            return None;
        };
        Some(
            word.iter()
                .map(|&symbol| SymbolSet::range(symbol, symbol))
                .collect(),
        )
    }
}

impl MinimalDfa {
    /// The labels along each path to acceptance, if there are no more than `most` paths.
    pub fn paths(&self, most: usize) -> Option<Vec<Vec<SymbolSet>>> {
        if !self.is_finite() {
            return None;
        }
        let (mut paths, mut path) = (Vec::new(), Vec::new());
        let mut pending = vec![(0, None, self.start())];
        while let Some((length, label, state)) = pending.pop() {
            path.truncate(length);
            path.extend(label);
            paths.extend(self.is_accepting(state).then(|| path.clone()));
            if paths.len() > most {
                return None;
            }
            pending.extend(
                self.edges(state)
                    .into_iter()
                    .rev()
                    .map(|(set, to)| (path.len(), Some(set), to)),
            );
        }
        Some(paths)
    }
}

impl Cfg {
    /// Adds the variables and rules of `other`, and gives its start.
    pub fn embed(&mut self, other: &Self) -> VariableId {
        let number: IdVec<_, _> = other
            .variables
            .iter()
            .map(|variable| self.variables.push(variable.clone()))
            .collect();
        self.rules
            .extend(other.rules.iter().map(|rule| rule.renamed(&number)));
        number[other.start]
    }

    /// Parts that derive the words of `dfa`, each in one way. The variables that it takes are
    /// called `name`.
    pub fn embed_regular(&mut self, dfa: &MinimalDfa, name: &str) -> Vec<Part> {
        if let Some(path) = dfa.paths(1).and_then(|mut paths| paths.pop()) {
            return path.into_iter().map(Part::Terminal).collect();
        }
        let goes_on = |state| state == dfa.start() || !dfa.transitions[state].is_empty();
        let variables: IdVec<StateId, _> = dfa
            .states()
            .map(|state| goes_on(state).then(|| self.add_variable(name, Role::Leaf)))
            .collect();
        for (state, left) in variables
            .entries()
            .filter_map(|(state, left)| Some((state, (*left)?)))
        {
            for (set, to) in dfa.edges(state) {
                self.add_rule(
                    left,
                    [Part::Terminal(set)]
                        .into_iter()
                        .chain(variables[to].map(Part::Variable))
                        .collect(),
                );
            }
            if dfa.is_accepting(state) {
                self.add_rule(left, Vec::new());
            }
        }
        variables[dfa.start()]
            .map(Part::Variable)
            .into_iter()
            .collect()
    }

    pub fn reverse(mut self) -> Self {
        self.rules.iter_mut().for_each(|rule| rule.right.reverse());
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
                role: Role::Helper,
            },
        };
        Ok(forest.to_grammar(
            self.domain,
            &|end| dfa.is_accepting(StateId::new(end)),
            &variable,
        ))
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
                    steps.push(Step {
                        push: side.clone(),
                        ..Step::to(state)
                    });
                }
            } else {
                for (set, to) in read(state, terminals.values[symbol - variable_count]) {
                    if !set.ranges().is_empty() {
                        steps.push(Step {
                            read: vec![set],
                            ..Step::to(to)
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
