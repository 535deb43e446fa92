//! The example, on good and on broken JSON.

use check_json::check;
use std::process::Command;

#[test]
fn every_kind_of_value_is_accepted() {
    for text in [
        "0",
        " null ",
        "[]",
        "{}",
        r#"{"a": [1.5e3, true, false, {"b": "\u00e9"}], "c": {}}"#,
    ] {
        assert_eq!(check(text), Ok(()), "{text}");
    }
}

#[test]
fn the_first_wrong_token_is_found() {
    let cases = [
        ("", 0..0),
        ("[1 2]", 3..4),
        ("[1}", 2..3),
        ("{1: 2}", 1..2),
        ("[[1]", 4..4),
        ("1 1", 2..3),
        ("[?]", 1..2),
    ];
    for (text, span) in cases {
        assert_eq!(check(text), Err(span), "{text}");
    }
}

#[test]
fn a_million_nested_arrays_are_fine() {
    assert_eq!(
        check(&("[".repeat(1_000_000) + &"]".repeat(1_000_000))),
        Ok(())
    );
}

#[test]
fn the_program_names_the_line_and_the_column() {
    let output = Command::new(env!("CARGO_BIN_EXE_check-json"))
        .arg("tests/trailing-comma.json")
        .output()
        .unwrap();
    let report = String::from_utf8(output.stdout).unwrap();
    assert_eq!(
        (output.status.code(), report.as_str()),
        (Some(1), "tests/trailing-comma.json:2:17: unexpected `]`\n")
    );
}
