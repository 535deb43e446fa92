//! The program, on good SQL and on bad.

use std::fs::File;
use std::process::Command;

fn run(path: &str) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_build-script"))
        .stdin(File::open(path).unwrap())
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn only_keywords_change() {
    let expected = "SELECT t.end, \"from\", 'it''s not' AS selected -- or not\n\
                    FROM t /* where */ WHERE größe IN (:limit);\n";
    assert_eq!(run("tests/query.sql"), (Some(0), expected.into()));
}

#[test]
fn an_open_quote_is_an_error_and_nothing_is_written() {
    assert_eq!(
        run("tests/unterminated.sql"),
        (Some(1), "error: 2:7: unterminated Quoted\n".into())
    );
}
