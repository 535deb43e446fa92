//! Each pass against the words that a random grammar derives, found without any of the passes.

use super::samples::{LONGEST, Words, all_words, grammars, words};
use super::{Cfg, Part, Role};
use crate::id::Id;
use crate::{Domain, Limits, Pattern, Symbol, SymbolSet};
use proptest::prelude::*;

/// Whether each rule is `allowed`, or is ε for a start that is on no right side.
fn has_form(grammar: &Cfg, allowed: impl Fn(&[Part]) -> bool) -> bool {
    let start_is_free = grammar
        .rules
        .iter()
        .flat_map(super::Rule::variables)
        .all(|variable| variable != grammar.start);
    grammar.rules.iter().all(|rule| {
        if rule.right.is_empty() {
            rule.left == grammar.start && start_is_free
        } else {
            allowed(&rule.right)
        }
    })
}

/// The number of parse trees of `word`, up to 2. Counts only grow, so this too is a least fixed
/// point.
fn count_trees(grammar: &Cfg, word: &[Symbol]) -> usize {
    let ends = word.len() + 1;
    let mut known = vec![vec![vec![0; ends]; ends]; grammar.variables.len()];
    loop {
        let mut next = vec![vec![vec![0; ends]; ends]; grammar.variables.len()];
        for (rule, from) in grammar
            .rules
            .iter()
            .flat_map(|rule| (0..ends).map(move |from| (rule, from)))
        {
            let ways = rule.right.iter().fold(
                (0..ends).map(|at| usize::from(at == from)).collect(),
                |ways: Vec<_>, part| {
                    let of_part = |from: usize, to| match part {
                        Part::Terminal(set) => {
                            usize::from(to == from + 1 && set.contains(word[from]))
                        }
                        Part::Variable(variable) => known[variable.index()][from][to],
                    };
                    (0..ends)
                        .map(|to| {
                            (0..=to)
                                .map(|middle| ways[middle] * of_part(middle, to))
                                .sum()
                        })
                        .collect()
                },
            );
            next[rule.left.index()][from]
                .iter_mut()
                .zip(ways)
                .for_each(|(count, more)| *count = 2.min(*count + more));
        }
        if next == known {
            return known[grammar.start.index()][0][word.len()];
        }
        known = next;
    }
}

proptest! {
    #[test]
    fn simplifications_keep_the_language(grammar in grammars()) {
        let (limits, expected) = (Limits::default(), words(&grammar));
        let useful = grammar.remove_useless();
        let epsilon_free = grammar.remove_epsilon_rules(limits)?;
        let unit_free = grammar.remove_unit_rules(limits)?;
        let straightened = grammar.remove_left_recursion(limits)?;
        prop_assert!(useful.productive().iter().skip(1).all(|&is_productive| is_productive));
        prop_assert!(has_form(&epsilon_free, |_| true));
        prop_assert!(!unit_free.rules.iter().any(super::Rule::is_unit));
        prop_assert!(straightened.left_recursive().is_empty());
        for result in [useful, epsilon_free, unit_free, straightened] {
            prop_assert_eq!(&words(&result), &expected);
        }
    }

    #[test]
    fn normal_forms_keep_the_language(grammar in grammars()) {
        let (limits, expected) = (Limits::default(), words(&grammar));
        let chomsky = grammar.chomsky(limits)?;
        prop_assert!(has_form(&chomsky, |side| matches!(side, [Part::Terminal(_)] | [Part::Variable(_), Part::Variable(_)])));
        prop_assert_eq!(&words(&chomsky), &expected);
        let greibach = grammar.greibach(limits)?;
        prop_assert!(has_form(&greibach, |side| side[0].variable().is_none() && side[1..].iter().all(|part| part.variable().is_some())));
        prop_assert_eq!(&words(&greibach), &expected);
    }

    #[test]
    fn an_intersection_has_the_words_of_both(grammar in grammars(), regex in prop::sample::select(&["a*b*", "(ab|b)*a?", "[ab]*aa", "(..)*", "c"][..])) {
        let dfa = Pattern::regex(regex, Domain::Text)?.to_dfa(Domain::Text, Limits::default())?;
        let expected: Words = words(&grammar).into_iter().filter(|word| dfa.accepts(word.iter().copied())).collect();
        prop_assert_eq!(words(&grammar.intersection(&dfa, Limits::default())?), expected);
    }

    #[test]
    fn queries_agree_with_the_words(grammar in grammars()) {
        let limits = Limits::default();
        let (shortest, expected) = (grammar.shortest_word(limits)?, words(&grammar));
        prop_assert_eq!(shortest.is_none(), grammar.is_empty());
        let length = shortest.as_ref().map(|word| word.symbols().len()).filter(|&length| length <= LONGEST);
        prop_assert_eq!(length, expected.iter().map(Vec::len).min());
        prop_assert!(shortest.is_none_or(|word| !grammar.trees(word.symbols(), limits).unwrap().is_empty()));
        // In Chomsky form every cycle grows.
        prop_assert_eq!(grammar.is_finite(), crate::graph::cycles(&grammar.chomsky(limits)?.uses()).is_empty());
    }

    #[test]
    fn trees_are_derivations_and_can_be_pumped(grammar in grammars(), word in prop::sample::select(all_words()), pick in any::<prop::sample::Index>()) {
        let (limits, derived) = (Limits::default(), Vec::from_iter(words(&grammar)));
        for word in [&word].into_iter().chain((!derived.is_empty()).then(|| pick.get(&derived))) {
            let trees = grammar.trees(word, limits)?;
            prop_assert_eq!(trees.len(), count_trees(&grammar, word));
            for tree in &trees {
                for (node, children) in tree.0.iter().zip(tree.children()).filter(|(node, _)| node.variable.is_some()) {
                    let fits = |(part, &child): (&Part, &usize)| match part {
                        Part::Variable(variable) => tree.0[child].variable == Some(*variable),
                        Part::Terminal(set) => tree.0[child].variable.is_none() && set.contains(word[tree.0[child].range.start]),
                    };
                    let is_used = |rule: &super::Rule| Some(rule.left) == node.variable && rule.right.len() == children.len() && rule.right.iter().zip(&children).all(fits);
                    prop_assert!(grammar.rules.iter().any(is_used));
                }
                let Some((outer, inner)) = tree.pumping_split() else { continue };
                prop_assert!(outer.len() > inner.len());
                for times in [0, 2] {
                    let (v, x) = (word[outer.start..inner.start].repeat(times), word[inner.end..outer.end].repeat(times));
                    let pumped = [&word[..outer.start], &v, &word[inner.clone()], &x, &word[outer.end..]].concat();
                    prop_assert!(count_trees(&grammar, &pumped) > 0);
                }
            }
        }
    }
}

#[test]
fn a_rule_with_many_nullable_variables_stays_small() {
    let mut grammar = Cfg::never(Domain::Text);
    let optional: Vec<_> = (0..60)
        .map(|_| grammar.add_variable("A", Role::Node))
        .collect();
    grammar.add_rule(
        grammar.start,
        optional
            .iter()
            .map(|&variable| Part::Variable(variable))
            .collect(),
    );
    for (index, variable) in optional.into_iter().enumerate() {
        let letter = ['a', 'b'][usize::from(index > 56)];
        grammar.add_rule(
            variable,
            vec![Part::Terminal(SymbolSet::range(letter, letter))],
        );
        grammar.add_rule(variable, Vec::new());
    }
    let result = grammar.remove_epsilon_rules(Limits::default()).unwrap();
    assert!(result.rules.len() < 2000);
    assert_eq!(words(&result), words(&grammar));
}
