//! FIRST and FOLLOW, as least fixed points, and the conflicts that keep a grammar from being LL(1).

use super::{Cfg, Part};
use crate::SymbolSet;
use crate::grammar::VariableId;
use crate::id::IdVec;

/// The symbols that can come next.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Next {
    pub symbols: SymbolSet,
    /// Whether none need come: ε in a FIRST set, and the end of the input in a FOLLOW set.
    pub nothing: bool,
}

impl Next {
    /// Gives whether that changed anything.
    fn add(&mut self, other: &Self) -> bool {
        let symbols =
            SymbolSet::from_ranges([self.symbols.ranges(), other.symbols.ranges()].concat());
        let union = Self {
            symbols,
            nothing: self.nothing || other.nothing,
        };
        std::mem::replace(self, union) != *self
    }

    /// What can come next where `after` follows this.
    fn then(mut self, after: &Self) -> Self {
        if std::mem::take(&mut self.nothing) {
            self.add(after);
        }
        self
    }
}

pub struct Lookahead {
    pub first: IdVec<VariableId, Next>,
    pub follow: IdVec<VariableId, Next>,
}

/// Two right sides of one variable that the next symbol does not choose between.
pub struct Conflict<'a> {
    pub variable: VariableId,
    pub sides: [&'a [Part]; 2],
    pub on: Next,
}

impl Lookahead {
    pub fn new(grammar: &Cfg) -> Self {
        let empty = IdVec::filled(Next::default(), grammar.variables.len());
        let nothing = Next {
            nothing: true,
            ..Next::default()
        };
        let mut sets = Self {
            first: empty.clone(),
            follow: empty,
        };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for rule in grammar.rules.iter().rev() {
                let first = sets.before(&rule.right, &nothing);
                changed |= sets.first[rule.left].add(&first);
            }
        }
        sets.follow[grammar.start] = nothing;
        changed = true;
        while std::mem::take(&mut changed) {
            for rule in &grammar.rules {
                let mut next = sets.follow[rule.left].clone();
                for part in rule.right.iter().rev() {
                    changed |= part
                        .variable()
                        .is_some_and(|variable| sets.follow[variable].add(&next));
                    next = sets.before(std::slice::from_ref(part), &next);
                }
            }
        }
        sets
    }

    /// What can come first in `parts` and then `after`.
    fn before(&self, parts: &[Part], after: &Next) -> Next {
        parts
            .iter()
            .rev()
            .fold(after.clone(), |next, part| match part {
                Part::Terminal(set) => Next {
                    symbols: set.clone(),
                    nothing: false,
                },
                Part::Variable(variable) => self.first[*variable].clone().then(&next),
            })
    }

    /// The first `most` conflicts. With none, a grammar without useless variables is LL(1).
    pub fn conflicts<'a>(&self, grammar: &'a Cfg, most: usize) -> Vec<Conflict<'a>> {
        let mut conflicts = Vec::new();
        for (variable, sides) in grammar.choices().entries() {
            let predicted: Vec<_> = sides
                .iter()
                .map(|side| self.before(side, &self.follow[variable]))
                .collect();
            for (later, b) in predicted.iter().enumerate() {
                for (earlier, a) in predicted[..later].iter().enumerate() {
                    let on = Next {
                        symbols: a.symbols.intersection(&b.symbols),
                        nothing: a.nothing && b.nothing,
                    };
                    if on != Next::default() {
                        conflicts.push(Conflict {
                            variable,
                            sides: [sides[earlier], sides[later]],
                            on,
                        });
                    }
                    if conflicts.len() == most {
                        return conflicts;
                    }
                }
            }
        }
        conflicts
    }
}
