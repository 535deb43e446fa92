//! The cases in `tests/cases`.

use serde::Deserialize;

/// A spec with one item, and what it must do.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    /// What the case is about, or what went wrong on it in another tool.
    #[serde(alias = "trap")]
    pub about: String,
    /// `full`, `lex`, `search` or `match`.
    pub kind: String,
    /// The spec.
    pub spec: String,
    /// A spec that means the same, where the oracle cannot read the first.
    pub same_as: Option<String>,
    /// Inputs, with the right answers.
    #[serde(default)]
    pub runs: Vec<Example>,
    /// Realistic text, from which long inputs are made.
    pub sample: Option<String>,
    /// The gist of the error, if the spec must be refused.
    pub error: Option<String>,
}

/// An input, with the right answer.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Example {
    /// The input.
    pub input: String,
    /// The answer, as [`Model::spell`](crate::oracle::Model::spell) gives it, with commas between.
    pub want: String,
}

/// The cases of one kind, from all files.
pub fn entries(kind: &str) -> Vec<Entry> {
    #[derive(Deserialize)]
    struct File {
        case: Vec<Entry>,
    }
    let files = std::fs::read_dir(crate::root().join("tests/cases")).unwrap();
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "toml")
    });
    paths.sort();
    let read = |path| {
        toml::from_str::<File>(&std::fs::read_to_string(path).unwrap())
            .unwrap()
            .case
    };
    let entries: Vec<_> = paths
        .iter()
        .flat_map(read)
        .filter(|entry| entry.kind == kind)
        .collect();
    assert!(!entries.is_empty(), "no case is of kind {kind:?}");
    entries
}

/// The lexer that is `about` this.
pub fn entry(about: &str) -> Entry {
    entries("lex")
        .into_iter()
        .find(|entry| entry.about == about)
        .unwrap()
}
