//! Tests of context-free grammars, pushdown automata and Turing machines.

mod commands;
mod convert;
mod errors;
mod generated;
mod jflap;
mod macros;

use dfagen_tests::cli::{Outcome, dfagen};
use tempfile::TempDir;

/// A folder in which the command runs. It holds the files of `cases/beyond`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let cases = std::fs::read_dir(dfagen_tests::root().join("tests/cases/beyond")).unwrap().map(Result::unwrap);
        cases.fold(Self(TempDir::new().unwrap()), |folder, case| {
            folder.with(case.file_name().to_str().unwrap(), std::fs::read(case.path()).unwrap())
        })
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn run(&self, arguments: &[&str]) -> Outcome {
        dfagen(arguments).dir(self.0.path()).run()
    }

    /// What a run prints, which must end with `status`.
    #[track_caller]
    fn print(&self, status: i32, arguments: &[&str]) -> String {
        let outcome = self.run(arguments);
        assert!(outcome.status == status, "{arguments:?}: {}\n{}{}", outcome.status, outcome.stdout, outcome.stderr);
        outcome.stdout
    }

    #[track_caller]
    fn refuses(&self, arguments: &[&str], cause: &str) {
        let Outcome { status, stderr, .. } = self.run(arguments);
        assert!(status == 2 && stderr.contains(cause), "{arguments:?}: expected {cause:?}, got {status}\n{stderr}");
    }

    #[track_caller]
    fn facts(&self, arguments: &[&str]) -> serde_json::Value {
        serde_json::from_str(&self.print(0, &[&["info", "--json"], arguments].concat())).unwrap()
    }

    /// Asserts that of the words over `alphabet`, up to `longest`, the source accepts those that `holds`.
    #[track_caller]
    fn assert_language(&self, source: &[&str], alphabet: &str, longest: usize, holds: impl Fn(&str) -> bool) {
        let words = words(alphabet, longest);
        let outcome = dfagen(&[&["match"], source].concat()).dir(self.0.path()).stdin(words.join("\n") + "\n").run();
        assert_eq!(outcome.stdout.lines().count(), words.len(), "{}", outcome.stderr);
        for (word, line) in words.iter().zip(outcome.stdout.lines()) {
            assert!(line.starts_with(if holds(word) { "accept\t" } else { "reject\t" }), "{source:?}: {line}");
        }
    }
}

/// Every word over `alphabet` of up to `longest` characters, shorter first.
fn words(alphabet: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| alphabet.chars().map(move |c| format!("{word}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}

/// Whether `word` is each of `letters` in turn, equally often and at least once.
fn is_in_blocks(word: &str, letters: &str) -> bool {
    let count = word.len() / letters.len();
    count > 0 && *word == letters.chars().flat_map(|c| std::iter::repeat_n(c, count)).collect::<String>()
}

fn is_palindrome(word: &str) -> bool {
    word.chars().eq(word.chars().rev())
}
