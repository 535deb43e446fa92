//! Tests of the file formats, of `explain` and `convert`, and of automata over the user's own symbols.

mod convert;
mod course;
mod explain;
mod grammars;
mod jflap;
mod machines;
mod queries;
mod saved;
mod symbols;
mod tables;

use dfagen_tests::cli::{Outcome, dfagen};
use std::path::PathBuf;
use tempfile::TempDir;

/// A folder in which the command runs.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn run(&self, arguments: &[&str]) -> Outcome {
        dfagen(arguments).dir(self.0.path()).run()
    }

    /// What a run prints, which must succeed without a warning.
    #[track_caller]
    fn print(&self, arguments: &[&str]) -> String {
        let outcome = self.run(arguments);
        assert!(outcome.status == 0 && outcome.stderr.is_empty(), "{arguments:?}: {outcome:#?}");
        outcome.stdout
    }
}

fn course_file(name: &str) -> String {
    course_folder().join(name).to_str().unwrap().into()
}

fn course_folder() -> PathBuf {
    dfagen_tests::root().join("tests/cases/textbook")
}

/// Asserts that a file holds the language of `regex`, and gives its warnings.
#[track_caller]
fn warnings(name: &str, content: impl AsRef<[u8]>, regex: &str) -> String {
    let outcome = Folder::new().with(name, &content).run(&["equiv", name, "-e", regex]);
    let content = String::from_utf8_lossy(content.as_ref());
    assert!(outcome.status == 0, "{content}\n{}{}", outcome.stdout, outcome.stderr);
    outcome.stderr
}

#[track_caller]
fn assert_reads(name: &str, content: impl AsRef<[u8]>, regex: &str) {
    assert_eq!(warnings(name, content, regex), "");
}

/// Asserts that a file is refused on `line`, for `cause`.
#[track_caller]
fn assert_refused(name: &str, content: impl AsRef<[u8]>, line: usize, cause: &str) {
    let Outcome { status, stdout, stderr } = Folder::new().with(name, &content).run(&["info", name]);
    let is_placed = stderr.contains(&format!("{name}:{line}:"));
    assert!(status == 2 && is_placed && stderr.contains(cause), "expected {line}: {cause}\n{stdout}{stderr}");
}

/// Every word over `alphabet` of up to `longest` symbols, shorter first.
fn words<T: Copy>(alphabet: &[T], longest: usize) -> Vec<Vec<T>> {
    let mut words = vec![Vec::new()];
    let mut done = 0;
    while let Some(word) = words.get(done).filter(|word| word.len() < longest).cloned() {
        words.extend(alphabet.iter().map(|&symbol| [word.as_slice(), &[symbol]].concat()));
        done += 1;
    }
    words
}
