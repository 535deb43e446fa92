//! The passes and the algebra, as properties of random patterns. Nothing here is compiled, so
//! these tests can afford many more patterns than the others.

use dfagen_core::automata::{Dfa, Domain, EpsilonNfa, Limits, MinimalDfa, Pattern};
use dfagen_core::{Language, Options, Spec};
use dfagen_tests::inputs::Inputs;
use dfagen_tests::oracle::Model;
use dfagen_tests::random::{self, Patterns};

fn symbols(domain: Domain, word: &[u8]) -> Vec<dfagen_core::automata::Symbol> {
    match domain {
        Domain::Text => domain.spell(str::from_utf8(word).unwrap()),
        _ => word.iter().map(|&byte| byte.into()).collect(),
    }
}

fn language(spec: &str) -> Language {
    Spec::parse(spec)
        .and_then(|spec| spec.language(&Options::new()))
        .unwrap_or_else(|error| panic!("{spec}\n{error}"))
}

/// Checks each stage against `is_right`, and the two minimizers against each other.
fn check_stages(spec: &str, patterns: &mut Patterns, is_right: impl Fn(&Model, &[u8]) -> bool) {
    let (language, model) = (language(spec), Model::new(spec));
    let mut inputs = Inputs::new(&model, &mut patterns.rng);
    let mut words = inputs.transitions(40);
    words.extend((0..20).map(|_| inputs.word(6)));
    // These owe nothing to the automaton, which might have lost a word.
    words.extend((0..30).map(|_| patterns.word("aab \n\ré0", 0..5).into()));
    for word in words {
        let symbols = symbols(model.domain, &word);
        let stages = [
            language.nfa().accepts(symbols.clone()),
            language.dfa().accepts(symbols.clone()),
            language.minimal().accepts(symbols),
        ];
        assert_eq!(
            stages,
            [is_right(&model, &word); 3],
            "{spec} on \"{}\"",
            word.escape_ascii()
        );
    }
    let by_rounds = language.dfa().minimize_by_rounds();
    assert_eq!(
        by_rounds.state_count(),
        language.minimal().state_count(),
        "{spec}"
    );
    assert_eq!(
        by_rounds.equivalence_counterexample(language.minimal(), Limits::default()),
        Ok(None),
        "{spec}"
    );
}

#[test]
fn regexes_mean_what_they_mean_in_regex() {
    let mut rng = random::rng();
    for _ in 0..random::scaled(250) {
        let mut patterns = Patterns {
            lazy: true,
            ..Patterns::new(&mut rng)
        };
        let text = patterns.regex(3);
        let regex = regex::bytes::Regex::new(&format!(r"\A(?:{text})\z")).unwrap();
        let spec = format!("fn t({}) -> bool = {text:?};", patterns.input_type());
        check_stages(&spec, &mut patterns, |_, word| regex.is_match(word));
    }
}

#[test]
fn operators_mean_what_their_definitions_say() {
    let mut rng = random::rng();
    for _ in 0..random::scaled(60) {
        let mut patterns = Patterns::new(&mut rng);
        let spec = format!(
            "fn t({}) -> bool = {};",
            patterns.input_type(),
            patterns.pattern(2)
        );
        check_stages(&spec, &mut patterns, |model, word| {
            model.answer(word) == [1]
        });
    }
}

/// Small automata over `a` and `b`, whose languages can be checked word by word.
mod algebra {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    const LONGEST: usize = 7;

    type Definition<'a> = &'a dyn Fn(&str) -> bool;

    /// For each state, whether it accepts and where `a` and `b` lead. It is partial, like ours.
    #[derive(Clone, Debug)]
    struct Table(Vec<(bool, [Option<usize>; 2])>);

    fn table(most_states: usize) -> impl Strategy<Value = Table> {
        let row = |states: usize| {
            (
                any::<bool>(),
                [0, 1].map(|_| proptest::option::weighted(0.8, 0..states)),
            )
        };
        (1..=most_states)
            .prop_flat_map(move |states| proptest::collection::vec(row(states), states))
            .prop_map(Table)
    }

    impl Table {
        fn accepts(&self, word: &str) -> bool {
            let end = word.bytes().try_fold(0, |state, letter| {
                self.0[state].1[usize::from(letter - b'a')]
            });
            end.is_some_and(|state| self.0[state].0)
        }

        fn dfa(&self) -> Dfa {
            let mut graph = dfagen_core::automata::Graph::new();
            let states: Vec<_> = (0..self.0.len())
                .map(|state| graph.add_state(&format!("q{state}")))
                .collect();
            graph.add_start(states[0]);
            for (&from, (accepts, targets)) in states.iter().zip(&self.0) {
                if *accepts {
                    graph.add_accepting(from);
                }
                for (letter, to) in ['a', 'b'].into_iter().zip(targets) {
                    to.iter()
                        .for_each(|&to| graph.add_edge(from, Pattern::word([letter]), states[to]));
                }
            }
            determinize(
                &Pattern::from(graph)
                    .thompson(Domain::Text, Limits::default())
                    .unwrap(),
            )
        }
    }

    fn determinize(nfa: &EpsilonNfa) -> Dfa {
        nfa.eliminate_epsilon(Limits::default())
            .unwrap()
            .determinize(Limits::default())
            .unwrap()
    }

    /// The shortest first.
    fn words() -> impl Iterator<Item = String> {
        let spell =
            |length: usize, bits: usize| (0..length).map(|at| ['a', 'b'][bits >> at & 1]).collect();
        (0..=LONGEST).flat_map(move |length| (0..1 << length).map(move |bits| spell(length, bits)))
    }

    fn in_star(table: &Table, word: &str) -> bool {
        word.is_empty()
            || (1..=word.len())
                .any(|cut| table.accepts(&word[..cut]) && in_star(table, &word[cut..]))
    }

    /// A third way to the minimal DFA, after Brzozowski.
    fn by_reversal(dfa: &Dfa) -> MinimalDfa {
        determinize(&determinize(&dfa.reverse()).reverse()).minimize()
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: random::scaled(100) as u32,
            rng_seed: RngSeed::Fixed(random::seed()),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn closure_properties(a in table(4), b in table(4)) {
            let (x, y, limits) = (a.dfa(), b.dfa(), Limits::default());
            let operations: [(Dfa, Definition); 7] = [
                (x.intersection(&y, limits)?, &|word| a.accepts(word) && b.accepts(word)),
                (x.union(&y, limits)?, &|word| a.accepts(word) || b.accepts(word)),
                (x.difference(&y, limits)?, &|word| a.accepts(word) && !b.accepts(word)),
                (x.complement(limits)?, &|word| !a.accepts(word)),
                (determinize(&x.reverse()), &|word| {
                    a.accepts(&word.chars().rev().collect::<String>())
                }),
                (determinize(&x.star()), &|word| in_star(&a, word)),
                (determinize(&x.concatenate(&y)), &|word| {
                    (0..=word.len()).any(|cut| a.accepts(&word[..cut]) && b.accepts(&word[cut..]))
                }),
            ];
            for word in words() {
                for (index, (dfa, holds)) in operations.iter().enumerate() {
                    let accepts = dfa.accepts(word.chars());
                    prop_assert_eq!(accepts, holds(&word), "operation {} on {:?}", index, word);
                }
            }
            prop_assert!(x.complement(limits)?.accepts("é".chars()));
        }

        /// With their dead states the two have at most eight, so they differ within six letters.
        #[test]
        fn counterexamples_are_right_and_shortest(a in table(3), b in table(3)) {
            let differ = |word: &String| a.accepts(word) != b.accepts(word);
            let found = a.dfa().equivalence_counterexample(&b.dfa(), Limits::default())?;
            let found = found.map(|word| word.to_text().unwrap());
            prop_assert!(found.iter().all(differ));
            let length = found.map(|word| word.len());
            prop_assert_eq!(length, words().find(differ).map(|word| word.len()));

            let escapes = |word: &String| a.accepts(word) && !b.accepts(word);
            let found = a.dfa().inclusion_counterexample(&b.dfa(), Limits::default())?;
            let found = found.map(|word| word.to_text().unwrap());
            prop_assert!(found.iter().all(escapes));
            let length = found.map(|word| word.len()).filter(|&length| length <= LONGEST);
            prop_assert_eq!(length, words().find(escapes).map(|word| word.len()));
        }

        /// By the pumping lemma, the language of n states is infinite if it has a word of
        /// n to 2n − 1 letters.
        #[test]
        fn emptiness_and_finiteness(a in table(4)) {
            let accepted = words().filter(|word| a.accepts(word));
            let lengths: Vec<_> = accepted.map(|word| word.len()).collect();
            let dfa = a.dfa();
            prop_assert_eq!(dfa.is_empty(), lengths.is_empty());
            let shortest = dfa.shortest_word().map(|word| word.symbols().len());
            prop_assert_eq!(shortest, lengths.first().copied());
            prop_assert_eq!(dfa.is_finite(), lengths.iter().all(|&length| length < a.0.len()));
        }

        #[test]
        fn the_minimizers_agree(a in table(12)) {
            let dfa = a.dfa();
            let fast = dfa.minimize();
            for other in [dfa.minimize_by_rounds(), by_reversal(&dfa)] {
                prop_assert_eq!(fast.state_count(), other.state_count());
            }
            prop_assert!(words().all(|word| fast.accepts(word.chars()) == a.accepts(&word)));
        }
    }
}
