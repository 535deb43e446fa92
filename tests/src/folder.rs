//! A scratch folder in which the command runs.

use crate::cli::{Outcome, dfagen};
use crate::inputs::all_texts;
use std::path::Path;
use tempfile::TempDir;

/// It is removed when it is dropped.
pub struct Folder(TempDir);

impl Default for Folder {
    fn default() -> Self {
        Self::new()
    }
}

impl AsRef<Path> for Folder {
    fn as_ref(&self) -> &Path {
        self.path()
    }
}

impl Folder {
    /// An empty one.
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Adds a file, and the folders that its name passes through.
    pub fn with(self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Self {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    /// Runs the command there.
    pub fn run(&self, arguments: &[&str]) -> Outcome {
        dfagen(arguments).dir(self.path()).run()
    }

    /// What a run prints, which must succeed without a warning.
    #[track_caller]
    pub fn print(&self, arguments: &[&str]) -> String {
        let outcome = self.run(arguments);
        assert!(
            outcome.status == 0 && outcome.stderr.is_empty(),
            "{arguments:?}: {outcome:#?}"
        );
        outcome.stdout
    }

    /// What a run prints, which must end with `status`.
    #[track_caller]
    pub fn output(&self, status: i32, arguments: &[&str]) -> String {
        let outcome = self.run(arguments);
        assert!(
            outcome.status == status,
            "{arguments:?}: {}\n{}{}",
            outcome.status,
            outcome.stdout,
            outcome.stderr
        );
        outcome.stdout
    }

    /// Asserts that a run is refused for `cause`.
    #[track_caller]
    pub fn refuses(&self, arguments: &[&str], cause: &str) {
        let Outcome { status, stderr, .. } = self.run(arguments);
        assert!(
            status == 2 && stderr.contains(cause),
            "{arguments:?}: expected {cause:?}, got {status}\n{stderr}"
        );
    }

    /// What `info` tells.
    #[track_caller]
    pub fn facts(&self, arguments: &[&str]) -> serde_json::Value {
        serde_json::from_str(&self.output(0, &[&["info", "--json"], arguments].concat())).unwrap()
    }

    /// Asserts that of the words over `alphabet`, up to `longest`, the source accepts those that
    /// `holds`.
    #[track_caller]
    pub fn assert_language(
        &self,
        source: &[&str],
        alphabet: &str,
        longest: usize,
        holds: impl Fn(&str) -> bool,
    ) {
        let words = all_texts(alphabet, longest);
        let outcome = dfagen(&[&["match"], source].concat())
            .dir(self.path())
            .stdin(words.join("\n") + "\n")
            .run();
        assert_eq!(
            outcome.stdout.lines().count(),
            words.len(),
            "{}",
            outcome.stderr
        );
        for (word, line) in words.iter().zip(outcome.stdout.lines()) {
            assert!(
                line.starts_with(if holds(word) { "accept\t" } else { "reject\t" }),
                "{source:?}: {line}"
            );
        }
    }
}
