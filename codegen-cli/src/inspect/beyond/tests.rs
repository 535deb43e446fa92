//! Both kinds of table, run by the code that the output embeds, on random grammars.

use super::recognize::{Progress, Recognizer};
use crate::passes::first_follow::FirstFollow;
use crate::passes::samples::{all_words, grammars, words};
use dfagen_backend::plan::grammar::{Method, Parser};
use dfagen_theory::{Domain, Limits, Pattern};
use proptest::prelude::*;

proptest! {
    #![proptest_config(ProptestConfig::with_cases(4 * ProptestConfig::default().cases))]

    #[test]
    fn a_recognizer_accepts_the_derived_words(grammar in grammars(), stem in prop::sample::select(all_words())) {
        let limits = Limits::default();
        let (recognizer, expected) = (Recognizer::of_grammar(&grammar, limits)?, words(&grammar));
        let read = |word: &[_]| {
            let mut progress = recognizer.start();
            word.iter().for_each(|&symbol| recognizer.step(&mut progress, symbol));
            progress
        };
        for word in all_words() {
            prop_assert_eq!(recognizer.verdict(&read(&word)), expected.contains(&word).into(), "{:?}", word);
        }
        let longer = Pattern::sequence([Pattern::word(stem.clone()), Pattern::any().star()]).to_dfa(Domain::Text, limits)?;
        prop_assert!(stem.is_empty() || matches!(read(&stem), Progress::Dead) == crate::passes::decide::is_empty(&grammar.intersection(&longer, limits)?));
    }

    #[test]
    fn an_ll1_grammar_is_predictive(grammar in grammars()) {
        let useful = grammar.remove_useless();
        let is_predictive = matches!(Parser::new(&grammar, Limits::default())?.method, Method::Predictive(_));
        prop_assert!(is_predictive || !FirstFollow::new(&useful).conflicts(&useful, 1).is_empty());
    }
}
