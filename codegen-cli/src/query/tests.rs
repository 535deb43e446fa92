//! Both kinds of parser, run by the code that the output embeds, on random grammars.

use super::Recognizer;
use crate::passes::samples::{all_words, grammars, words};
use crate::passes::{decide, first_follow};
use dfagen_theory::{Domain, Limits, Pattern};
use proptest::prelude::*;

proptest! {
    #![proptest_config(ProptestConfig::with_cases(4 * ProptestConfig::default().cases))]

    #[test]
    fn a_recognizer_accepts_the_derived_words_and_dies_when_none_can_follow(
        grammar in grammars(),
        prefix in prop::sample::select(all_words()),
    ) {
        let limits = Limits::default();
        let recognizer = Recognizer::of_grammar(&grammar, limits)?;
        let expected = words(&grammar);
        for word in all_words() {
            let (_, verdict) = recognizer.read(&word);
            prop_assert_eq!(verdict, expected.contains(&word).into(), "{:?}", word);
        }
        let with_prefix = Pattern::sequence([Pattern::word(prefix.clone()), Pattern::any().star()]);
        let with_prefix = with_prefix.to_dfa(Domain::Text, limits)?;
        let with_prefix = grammar.intersection(&with_prefix, limits)?;
        let (viable, _) = recognizer.read(&prefix);
        let has_died = viable < prefix.len();
        prop_assert!(prefix.is_empty() || has_died == decide::is_empty(&with_prefix));
    }

    #[test]
    fn an_ll1_grammar_is_predictive(grammar in grammars()) {
        let recognizer = Recognizer::of_grammar(&grammar, Limits::default())?;
        let is_predictive = matches!(recognizer, Recognizer::Predictive(..));
        prop_assert!(is_predictive || !first_follow::is_ll1(&grammar));
    }
}
