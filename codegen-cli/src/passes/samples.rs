//! Random grammars for tests, and the words that they derive.

use dfagen_theory::context_free::{Cfg, Part, VariableRole};
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::IdVec;
use dfagen_theory::{Domain, Symbol, SymbolSet};
use proptest::prelude::*;
use std::collections::BTreeSet;

pub const LONGEST: usize = 5;
pub type WordSet = BTreeSet<Vec<Symbol>>;

/// Grammars over `a` and `b`, rich in ε-rules, unit cycles, left recursion and useless variables.
pub fn grammars() -> impl Strategy<Value = Cfg> {
    let rule = (0..4u32, prop::collection::vec(0..9u32, 0..4));
    (1..=4u32, prop::collection::vec(rule, 1..9)).prop_map(|(count, rules)| {
        let mut grammar = Cfg::new(Domain::Text);
        for name in &["S", "A", "B", "C"][..count as usize] {
            grammar.add_variable(name, VariableRole::Node);
        }
        let part = |&code: &u32| match code {
            0..4 => Part::Variable(VariableId(code % count)),
            4 | 5 => Part::Terminal(SymbolSet::range('a', 'a')),
            6 | 7 => Part::Terminal(SymbolSet::range('b', 'b')),
            _ => Part::Terminal(SymbolSet::range('a', 'b')),
        };
        for (left, right) in &rules {
            grammar.add_rule(VariableId(left % count), right.iter().map(part).collect());
        }
        grammar.with_rules(grammar.rules.clone())
    })
}

/// The words of up to `LONGEST` symbols, as a least fixed point.
pub fn words(grammar: &Cfg) -> WordSet {
    let mut known = IdVec::<VariableId, _>::filled(WordSet::new(), grammar.variables.len());
    loop {
        let before = known.clone();
        for rule in &grammar.rules {
            let mut derived = WordSet::from([Vec::new()]);
            for part in &rule.right {
                let ends = match part {
                    Part::Terminal(set) => &set.iter().map(|symbol| vec![symbol]).collect(),
                    Part::Variable(variable) => &known[*variable],
                };
                derived = concatenation(&derived, ends);
            }
            known[rule.left].extend(derived);
        }
        if known == before {
            return known[grammar.start].clone();
        }
    }
}

fn concatenation(stems: &WordSet, ends: &WordSet) -> WordSet {
    let mut words = WordSet::new();
    for stem in stems {
        let fitting = ends.iter().filter(|end| stem.len() + end.len() <= LONGEST);
        words.extend(fitting.map(|end| [&stem[..], end].concat()));
    }
    words
}

/// Every word over `a` and `b` of up to `LONGEST` symbols.
pub fn all_words() -> Vec<Vec<Symbol>> {
    let word = |length, bits: u32| {
        (0..length)
            .map(|at| Symbol::from(['a', 'b'][(bits >> at & 1) as usize]))
            .collect()
    };
    (0..=LONGEST)
        .flat_map(|length| (0..1 << length).map(move |bits| word(length, bits)))
        .collect()
}
