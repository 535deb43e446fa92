//! The validator against `serde_json`, its messages, and the program.

use json_validator::validate;
use serde::de::IgnoredAny;
use std::process::Command;

const SAMPLE: &[u8] = include_bytes!("sample.json");

/// `IgnoredAny` checks the grammar alone, and not whether a number fits or a surrogate is paired.
fn agrees(document: &[u8]) -> bool {
    let expected =
        str::from_utf8(document).is_ok_and(|text| serde_json::from_str::<IgnoredAny>(text).is_ok());
    assert_eq!(
        validate(document).is_ok(),
        expected,
        "{}",
        document.escape_ascii()
    );
    expected
}

#[test]
fn agrees_with_serde_json_on_every_change_of_one_byte() {
    assert!(agrees(SAMPLE));
    for at in 0..SAMPLE.len() {
        let (before, after) = SAMPLE.split_at(at);
        agrees(before);
        agrees(&[before, &after[1..]].concat());
        for byte in 0..=u8::MAX {
            agrees(&[before, &[byte], after].concat());
            agrees(&[before, &[byte], &after[1..]].concat());
        }
    }
}

#[test]
fn agrees_with_serde_json_on_every_order_of_six_tokens() {
    let tokens = ["{", "}", "[", "]", ":", ",", "\"\""];
    let mut documents = vec![String::new()];
    for _ in 0..6 {
        documents = documents
            .iter()
            .flat_map(|start| tokens.map(|token| format!("{start}{token}")))
            .collect();
        assert!(
            documents
                .iter()
                .filter(|document| agrees(document.as_bytes()))
                .count()
                > 0
        );
    }
}

#[test]
fn a_fault_has_a_place_and_a_reason() {
    for (document, message) in [
        ("", "1:1: expected a value, found the end"),
        ("[1,\n ]", "2:2: expected a value, found `]`"),
        ("{1: 2}", "1:2: expected a string or `}`, found a Number"),
        ("[\"abc\n]", "1:6: unterminated String"),
        (r#""a\x""#, "1:4: malformed String"),
        ("[?]", "1:2: unexpected character"),
    ] {
        assert_eq!(
            validate(document.as_bytes()).unwrap_err().to_string(),
            message
        );
    }
}

#[test]
fn nesting_has_no_limit() {
    assert!(
        validate(
            ["[", "]"]
                .map(|bracket| bracket.repeat(500_000))
                .concat()
                .as_bytes()
        )
        .is_ok()
    );
}

#[test]
fn the_exit_status_tells_valid_from_invalid_and_unreadable() {
    let status = |path| {
        Command::new(env!("CARGO_BIN_EXE_json-validator"))
            .arg(path)
            .output()
            .unwrap()
            .status
            .code()
    };
    assert_eq!(
        ["tests/sample.json", "Cargo.toml", "missing.json"].map(status),
        [0, 1, 2].map(Some)
    );
}
