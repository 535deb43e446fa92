//! Tests of the file formats, of `explain` and `convert`, and of automata over the user's own
//! symbols.

mod convert;
mod course;
mod explain;
mod grammars;
mod jflap;
mod large;
mod machines;
mod queries;
mod saved;
mod symbols;
mod tables;
mod text;

use dfagen_tests::cli::Outcome;
use dfagen_tests::folder::Folder;
use dfagen_tests::inputs::all_words as words;
use std::path::PathBuf;

fn course_file(name: &str) -> String {
    course_folder().join(name).to_str().unwrap().into()
}

fn course_folder() -> PathBuf {
    dfagen_tests::root().join("tests/cases/textbook")
}

/// Asserts that a file holds the language of `regex`, and gives its warnings.
#[track_caller]
fn warnings(name: &str, content: impl AsRef<[u8]>, regex: &str) -> String {
    let outcome = Folder::new()
        .with(name, &content)
        .run(&["equiv", name, "-e", regex]);
    let content = String::from_utf8_lossy(content.as_ref());
    assert!(
        outcome.status == 0,
        "{content}\n{}{}",
        outcome.stdout,
        outcome.stderr
    );
    outcome.stderr
}

#[track_caller]
fn assert_reads(name: &str, content: impl AsRef<[u8]>, regex: &str) {
    assert_eq!(warnings(name, content, regex), "");
}

/// Asserts that a file is refused on `line`, for `cause`.
#[track_caller]
fn assert_refused(name: &str, content: impl AsRef<[u8]>, line: usize, cause: &str) {
    let Outcome {
        status,
        stdout,
        stderr,
    } = Folder::new().with(name, &content).run(&["info", name]);
    let is_placed = stderr.contains(&format!("{name}:{line}:"));
    assert!(
        status == 2 && is_placed && stderr.contains(cause),
        "expected {line}: {cause}\n{stdout}{stderr}"
    );
}
