//! FIRST and FOLLOW, as least fixed points, and the conflicts that keep a grammar from being LL(1).

use dfagen_theory::SymbolSet;
use dfagen_theory::context_free::{Cfg, Part};
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::IdVec;

/// The symbols that can come next.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LookaheadSet {
    pub symbols: SymbolSet,
    /// Whether no symbol need come. That is ε in a FIRST set, and the end of the input in a FOLLOW
    /// set.
    pub may_end: bool,
}

impl LookaheadSet {
    fn only_the_end() -> Self {
        Self {
            may_end: true,
            ..Self::default()
        }
    }

    /// Adds the members of `other`, and tells whether any was new.
    fn add(&mut self, other: &Self) -> bool {
        let union = Self {
            symbols: SymbolSet::from_ranges(
                [self.symbols.ranges(), other.symbols.ranges()].concat(),
            ),
            may_end: self.may_end || other.may_end,
        };
        let has_grown = union != *self;
        *self = union;
        has_grown
    }

    fn intersection(&self, other: &Self) -> Self {
        Self {
            symbols: self.symbols.intersection(&other.symbols),
            may_end: self.may_end && other.may_end,
        }
    }
}

pub struct FirstFollow {
    pub first: IdVec<VariableId, LookaheadSet>,
    pub follow: IdVec<VariableId, LookaheadSet>,
}

/// Two right sides of one variable that the next symbol does not choose between.
pub struct LookaheadConflict<'a> {
    pub variable: VariableId,
    pub sides: [&'a [Part]; 2],
    /// What predicts both.
    pub on: LookaheadSet,
}

impl FirstFollow {
    pub fn new(grammar: &Cfg) -> Self {
        let empty = IdVec::filled(LookaheadSet::default(), grammar.variables.len());
        let mut sets = Self {
            first: empty.clone(),
            follow: empty,
        };
        while sets.grow_first(grammar) {}
        sets.follow[grammar.start] = LookaheadSet::only_the_end();
        while sets.grow_follow(grammar) {}
        sets
    }

    /// Makes one round over the rules, and tells whether a FIRST set grew.
    fn grow_first(&mut self, grammar: &Cfg) -> bool {
        let mut has_grown = false;
        for rule in grammar.rules.iter().rev() {
            let first = self.first_of(&rule.right, &LookaheadSet::only_the_end());
            has_grown |= self.first[rule.left].add(&first);
        }
        has_grown
    }

    /// Makes one round over the rules, and tells whether a FOLLOW set grew.
    fn grow_follow(&mut self, grammar: &Cfg) -> bool {
        let mut has_grown = false;
        for rule in &grammar.rules {
            let mut after = self.follow[rule.left].clone();
            for part in rule.right.iter().rev() {
                if let Part::Variable(variable) = *part {
                    has_grown |= self.follow[variable].add(&after);
                }
                after = self.first_of(std::slice::from_ref(part), &after);
            }
        }
        has_grown
    }

    /// What can come first where `parts` are followed by one of `after`.
    fn first_of(&self, parts: &[Part], after: &LookaheadSet) -> LookaheadSet {
        let mut result = LookaheadSet::default();
        for part in parts {
            let first = match part {
                Part::Terminal(set) => &LookaheadSet {
                    symbols: set.clone(),
                    may_end: false,
                },
                Part::Variable(variable) => &self.first[*variable],
            };
            result.add(first);
            result.may_end = false;
            if !first.may_end {
                return result;
            }
        }
        result.add(after);
        result
    }

    /// The first `most` conflicts.
    pub fn conflicts<'a>(&self, grammar: &'a Cfg, most: usize) -> Vec<LookaheadConflict<'a>> {
        let mut conflicts = Vec::new();
        for (variable, sides) in grammar.choices().entries() {
            let predictors: Vec<_> = sides
                .iter()
                .map(|side| self.first_of(side, &self.follow[variable]))
                .collect();
            for later in 0..sides.len() {
                for earlier in 0..later {
                    let on = predictors[earlier].intersection(&predictors[later]);
                    if on != LookaheadSet::default() {
                        let sides = [sides[earlier], sides[later]];
                        conflicts.push(LookaheadConflict {
                            variable,
                            sides,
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

/// Whether the useful part of `grammar` is LL(1).
pub fn is_ll1(grammar: &Cfg) -> bool {
    let useful = grammar.remove_useless();
    FirstFollow::new(&useful).conflicts(&useful, 1).is_empty()
}
