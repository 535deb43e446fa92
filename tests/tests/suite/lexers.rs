//! Lexers, compiled in every variant and called in every way, against the oracle.

use dfagen_core::{Options, Spec};
use dfagen_tests::compiled::{self, Case, Run};
use dfagen_tests::corpus::{self, Entry};
use dfagen_tests::inputs::{self, Inputs};
use dfagen_tests::oracle::Question;
use dfagen_tests::random::{self, Patterns, Rng, Style};
use std::collections::BTreeSet;

fn add_derived_inputs(case: &mut Case, rng: &mut Rng) {
    let mut inputs = Inputs::new(&case.model, rng);
    let transitions = inputs.transitions(300);
    // Once more in the middle of a long input, where other code is at work than near the ends.
    let joined = transitions.join(&b' ');
    case.add(transitions);
    case.add((0..30).map(|_| inputs.text(5)));
    case.add((0..8).map(|_| inputs.text(60)));
    case.add([inputs.text(600)]);
    case.add_long(inputs.runs(1));
    case.add_long([
        joined,
        inputs.text(2500),
        inputs.patchwork(2500),
        inputs.patchwork(9000),
    ]);
}

/// The sample repeated, as it is and damaged, and cut so that tokens fall at every offset.
fn add_sample(case: &mut Case, sample: &str, rng: &mut Rng) {
    let mut inputs = Inputs::new(&case.model, rng);
    let text = sample.repeat(6000 / sample.len() + 1);
    let sevenths = (0..=sample.len()).step_by(7);
    case.add(sevenths.filter_map(|end| Some(sample.get(end.saturating_sub(40)..end)?.into())));
    case.add([text.clone().into(), inputs.mutate(text.as_bytes(), 40)]);
    case.add_long(
        (0..random::scaled(4)).map(|round| inputs.mutate(text.as_bytes(), 1 << (2 * (round % 4)))),
    );
    let cuts =
        (0..random::scaled(8)).map(|_| (rng.usize(..sample.len()), rng.usize(sample.len()..3000)));
    case.add_long(cuts.filter_map(|(start, end)| Some(text.get(start..end)?.into())));
}

fn check_corpus(is_chosen: fn(&Entry) -> bool) {
    let mut rng = random::rng();
    let entries = ["lex", "hooked"].into_iter().flat_map(corpus::entries);
    let entries = entries.filter(|entry| {
        entry.error.is_none() && !entry.about.contains("keywords:") && is_chosen(entry)
    });
    let cases = entries.map(|entry| {
        let mut case = Case::from_corpus(&entry);
        case.in_every_variant = entry.about == "C";
        add_derived_inputs(&mut case, &mut rng);
        entry
            .sample
            .iter()
            .for_each(|sample| add_sample(&mut case, sample, &mut rng));
        case
    });
    compiled::check(&cases.collect::<Vec<_>>());
}

fn check_random(count: usize, style: Style) {
    let mut rng = random::rng();
    let mut cases = Vec::new();
    for _ in 0..random::scaled(count) {
        let mut case = random::lexer(style, &mut rng);
        add_derived_inputs(&mut case, &mut rng);
        cases.push(case);
    }
    cases.chunks(count).for_each(compiled::check);
}

#[test]
fn traps_and_features() {
    check_corpus(|entry| entry.sample.is_none());
}

#[test]
fn real_languages() {
    check_corpus(|entry| entry.sample.is_some());
}

#[test]
fn random_rules() {
    check_random(3, Style::Tangled);
}

#[test]
fn random_guards_and_anchors() {
    check_random(3, Style::Guarded);
}

#[test]
fn random_modes() {
    check_random(2, Style::Modal);
}

#[test]
fn random_languages() {
    check_random(3, Style::Language);
}

#[test]
fn random_hooks() {
    check_random(2, Style::Hooked);
}

#[test]
fn random_guards_that_look_back() {
    check_random(3, Style::LookingBack);
}

#[test]
fn random_actions_and_empty_matches() {
    check_random(3, Style::Steered);
}

#[test]
fn random_long_errors() {
    check_random(2, Style::LongErrors);
}

/// Every other lexer is minimal.
#[test]
fn values_of_the_corpus_and_of_random_rules() {
    let mut rng = random::rng();
    let entries = ["lex", "hooked"].into_iter().flat_map(corpus::entries);
    let entries = entries.filter(|entry| entry.about.starts_with("values"));
    let mut cases: Vec<_> = entries.map(|entry| Case::from_corpus(&entry)).collect();
    cases.extend((0..random::scaled(4)).map(|_| random::lexer(Style::Valued, &mut rng)));
    let mut asked = Vec::new();
    for case in cases {
        let mut case = case.asked_for(Question::Values);
        add_derived_inputs(&mut case, &mut rng);
        if asked.len() % 2 == 1 {
            case.spec = crate::size::as_minimal(&case.spec);
        }
        asked.push(case);
    }
    asked.chunks(8).for_each(compiled::check);
}

#[test]
fn minimal_lexers_give_the_same_tokens() {
    let mut rng = random::rng();
    let mut cases = Vec::from(["C", "JSON"].map(|about| Case::from_corpus(&corpus::entry(about))));
    for _ in 0..random::scaled(1) {
        let styles = [Style::Tangled, Style::Guarded, Style::Modal, Style::Hooked];
        cases.extend(styles.map(|style| random::lexer(style, &mut rng)));
        let styles = [Style::LookingBack, Style::Steered, Style::LongErrors];
        cases.extend(styles.map(|style| random::lexer(style, &mut rng)));
    }
    for case in &mut cases {
        add_derived_inputs(case, &mut rng);
        case.spec = crate::size::as_minimal(&case.spec);
    }
    for batch in cases.chunks(8) {
        compiled::check_only(batch, &["lex", "lex_reader"]);
    }
}

/// Lanes take larger windows when debug assertions are off, so this needs inputs of many KiB.
#[test]
fn long_inputs_in_the_code_for_release() {
    let mut rng = random::rng();
    let c = corpus::entry("C");
    let code = Spec::parse(&c.spec)
        .unwrap()
        .generate(&Options::new())
        .unwrap();
    assert!(compiled::summary(&code).contains("lanes"));
    let mut cases = vec![Case::from_corpus(&c)];
    add_sample(&mut cases[0], c.sample.as_ref().unwrap(), &mut rng);
    cases.extend([Style::Modal, Style::Hooked].map(|style| random::lexer(style, &mut rng)));
    for case in &mut cases {
        let mut inputs = Inputs::new(&case.model, &mut rng);
        case.add([inputs.text(2500)]);
        case.add_long((0..random::scaled(12)).map(|_| inputs.patchwork(rng.usize(1500..40_000))));
    }
    compiled::check_as_released(&cases, &["lex", "lex_into", "lex_chunks"]);
}

/// What a keyword's hash or its comparison could overlook: one symbol, the case, or the length.
#[test]
fn words_that_are_nearly_keywords() {
    let mut rng = random::rng();
    let mut hashed = 0;
    let keyword = regex::Regex::new(r#"\w = "(\w{2,})"[,;]"#).unwrap();
    let entries = corpus::entries("lex")
        .into_iter()
        .filter(|entry| entry.about.contains("keywords"));
    let cases = entries.map(|entry| {
        let keywords = keyword
            .captures_iter(&entry.spec)
            .map(|found| found[1].to_string());
        let mut words: Vec<_> = keywords
            .flat_map(|word| inputs::near_misses(&word))
            .collect();
        let code = Spec::parse(&entry.spec)
            .unwrap()
            .generate(&Options::new())
            .unwrap();
        hashed += usize::from(compiled::summary(&code).contains("keyword hash"));
        let mut case = Case::from_corpus(&entry);
        rng.shuffle(&mut words);
        words.truncate(1200 * random::scaled(1));
        // Alone, a word is too near the end for a load of several bytes at once.
        case.add(
            words
                .iter()
                .map(|word| word.clone().into())
                .chain([words.join(" ").into()]),
        );
        case
    });
    compiled::check_only(&cases.collect::<Vec<_>>(), &["lex", "lex_into"]);
    assert!(
        hashed >= 4,
        "only {hashed} of the lexers hash their keywords"
    );
}

/// More kinds than a byte can number, and more states than jumps or lanes take.
#[test]
fn hundreds_of_kinds() {
    let mut rng = random::rng();
    let mut patterns = Patterns::new(&mut rng);
    let words: BTreeSet<_> = (0..330)
        .map(|_| patterns.word("abcdefghijklmnopqrstuvwxyz_", 2..20))
        .collect();
    let rules: Vec<_> = words
        .iter()
        .enumerate()
        .map(|(kind, word)| format!("K{kind} = {word:?}"))
        .collect();
    let mut words: Vec<_> = words.into_iter().collect();
    words.extend(inputs::near_misses(&words[300]));
    rng.shuffle(&mut words);
    let cases = ["", r#"token Name = "[a-z_]+";"#].map(|host| {
        let mut case = Case::new(format!(
            "pub lexer t(&str) {{ skip ' '; literal {}; {host} }}",
            rules.join(", ")
        ));
        case.add([words.join(" ").into(), words.concat().into()]);
        case
    });
    compiled::check_only(&cases, &["lex", "lex_into", "lex_spanned"]);
}

/// A failed scan can be in any of a thousand states, which the lexer must remember without a heap.
#[test]
fn many_ways_to_fail_late_on_a_small_stack() {
    let mut rng = random::rng();
    let mut case = Case::new(r#"pub lexer t(&str) { token Long = "[ab]*a[ab]{9}!"; skip 'b'; }"#);
    let mut patterns = Patterns::new(&mut rng);
    case.add(
        [
            patterns.word("ab", 200..300),
            patterns.word("aaaaaaaaaabbbbbbbbbb!", 200..300),
        ]
        .map(String::into_bytes),
    );
    compiled::check_only(&[case], &["lex", "lex_into", "lex_chunks"]);
}

/// On the way to a loop, only as many failed scans can be under way as the way is long.
#[test]
fn a_long_list_before_a_loop_keeps_the_lexer_small() {
    let mut rng = random::rng();
    let mut patterns = Patterns::new(&mut rng);
    let words: Vec<_> = (0..600)
        .map(|_| patterns.word("abcdefghij", 9..10))
        .collect();
    let mut case = Case::new(format!(
        "pub lexer t(&str) {{ token Call = {:?} ' '* '('; }}",
        words.join("|")
    ));
    case.add([format!("{} ({}{}", words[0], words[1], " ".repeat(200)).into()]);
    compiled::check_only(&[case], &["lex_spanned"]);
}

#[test]
fn traps_that_must_be_refused() {
    let entries = corpus::entries("lex");
    let refused: Vec<_> = entries
        .iter()
        .filter_map(|entry| Some((&entry.spec, entry.error.as_ref()?)))
        .collect();
    assert_eq!(refused.len(), 2);
    for (spec, gist) in refused {
        let error = Spec::parse(spec)
            .and_then(|spec| spec.generate(&Options::new()))
            .unwrap_err();
        let [problem] = error.problems() else {
            panic!("{error}")
        };
        let said = format!("{} {}", problem.message(), problem.help().unwrap());
        let mut key_words = gist.split([' ', ':']).filter(|word| {
            word.starts_with(char::is_uppercase) || ["empty", "never"].contains(word)
        });
        assert!(key_words.all(|word| said.contains(word)), "{gist}\n{error}");
    }
}

#[test]
fn a_huge_token_and_a_million_skips_run_on_a_small_stack() {
    const MILLION: usize = 1_000_000;
    let mut case =
        Case::new(r##"pub lexer t(&str) { skip r"#.*\n"; token Text = r"'([^'\\]|\\.)*'"; }"##);
    case.runs.push(Run {
        input: format!("'{}'", r"é\'".repeat(MILLION / 3)).into(),
        answer: Some(vec![0, 0, MILLION / 3 * 4 + 2]),
    });
    case.runs.push(Run {
        input: ("#\n".repeat(MILLION) + "''").into(),
        answer: Some(vec![0, 2 * MILLION, 2 * MILLION + 2]),
    });
    compiled::check_only(&[case], &["lex", "lex_into"]);
}
