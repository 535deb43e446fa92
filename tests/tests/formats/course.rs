//! The classic course automata, whose answers were computed with `automata-lib`.

use crate::{Folder, course_file, course_folder};
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Deserialize)]
pub struct Expected {
    dfa_states: Option<u64>,
    minimal_states: u64,
    finite: bool,
    accept: Vec<String>,
    reject: Vec<String>,
}

pub fn cases() -> BTreeMap<String, Expected> {
    toml::from_str(&std::fs::read_to_string(course_folder().join("expected.toml")).unwrap())
        .unwrap()
}

#[test]
fn info_counts_the_states() {
    for (name, expected) in cases() {
        let facts: serde_json::Value = Folder::new()
            .print(&["info", &course_file(&name), "--json"])
            .parse()
            .unwrap();
        assert_eq!(facts["minimal_states"], expected.minimal_states, "{name}");
        assert_eq!(facts["finite"], expected.finite, "{name}");
        assert!(
            expected
                .dfa_states
                .is_none_or(|count| facts["dfa_states"] == count),
            "{name}: {facts}"
        );
    }
}

#[test]
fn match_and_explain_judge_the_words() {
    let folder = Folder::new();
    for (name, expected) in cases() {
        let file = course_file(&name);
        for (words, verdict, status) in [
            (expected.accept, "accept", 0),
            (expected.reject, "reject", 1),
        ] {
            let arguments: Vec<_> = ["match", &file, "--"]
                .into_iter()
                .chain(words.iter().map(String::as_str))
                .collect();
            let outcome = folder.run(&arguments);
            let lines: Vec<_> = words
                .iter()
                .map(|word| format!("{verdict}\t{word}"))
                .collect();
            assert_eq!(
                (outcome.status, outcome.stdout),
                (status, lines.join("\n") + "\n"),
                "{name}"
            );
            for word in &words {
                assert_eq!(
                    folder.run(&["explain", &file, "--", word]).status,
                    status,
                    "{name}: {word}"
                );
            }
        }
    }
}

#[test]
fn the_macro_includes_each_file() {
    macro_rules! included {
        ($($path:literal),*) => { [$(($path, dfagen::dfa!(include($path)))),*] };
    }
    let functions = included![
        "cases/textbook/aa-or-bca.dfa",
        "cases/textbook/decimal.tsv",
        "cases/textbook/dictionary.dfa",
        "cases/textbook/divisible-by-6.tsv",
        "cases/textbook/ends-in-01.tsv",
        "cases/textbook/epsilon-cycle.tsv",
        "cases/textbook/estado.txt",
        "cases/textbook/even-even.tsv",
        "cases/textbook/fifteen-subsets.tsv",
        "cases/textbook/float.tsv",
        "cases/textbook/latex.tsv",
        "cases/textbook/near-the-end.dfa",
        "cases/textbook/pqrs.tsv",
        "cases/textbook/river-crossing.tsv",
        "cases/textbook/two-starts.tsv"
    ];
    for (name, expected) in cases() {
        let (_, is_match) = functions
            .iter()
            .find(|(path, _)| path.ends_with(&format!("/{name}")))
            .unwrap();
        assert!(expected.accept.iter().all(|word| is_match(word)), "{name}");
        assert!(!expected.reject.iter().any(|word| is_match(word)), "{name}");
    }
}

#[test]
fn expressions_are_no_longer_than_one_worked_with_care() {
    let by_hand = [
        ("aa-or-bca.dfa", "textbook", "(a+b+c)*(aa+bca)(a+b+c)*"),
        ("decimal.tsv", "regex", r"[+\-]?([0-9]+\.[0-9]*|\.[0-9]+)"),
        ("divisible-by-6.tsv", "textbook", "ε+(0+1(01*0)*1)*0"),
        ("ends-in-01.tsv", "textbook", "(0+1)*01"),
        ("epsilon-cycle.tsv", "textbook", "(a*ba*b+(a+b)*c)(a+b+c)*"),
        ("estado.txt", "textbook", "(a+b+c)(b+c+a(a+b+c))*"),
        (
            "even-even.tsv",
            "textbook",
            "(00+11+(01+10)(00+11)*(01+10))*",
        ),
        (
            "fifteen-subsets.tsv",
            "textbook",
            "(1+2+3)*(11+21*2+3(1+2)*3)",
        ),
        (
            "float.tsv",
            "regex",
            r"[+\-]?(([0-9]+\.[0-9]*|\.[0-9]+)(E[+\-]?[0-9]+)?|[0-9]+E[+\-]?[0-9]+)",
        ),
        ("near-the-end.dfa", "textbook", "(0+1)*1(0+1)(0+1)?"),
        ("pqrs.tsv", "textbook", "(0+1)*0(0+1)0(0+1)*"),
        ("two-starts.tsv", "textbook", "(00)*+1(11)*"),
    ];
    for (name, format, worked) in by_hand {
        let (file, answer) = (course_file(name), format!("answer.{format}"));
        let folder = Folder::new().with(&answer, worked);
        assert_eq!(folder.print(&["equiv", &file, &answer]), "equal\n");
        let ours = folder.print(&["convert", &file, "--to", format]);
        assert!(
            ours.trim().chars().count() <= worked.chars().count(),
            "{name}: {ours} is longer than {worked}"
        );
    }
}
