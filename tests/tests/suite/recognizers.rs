//! `fn … -> bool`, compiled in every variant and compared with the oracle.

use dfagen_core::{Options, Spec};
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::corpus;
use dfagen_tests::inputs::Inputs;
use dfagen_tests::random::{self, Patterns, Rng};

fn with_derived_inputs(mut case: Case, rng: &mut Rng) -> Case {
    let mut inputs = Inputs::new(&case.model, rng);
    case.add(inputs.transitions(600));
    case.add((0..100).map(|_| inputs.word(12)));
    case.add((0..20).map(|_| inputs.word(70)));
    case.add_long(inputs.runs(3));
    case.add_long([300, 300, 1000, 3000, 3000, 20_000, 20_000].map(|length| inputs.word(length)));
    case
}

fn check_random(count: usize, pattern: fn(&mut Patterns) -> String) {
    let mut rng = random::rng();
    let mut cases = Vec::new();
    while cases.len() < random::scaled(count) {
        let mut patterns = Patterns::new(&mut rng);
        let spec = format!(
            "pub fn t({}) -> bool = {};",
            patterns.input_type(),
            pattern(&mut patterns)
        );
        // Tiny automata show little and huge ones compile slowly. The corpus has both.
        let states = Spec::parse(&spec)
            .unwrap()
            .language(&Options::new())
            .unwrap()
            .minimal()
            .state_count();
        if (3..150).contains(&states) {
            cases.push(with_derived_inputs(Case::new(spec), &mut rng));
        }
    }
    cases.chunks(40).for_each(compiled::check);
}

#[test]
fn corpus() {
    let mut rng = random::rng();
    let mut entries = corpus::entries("full");
    // `limits` has this one, which may be refused.
    entries.retain(|entry| !entry.spec.contains("{1,256}u{1,1024}"));
    let cases: Vec<_> = entries
        .iter()
        .map(|entry| with_derived_inputs(Case::from_corpus(entry), &mut rng))
        .collect();
    compiled::check(&cases);
}

#[test]
fn random_regexes() {
    check_random(20, |patterns| format!("{:?}", patterns.regex(4)));
}

#[test]
fn random_automata() {
    check_random(10, Patterns::automaton);
}

#[test]
fn random_fixed_lengths() {
    check_random(10, |patterns| format!("{:?}", patterns.fixed_length()));
}

#[test]
fn random_loops() {
    check_random(12, |patterns| format!("{:?}", patterns.loops()));
}

#[test]
fn a_word_list_too_large_for_jumps_or_a_dense_table() {
    let mut rng = random::rng();
    let mut patterns = Patterns::new(&mut rng);
    let letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789éß€";
    let words: Vec<_> = (0..400).map(|_| patterns.word(letters, 2..18)).collect();
    let mut case = Case::new(format!("pub fn t(&str) -> bool = {:?};", words.join("|")));
    case.add(Inputs::new(&case.model, &mut rng).transitions(3000));
    case.add(words.into_iter().map(String::into_bytes));
    compiled::check(&[case]);
}

#[test]
fn every_character_gets_its_class() {
    let regex = r"(\p{Lu}a|\p{Ll}b|\pNc|[\pL--\p{Lu}--\p{Ll}]d|[\PL&&\PN]e)*";
    let mut case = Case::new(format!("pub fn t(&str) -> bool = {regex:?};"));
    let mut text = String::new();
    for (class, letter) in [
        (r"\p{Lu}", 'a'),
        (r"\p{Ll}", 'b'),
        (r"\pN", 'c'),
        (r"[\p{Lt}\p{Lm}\p{Lo}]", 'd'),
        (r"[^\pL\pN]", 'e'),
    ] {
        let hir = regex_syntax::parse(class).unwrap();
        let regex_syntax::hir::HirKind::Class(regex_syntax::hir::Class::Unicode(class)) =
            hir.kind()
        else {
            panic!()
        };
        text.extend(
            class
                .iter()
                .flat_map(|range| range.start()..=range.end())
                .flat_map(|c| [c, letter]),
        );
    }
    assert_eq!(text.chars().count(), 2 * ('\0'..=char::MAX).count());
    case.runs.push(compiled::Run {
        input: text.into(),
        answer: Some(vec![1]),
    });
    compiled::check(&[case]);
}

#[test]
fn a_million_characters_run_on_a_small_stack() {
    let cases = [("k+!", "k"), ("(k|é!)+!", "é!k"), (r"(\w+ )*!", "né ")].map(|(regex, unit)| {
        let mut case = Case::new(format!("pub fn t(&str) -> bool = {regex:?};"));
        let run = unit.repeat(1_000_000 / unit.chars().count());
        case.add([format!("{run}!").into(), run.into()]);
        case
    });
    compiled::check(&cases);
}
