//! Each pass against the words that a random grammar derives, found without any of the passes.

use crate::passes::parse_tree::{self, ParseTree, TreeNode};
use crate::passes::samples::{LONGEST, all_words, grammars, words};
use crate::passes::{decide, left_recursion, normal_forms, simplify};
use dfagen_theory::context_free::{Cfg, Part, Rule, VariableRole};
use dfagen_theory::id::Id;
use dfagen_theory::{Domain, Limits, Pattern, Symbol, SymbolSet, TooLarge, graph};
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// Whether each rule is `allowed`, or is ε for a start that is on no right side.
fn has_form(grammar: &Cfg, allowed: impl Fn(&[Part]) -> bool) -> bool {
    let mut on_the_right = grammar.rules.iter().flat_map(Rule::variables);
    let start_is_free = on_the_right.all(|variable| variable != grammar.start);
    grammar.rules.iter().all(|rule| match rule.right[..] {
        [] => rule.left == grammar.start && start_is_free,
        _ => allowed(&rule.right),
    })
}

/// Some passes can grow a grammar exponentially. A rare refusal is right, and proptest fails if
/// there are many.
fn reject(error: TooLarge) -> TestCaseError {
    TestCaseError::reject(error.to_string())
}

fn is_chomsky(side: &[Part]) -> bool {
    matches!(
        side,
        [Part::Terminal(_)] | [Part::Variable(_), Part::Variable(_)]
    )
}

fn is_greibach(side: &[Part]) -> bool {
    side[0].variable().is_none() && side[1..].iter().all(|part| part.variable().is_some())
}

/// The number of parse trees of `word`, up to 2. Counts only grow, so this is a least fixed point.
fn count_trees(grammar: &Cfg, word: &[Symbol]) -> usize {
    let positions = word.len() + 1;
    // The counts are held by variable, start and end.
    let zeros = vec![vec![vec![0; positions]; positions]; grammar.variables.len()];
    let mut known = zeros.clone();
    loop {
        let trees_of = |part: &Part, from: usize, to: usize| match part {
            Part::Terminal(set) => usize::from(to == from + 1 && set.contains(word[from])),
            Part::Variable(variable) => known[variable.index()][from][to],
        };
        let mut next = zeros.clone();
        for rule in &grammar.rules {
            for (from, counts) in next[rule.left.index()].iter_mut().enumerate() {
                // For each end, the number of ways in which the parts so far reach it.
                let mut ways = vec![0; positions];
                ways[from] = 1;
                for part in &rule.right {
                    let ways_to = |to| {
                        (0..=to)
                            .map(|middle| ways[middle] * trees_of(part, middle, to))
                            .sum()
                    };
                    ways = (0..positions).map(ways_to).collect();
                }
                for (count, more) in counts.iter_mut().zip(ways) {
                    *count = 2.min(*count + more);
                }
            }
        }
        if next == known {
            return known[grammar.start.index()][0][word.len()];
        }
        known = next;
    }
}

/// Whether each inner node of `tree` has the children of some rule.
fn is_derivation(tree: &ParseTree, grammar: &Cfg, word: &[Symbol]) -> bool {
    let fits = |(part, &child): (&Part, &usize)| {
        let TreeNode {
            variable, range, ..
        } = &tree.nodes[child];
        match part {
            Part::Variable(wanted) => *variable == Some(*wanted),
            Part::Terminal(set) => variable.is_none() && set.contains(word[range.start]),
        }
    };
    tree.nodes
        .iter()
        .zip(tree.children())
        .all(|(node, children)| {
            let is_applied = |rule: &Rule| {
                Some(rule.left) == node.variable
                    && rule.right.len() == children.len()
                    && rule.right.iter().zip(&children).all(fits)
            };
            node.variable.is_none() || grammar.rules.iter().any(is_applied)
        })
}

fn assert_pumps(tree: &ParseTree, grammar: &Cfg, word: &[Symbol]) {
    let Some((outer, inner)) = tree.pumping_split() else {
        return;
    };
    assert!(outer.len() > inner.len());
    for times in [0, 2] {
        let pumped = [
            &word[..outer.start],
            &word[outer.start..inner.start].repeat(times),
            &word[inner.clone()],
            &word[inner.end..outer.end].repeat(times),
            &word[outer.end..],
        ];
        assert!(count_trees(grammar, &pumped.concat()) > 0);
    }
}

proptest! {
    #[test]
    fn simplifications_keep_the_language(grammar in grammars()) {
        let limits = Limits::default();
        let useful = grammar.remove_useless();
        let epsilon_free = simplify::remove_epsilon_rules(&grammar, limits)?;
        let unit_free = simplify::remove_unit_rules(&grammar, limits)?;
        let right_recursive = left_recursion::remove(&grammar, limits).map_err(reject)?;
        prop_assert!(useful.productive().iter().skip(1).all(|&is_productive| is_productive));
        prop_assert!(has_form(&epsilon_free, |_| true));
        prop_assert!(!unit_free.rules.iter().any(simplify::is_unit));
        prop_assert!(left_recursion::variables(&right_recursive).is_empty());
        let expected = words(&grammar);
        for result in [useful, epsilon_free, unit_free, right_recursive] {
            prop_assert_eq!(&words(&result), &expected);
        }
    }

    #[test]
    fn normal_forms_keep_the_language(grammar in grammars()) {
        let expected = words(&grammar);
        let chomsky = normal_forms::chomsky(&grammar, Limits::default())?;
        prop_assert!(has_form(&chomsky, is_chomsky));
        prop_assert_eq!(&words(&chomsky), &expected);
        let greibach = normal_forms::greibach(&grammar, Limits::default()).map_err(reject)?;
        prop_assert!(has_form(&greibach, is_greibach));
        prop_assert_eq!(&words(&greibach), &expected);
    }

    #[test]
    fn an_intersection_has_the_words_of_both(
        grammar in grammars(),
        regex in select(&["a*b*", "(ab|b)*a?", "[ab]*aa", "(..)*", "c"][..]),
    ) {
        let limits = Limits::default();
        let dfa = Pattern::regex(regex, Domain::Text)?.to_dfa(Domain::Text, limits)?;
        let mut expected = words(&grammar);
        expected.retain(|word| dfa.accepts(word.iter().copied()));
        prop_assert_eq!(words(&grammar.intersection(&dfa, limits)?), expected);
    }

    #[test]
    fn decisions_agree_with_the_words(grammar in grammars()) {
        let limits = Limits::default();
        let shortest = decide::shortest_word(&grammar, limits)?;
        prop_assert_eq!(shortest.is_none(), decide::is_empty(&grammar));
        let length = shortest.as_ref().map(Vec::len).filter(|&length| length <= LONGEST);
        prop_assert_eq!(length, words(&grammar).iter().map(Vec::len).min());
        if let Some(word) = shortest {
            prop_assert!(!parse_tree::trees(&grammar, &word, limits)?.is_empty());
        }
        // In Chomsky normal form, every cycle makes the word longer.
        let cycles = graph::cycles(&normal_forms::chomsky(&grammar, limits)?.uses());
        prop_assert_eq!(decide::is_finite(&grammar), cycles.is_empty());
    }

    #[test]
    fn trees_are_derivations_and_can_be_pumped(
        grammar in grammars(),
        any_word in select(all_words()),
        pick in any::<Index>(),
    ) {
        let derived = Vec::from_iter(words(&grammar));
        let derived_word = (!derived.is_empty()).then(|| pick.get(&derived));
        for word in [&any_word].into_iter().chain(derived_word) {
            let trees = parse_tree::trees(&grammar, word, Limits::default())?;
            prop_assert_eq!(trees.len(), count_trees(&grammar, word));
            for tree in &trees {
                prop_assert!(is_derivation(tree, &grammar, word));
                assert_pumps(tree, &grammar, word);
            }
        }
    }
}

#[test]
fn a_rule_with_many_nullable_variables_stays_small() {
    let mut grammar = Cfg::never(Domain::Text);
    let mut side = Vec::new();
    for index in 0..60 {
        let variable = grammar.add_variable("A", VariableRole::Node);
        let letter = if index <= 56 { 'a' } else { 'b' };
        let terminal = Part::Terminal(SymbolSet::range(letter, letter));
        grammar.add_rule(variable, vec![terminal]);
        grammar.add_rule(variable, Vec::new());
        side.push(Part::Variable(variable));
    }
    grammar.add_rule(grammar.start, side);
    let result = simplify::remove_epsilon_rules(&grammar, Limits::default()).unwrap();
    assert!(result.rules.len() < 2000);
    assert_eq!(words(&result), words(&grammar));
}
