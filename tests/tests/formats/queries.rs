//! What `info` and `equiv` tell beyond counts of states, and `match` on a stream.

use crate::{Folder, words};
use dfagen_tests::cli::dfagen;
use serde_json::{Value, json};

fn info(arguments: &[&str]) -> Value {
    Folder::new()
        .print(&[&["info", "--json"], arguments].concat())
        .parse()
        .unwrap()
}

#[test]
fn words_are_counted_exactly() {
    for (regex, count) in [
        ("", json!(1)),
        (r"[^\s\S]", json!(0)),
        ("a?[0-9]{2}|a00", json!(200)),
        ("(?s).", json!(1_112_064)),
        ("[0-9]{30}", json!(format!("1{}", "0".repeat(30)))),
        ("[0-9]{2000}", json!("more than 10^1000")),
        ("a*", Value::Null),
    ] {
        assert_eq!(info(&["-e", regex])["word_count"], count, "{regex}");
    }
}

#[test]
fn words_are_listed_shortest_first() {
    let all: Vec<_> = words(&['a', 'b', 'c'], 5)
        .iter()
        .map(String::from_iter)
        .collect();
    for regex in ["[abc]*", "(ab|c)*b?", "[ac]b[ac]|b+", "(aaa)*", "", "a{6}"] {
        let oracle = regex::Regex::new(&format!("^(?:{regex})$")).unwrap();
        let expected: Vec<_> = all.iter().filter(|word| oracle.is_match(word)).collect();
        let facts = info(&["-e", regex, "--words", "5"]);
        assert_eq!(
            (&facts["words"], &facts["more_words"]),
            (&json!(expected), &json!(false)),
            "{regex}"
        );
    }
    let facts = info(&[
        "-e",
        "[a-z]{3,}",
        "--words",
        "1000000000",
        "--max-words",
        "2",
    ]);
    assert_eq!(
        (&facts["words"], &facts["more_words"]),
        (&json!(["aaa", "aab"]), &json!(true))
    );
}

#[test]
fn a_word_is_split_at_its_first_loop() {
    assert_eq!(
        info(&["-e", "é(ab)*c", "--pump", "éababc"])["pumping"],
        json!({ "x": "é", "y": "ab", "z": "abc" })
    );
    assert_eq!(
        info(&["-e", "é(ab)*c", "--pump", "éc"])["pumping"],
        Value::Null
    );
    assert_eq!(
        Folder::new()
            .run(&["info", "-e", "a*", "--pump", "b"])
            .status,
        2
    );
}

#[test]
fn isomorphism_is_stricter_than_equivalence() {
    let folder = Folder::new()
        .with("two", "\ta\n->*p\tq\nq\tp\n")
        .with("renamed", "\ta\ny\tx\n->*x\ty\n")
        .with("odd", "\ta\n->p\tq\n*q\tp\n")
        .with("four", "\ta\n->*p\tq\nq\tr\n*r\ts\ns\tp\n")
        .with("chain", "\ta\n->*p\tq\nq\tp\nr\ts\ns\tp\n")
        .with("other chain", "\ta\n->*p\tq\nq\tp\nr\tp\ns\tr\n")
        .with("fan", "\ta\n->*p\tq\nq\tp\nr\tp\ns\tp\n");
    let shapes = |first, second| folder.run(&["equiv", "--isomorphic", first, second]);
    assert_eq!(
        shapes("two", "renamed").stdout,
        "isomorphic: p = x, q = y\n"
    );
    assert_eq!(
        shapes("chain", "other chain").stdout,
        "isomorphic: p = p, q = q, r = s, s = r\n"
    );
    for (first, second) in [
        ("two", "four"),
        ("two", "odd"),
        ("chain", "fan"),
        ("chain", "four"),
    ] {
        assert_eq!(shapes(first, second).status, 1, "{first}, {second}");
    }
    folder.print(&["equiv", "two", "four"]);
    assert!(
        folder
            .run(&["equiv", "--isomorphic", "two", "-e", "a*"])
            .stderr
            .contains("second source is not a DFA")
    );
}

#[test]
fn named_symbols_are_compared_by_name() {
    let differ = |first, second| {
        Folder::new()
            .run(&["equiv", "-p", first, "-p", second])
            .stdout
    };
    assert_eq!(differ("5 | 10 | (25 - 25)", "10 | 5"), "equal\n");
    assert!(
        differ("5 any", "5 (5 | 10)")
            .starts_with("different: \"5 (other)\" is accepted only by the first")
    );
    assert_eq!(differ("Coin::Dime+", r#"symbol("Dime")+"#), "equal\n");
}

#[test]
fn machines_differ_on_a_shortest_input() {
    let folder = Folder::new()
        .with("a", "\t0\t1\n->p\tp/x\tq/x\nq\tp/y\tq/x\n")
        .with("b", "\t0\t1\n->p\tp/x\tp/x\n");
    let expected = "different: at the end of \"10\", \
                    the first source gives \"y\" and the second gives \"x\"\n";
    assert_eq!(folder.run(&["equiv", "a", "b"]).stdout, expected);
}

#[test]
fn a_line_may_be_cut_anywhere_and_be_of_any_length() {
    // The command reads 64 KiB at a time, so these put a character and a line end across the cut.
    for length in (65_530..65_538).chain([5 << 20]) {
        let line = "a".repeat(length) + "é";
        let outcome = dfagen(&["match", "-e", "a*é"])
            .stdin(format!("{line}\r\n\r\né"))
            .run();
        assert!(
            outcome.stdout == format!("accept\t{line}\nreject\t\naccept\té\n"),
            "{length}"
        );
    }
    let line = "10 25 ".repeat(20_000);
    assert_eq!(
        dfagen(&["match", "-p", "(10 25)*"])
            .stdin(line)
            .run()
            .status,
        0
    );
}
