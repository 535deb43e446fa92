//! Files that convert, and files with a mistake.

use config_to_json::to_json;
use serde_json::{Value, json};
use std::process::{Command, Output};

fn run(path: &str) -> Output {
    let program = env!("CARGO_BIN_EXE_config-to-json");
    Command::new(program).arg(path).output().unwrap()
}

#[test]
fn the_sample_converts() {
    let output = run("server.conf");
    let expected = json!({
        "name": "the \"front\" door",
        "listen": { "port": 8080, "hosts": ["localhost", "example.org"], "tls": false },
        "timeout": 30_000,
        "retry_after": [250, 120_000],
        "max_upload": 16_777_216,
        "umask": 23,
    });
    assert_eq!(
        serde_json::from_slice::<Value>(&output.stdout).unwrap(),
        expected
    );
    assert_eq!(output.status.code(), Some(0));
}

#[test]
fn the_command_names_the_place_of_an_error() {
    let output = run("tests/wrong-unit.conf");
    let expected = "tests/wrong-unit.conf:2:11: \
                    unknown unit `sec`: use ms, s, min, h, B, KiB, MiB or GiB\n";
    assert_eq!(str::from_utf8(&output.stderr), Ok(expected));
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn each_form_of_value_converts() {
    for (source, expected) in [
        ("", json!({})),
        ("a = []; b = {};", json!({ "a": [], "b": {} })),
        (
            "a = [-1, true, 1h, 2KiB];",
            json!({ "a": [-1, true, 3_600_000, 2048] }),
        ),
        (r#"a = "é\\n\n\t";"#, json!({ "a": "é\\n\n\t" })),
        ("a = { a = 1; };", json!({ "a": { "a": 1 } })),
    ] {
        assert_eq!(to_json(source).unwrap(), expected, "{source:?}");
    }
}

#[test]
fn a_mistake_is_reported_by_line_and_column() {
    for (source, message) in [
        ("a = \"é\" ?", "1:9: unexpected character"),
        ("a = \"open\n", "1:5: unterminated String"),
        ("a = \"\\q\";", "1:5: malformed String"),
        (
            "a = 9223372036854775808;",
            "1:5: number too large to fit in target type",
        ),
        ("a = 99999999999GiB;", "1:5: this quantity is too large"),
        ("a = 1;\n2", "2:1: expected a name, found `2`"),
        ("a 1;", "1:3: expected `=`, found `1`"),
        ("a = b;", "1:5: expected a value, found `b`"),
        ("a = 1", "1:6: expected `;`, found the end"),
        ("a = [1 2];", "1:8: expected `,` or `]`, found `2`"),
        ("a = [1,];", "1:8: expected a value, found `]`"),
        ("a = { b = 1; ];", "1:14: expected a name or `}`, found `]`"),
        ("a = {\n  b = 1;\n  b = 2;\n};", "3:3: `b` is set twice"),
    ] {
        assert_eq!(
            to_json(source).unwrap_err().to_string(),
            message,
            "{source:?}"
        );
    }
}

#[test]
fn nesting_has_a_limit() {
    let lists = |depth| format!("a = {}1{};", "[".repeat(depth), "]".repeat(depth));
    assert!(to_json(&lists(32)).is_ok());
    for source in [lists(33), lists(50_000), "a = {".repeat(50_000)] {
        let error = to_json(&source).unwrap_err().to_string();
        assert!(
            error.ends_with("lists and tables may nest at most 32 deep"),
            "{error}"
        );
    }
}
