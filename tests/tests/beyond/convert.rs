//! What `convert` writes is read back as the same language.

use crate::Folder;

const STAGES: [&str; 9] = [
    "grammar",
    "useful",
    "eps-free",
    "unit-free",
    "proper",
    "no-left-recursion",
    "cnf",
    "gnf",
    "pda",
];

#[track_caller]
pub fn assert_round_trip(folder: &Folder, source: &str, options: &[&str]) {
    let written = folder.output(0, &[&["convert", source], options].concat());
    std::fs::write(folder.path().join("written"), &written).unwrap();
    let outcome = folder.run(&[
        "equiv",
        source,
        "written",
        "--max-length",
        "5",
        "--max-steps",
        "2000",
    ]);
    assert!(
        outcome.status == 0,
        "{source} {options:?}\n{written}\n{}{}",
        outcome.stdout,
        outcome.stderr
    );
}

#[test]
fn every_stage_of_a_grammar_is_read_back() {
    let folder = (crate::cases().with(
        "cycles.txt",
        "S -> A | S S | a S b | ε\nA -> S | A c | U\nU -> U u\n",
    ))
    .with("empty.txt", "S -> a S b\n")
    .with("regular.txt", "S -> a S | b\n")
    .with(
        "patterns.dfa",
        r#"grammar { start -> '<' start* "[>&]" | "[0-2]+" AB; AB -> "x|yz" | eps; }"#,
    );
    for source in [
        "sums.txt",
        "anbn.dfa",
        "cycles.txt",
        "empty.txt",
        "regular.txt",
        "patterns.dfa",
    ] {
        for (stage, format) in STAGES
            .iter()
            .flat_map(|stage| ["grammar", "dfa", "jff"].map(|format| (stage, format)))
        {
            assert_round_trip(&folder, source, &["--to", format, "--stage", stage]);
        }
    }
}

#[test]
fn awkward_symbols_are_read_back() {
    let marks = r#"grammar { S -> 'S' S '|' | '\'' S ' ' | 'ε' | r"\pL" '"' | '\\'; }"#;
    let kinds = "fn f(&[Kind]) -> bool =
        grammar { S -> (Kind::A | Kind::B) S (Kind::B | Kind::C) | eps; };";
    let folder = crate::cases()
        .with("marks.dfa", marks)
        .with("kinds.dfa", kinds);
    for (source, format) in [
        ("marks.dfa", "grammar"),
        ("marks.dfa", "dfa"),
        ("kinds.dfa", "grammar"),
        ("kinds.dfa", "dfa"),
    ] {
        assert_round_trip(&folder, source, &["--to", format]);
    }
    assert_round_trip(&folder, "marks.dfa", &["--to", "dfa", "--stage", "pda"]);
    folder.refuses(
        &["convert", "marks.dfa", "--to", "jff"],
        "JFLAP has no way to write",
    );
}

#[test]
fn machines_are_read_back_and_drawn() {
    let long = r#"pushdown {
        start "a b"; stack top Z; accept end;
        "a b" -> "a b": "x+y", top / top top;
        "a b" -> end: lit("zz"), top top Z / eps;
    }"#;
    let none = "pushdown { start p; stack Z; accept; p -> p: 'a', Z / eps; }";
    let folder = crate::cases().with("long.dfa", long).with("none.dfa", none);
    for source in [
        "anbn.dfa",
        "long.dfa",
        "none.dfa",
        "increment.dfa",
        "palindrome.dfa",
    ] {
        assert_round_trip(&folder, source, &["--to", "dfa"]);
        assert_round_trip(&folder, source, &["--to", "jff"]);
    }
    for (source, label) in [
        ("anbn.dfa", "a, A / A A"),
        ("sums.txt", "ε, F / x"),
        ("increment.dfa", "1 / 0, L"),
    ] {
        for format in ["dot", "mermaid", "svg"] {
            assert!(
                folder
                    .output(0, &["convert", source, "--to", format])
                    .contains(label),
                "{source} as {format}"
            );
        }
    }
}

#[test]
fn the_course_example_comes_out_as_in_the_book() {
    let folder = crate::cases();
    let expected = "E -> T E'\nT -> F T'\nF -> '(' E ')' | x\nE' -> + T E' | ε\nT' -> * F T' | ε\n";
    assert_eq!(
        folder.output(
            0,
            &[
                "convert",
                "sums.txt",
                "--to",
                "grammar",
                "--stage",
                "no-left-recursion"
            ]
        ),
        expected
    );
    let table = "\tFIRST\tFOLLOW\nE\t{(, x}\t{), $}\nT\t{(, x}\t{), +, $}\n\
                 F\t{(, x}\t{), *, +, $}\nE'\t{+, ε}\t{), $}\nT'\t{*, ε}\t{), +, $}\n";
    assert_eq!(
        folder.output(
            0,
            &[
                "convert",
                "sums.txt",
                "--to",
                "table",
                "--stage",
                "no-left-recursion"
            ]
        ),
        table
    );
}
