//! The program, on good C and on bad.

use std::io::Write;
use std::process::{Command, Stdio};

fn run(source: &[u8]) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_checked-in"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(source).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn each_comment_becomes_a_space() {
    assert_eq!(
        run(b"a/* \xe9 **/b / c; // d \\\r\n e\r\nf"),
        (Some(0), "a b / c;  \r\nf".into())
    );
}

#[test]
fn quoted_text_stays() {
    let source = "puts(\"\\\" /* a */ // b\"); c = '\"';\n#error don't\n";
    assert_eq!(run(source.as_bytes()), (Some(0), source.into()));
}

#[test]
fn an_open_comment_is_an_error_and_nothing_is_written() {
    assert_eq!(
        run(b"int a;\n  /* b"),
        (Some(1), "error: 2:3: unterminated Comment\n".into())
    );
}
