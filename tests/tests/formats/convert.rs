//! `convert`: whatever it writes and can read back is equivalent to the source.

use crate::{Folder, course_file};
use dfagen_cli::{Bounds, Format, GrammarForm, Stage, Subject};
use dfagen_core::{Options, Spec};
use dfagen_tests::random::{self, Rng};
use std::fmt::Write;
use std::path::Path;

const READABLE: [Format; 8] = [
    Format::Dfa,
    Format::Table,
    Format::Jff,
    Format::Regex,
    Format::Textbook,
    Format::Grammar(Some(GrammarForm::Right)),
    Format::Grammar(Some(GrammarForm::Left)),
    Format::Grammar(Some(GrammarForm::Normal)),
];

/// The reasons for which a format cannot hold an automaton.
const LIMITS: [&str; 4] = [
    "course notation has no classes",
    "any other symbol",
    "cannot hold",
    "cannot show",
];

fn subject(path: &Path) -> Result<Subject, dfagen_core::Error> {
    Subject::new(&Spec::read(path)?, &Options::new())
}

pub fn assert_round_trips(path: &Path) {
    let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    let source = subject(path).unwrap_or_else(|error| panic!("{error}"));
    assert!(
        source
            .explain_page("", None)
            .unwrap()
            .contains("The minimal"),
        "{text}"
    );
    let folder = Folder::new();
    let copy = folder.path().join("copy");
    for format in READABLE {
        let stages = [Stage::Minimal, Stage::Nfa, Stage::EpsilonFree, Stage::Dfa];
        for stage in
            stages
                .into_iter()
                .take(if matches!(format, Format::Regex | Format::Textbook) {
                    1
                } else {
                    4
                })
        {
            let written = match source.convert(format, Some(stage), &mut Vec::new()) {
                Err(error)
                    if format != Format::Dfa
                        && LIMITS.iter().any(|limit| error.to_string().contains(limit)) =>
                {
                    continue;
                }
                written => written.unwrap_or_else(|error| panic!("{format:?} of\n{text}\n{error}")),
            };
            let context = format!("{format:?} at {stage:?} of\n{text}\nis\n{written}");
            std::fs::write(&copy, &written).unwrap();
            let read = subject(&copy).unwrap_or_else(|error| panic!("{context}\n{error}"));
            assert!(
                source
                    .difference(&read, &Bounds::default())
                    .unwrap_or_else(|error| panic!("{context}\n{error}"))
                    .is_none(),
                "{context}"
            );
        }
    }
}

fn assert_spec_round_trips(spec: &str) {
    assert_round_trips(
        &Folder::new()
            .with("source.dfa", spec)
            .path()
            .join("source.dfa"),
    );
}

#[test]
fn course_automata_come_back_from_every_format_and_stage() {
    crate::course::cases()
        .keys()
        .for_each(|name| assert_round_trips(Path::new(&course_file(name))));
}

#[test]
fn odd_languages_come_back() {
    for spec in [
        "never",
        "eps",
        "never automaton { start a; accept a; }",
        "'a' automaton { start a; accept b; a -> b: 'b' never; } | ('a' & 'b')",
        "any*",
        r#"r"\pL\d?""#,
        r#"r"(?i)\bk\b.?""#,
        r#"fn f(&[u8]) -> bool = r"(?-u)[\x80-\xFF]\x00+é";"#,
        "fn f(&[Coin]) -> bool = Coin::Dime (Coin::Note(..) | Coin::Dime)*;",
        "fn f(&[i8]) -> bool = (-5 | 10) !(10 10);",
        r#"symbol("open") (symbol("a,b") | symbol("output") | symbol("eps"))*"#,
    ] {
        assert_spec_round_trips(spec);
    }
}

/// Names and symbols that mean something in one format or another.
const NAMES: [&str; 20] = [
    "p", "q0", "q_0", "0", "1", "S", "start", "state", "estado", "a b", "{p}", "{p,q0}", "*", "->",
    "-", "<&\"", "é", "∅", "a/b", "δ",
];
const SYMBOLS: &str = "ab01SA+-*,;|/\\\"'`$#%&<>=:.?!^_()[]{} \t\n\0ελ∅δé→⟨…😀";

fn random_states(rng: &mut Rng) -> Vec<String> {
    let mut names = NAMES[..if rng.bool() { 5 } else { NAMES.len() }].to_vec();
    rng.shuffle(&mut names);
    names[..rng.usize(1..5)]
        .iter()
        .map(|name| format!("{name:?}"))
        .collect()
}

fn random_symbols(rng: &mut Rng) -> Vec<String> {
    let mut symbols: Vec<_> = SYMBOLS.chars().collect();
    rng.shuffle(&mut symbols);
    symbols[..rng.usize(1..4)]
        .iter()
        .map(|symbol| format!("{symbol:?}"))
        .collect()
}

#[test]
fn random_automata_come_back() {
    let mut rng = random::rng();
    for _ in 0..random::scaled(50) {
        let (states, mut labels) = (random_states(&mut rng), random_symbols(&mut rng));
        labels.extend([labels.join(" | "), "eps".into()]);
        let mut pick = |list: &[String]| list[rng.usize(..list.len())].clone();
        let [first, second, third, fourth] = [(); 4].map(|()| pick(&states));
        let mut spec = format!(
            "automaton {{ state {}; start {first}, {second}; accept {third}, {fourth};",
            states.join(", ")
        );
        for _ in 0..states.len() * 2 {
            write!(
                spec,
                " {} -> {}: {};",
                pick(&states),
                pick(&states),
                pick(&labels)
            )
            .unwrap();
        }
        assert_spec_round_trips(&(spec + " }"));
    }
}

#[test]
fn random_machines_come_back() {
    let mut rng = random::rng();
    for _ in 0..random::scaled(120) {
        let (states, symbols, is_moore) = (
            random_states(&mut rng),
            random_symbols(&mut rng),
            rng.bool(),
        );
        let outputs: Vec<_> = [NAMES[rng.usize(..NAMES.len())], "", "x"]
            .iter()
            .map(|text| format!(" => {text:?}"))
            .collect();
        let mut spec = format!("machine M(char) -> &'static str {{ start {};", states[0]);
        for from in &states {
            write!(
                spec,
                " state {from}{};",
                if is_moore {
                    &outputs[rng.usize(..3)]
                } else {
                    ""
                }
            )
            .unwrap();
            for symbol in &symbols[rng.usize(..2)..] {
                let output = if is_moore {
                    ""
                } else {
                    &outputs[rng.usize(..3)]
                };
                write!(
                    spec,
                    " {from} -> {}: {symbol}{output};",
                    states[rng.usize(..states.len())]
                )
                .unwrap();
            }
        }
        assert_spec_round_trips(&(spec + " }"));
    }
}

#[test]
fn each_form_of_grammar_has_its_shape() {
    let grammar =
        |form| Folder::new().print(&["convert", "-e", "(ab)*", "--to", "grammar", "--form", form]);
    assert_eq!(grammar("right"), "S -> aA | ε\nA -> bS\n");
    assert_eq!(grammar("left"), "S -> Ab | ε\nA -> Sa\n");
    assert!(grammar("normal").ends_with("S -> aA | ε\nA -> bB | b\nB -> aA\n"));
}

#[test]
fn a_negated_class_keeps_the_neighbors_of_the_surrogates_out() {
    assert_spec_round_trips(r#"r"[^\x{AC00}-\x{F900}]""#);
}

#[test]
fn what_is_too_large_is_refused_and_leaves_the_file() {
    let folder = Folder::new().with("out", "old");
    let mut table = String::from("\t0\t1\n->*");
    (0..301).for_each(|rest| {
        writeln!(
            table,
            "{rest}\t{}\t{}",
            rest * 2 % 301,
            (rest * 2 + 1) % 301
        )
        .unwrap();
    });
    let folder = folder.with("t.tsv", table);
    for (format, cause) in [("regex", "would be longer than"), ("svg", "too large")] {
        let outcome = folder.run(&["convert", "t.tsv", "--to", format, "-o", "out"]);
        assert!(
            outcome.status == 2 && outcome.stderr.contains(cause),
            "{outcome:#?}"
        );
    }
    assert_eq!(
        std::fs::read_to_string(folder.path().join("out")).unwrap(),
        "old"
    );
}

#[test]
fn states_keep_apart_in_pictures_and_in_jflap() {
    let forms = [
        ("jff", r"<x>(.*)</x>\s*<y>(.*)</y>"),
        ("svg", r#"data-state.*?<ellipse cx="(.*?)" cy="(.*?)""#),
    ];
    for (format, point) in forms {
        let point = regex::Regex::new(point).unwrap();
        for name in crate::course::cases().keys() {
            let text = Folder::new().print(&[
                "convert",
                &course_file(name),
                "--to",
                format,
                "--stage",
                "dfa",
            ]);
            let points: Vec<[f64; 2]> = point
                .captures_iter(&text)
                .map(|found| [1, 2].map(|at| found[at].parse().unwrap()))
                .collect();
            assert!(points.len() > 1, "{text}");
            for (index, [x, y]) in points.iter().enumerate() {
                let is_apart = points[..index]
                    .iter()
                    .all(|other| (x - other[0]).hypot(y - other[1]) > 55.0);
                assert!(
                    is_apart && *x > 20.0 && *y > 20.0,
                    "{name} as {format}: {points:?}"
                );
            }
        }
    }
}
