//! The lexers of `cases/lanes/lexers.toml`, and texts for them whose tokens are dense.

use dfagen_core::{Backend, Options};
use dfagen_tests::compiled::Case;
use dfagen_tests::inputs::{self, Inputs};
use dfagen_tests::oracle::Question;
use dfagen_tests::random::{Patterns, Rng};
use regex::{Captures, Regex};
use serde::Deserialize;

/// The file explains the fields.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Language {
    about: String,
    #[serde(default)]
    shows: Vec<String>,
    #[serde(default)]
    lacks: Vec<String>,
    spec: String,
    pieces: String,
    /// The random literals.
    #[serde(skip)]
    words: Vec<String>,
}

pub fn all(rng: &mut Rng) -> Vec<Language> {
    #[derive(Deserialize)]
    struct File {
        lexer: Vec<Language>,
    }
    let file: File = toml::from_str(include_str!("../../../cases/lanes/lexers.toml")).unwrap();
    let mut languages = file.lexer;
    for language in &mut languages {
        language.fill_in_lists(rng);
    }
    languages
}

impl Language {
    fn fill_in_lists(&mut self, rng: &mut Rng) {
        let mut patterns = Patterns::new(rng);
        let list = Regex::new(r"(WORDS|KINDS)\((\d+)\)").unwrap();
        let spec = list.replace_all(&self.spec, |found: &Captures| {
            let mut items = Vec::new();
            while items.len() < found[2].parse().unwrap() {
                if &found[1] == "KINDS" {
                    items.push(format!("Unused{}", items.len()));
                    continue;
                }
                let word = patterns.word("abdefiks_", 4..13);
                if !self.words.contains(&word) {
                    items.push(format!("Word{} = {word:?}", self.words.len()));
                    self.words.push(word);
                }
            }
            items.join(", ")
        });
        self.spec = spec.into_owned();
    }

    /// A case with no inputs yet. It panics if the lexer is not what it is meant to be.
    fn case(&self) -> Case {
        let code = crate::output::generate(&self.spec, &Options::new().backend(Backend::Table));
        for part in &self.shows {
            assert!(code.contains(part), "{}: no `{part}`", self.about);
        }
        for part in &self.lacks {
            assert!(!code.contains(part), "{}: `{part}`", self.about);
        }
        Case::new(&self.spec)
    }

    /// The same with texts, of which the longest fills the widest window.
    pub fn case_with_texts(&self, rng: &mut Rng) -> Case {
        self.case_for(Question::Tokens, rng)
    }

    /// The same for any `question`.
    pub fn case_for(&self, question: Question, rng: &mut Rng) -> Case {
        let mut case = self.case().asked_for(question);
        let mut inputs = Inputs::new(&case.model, rng);
        let short = self.text(700, rng);
        case.add([inputs.mutate(short.as_bytes(), 30), inputs.text(500)]);
        case.add([100, 300, 9000].map(|length| self.text(length, rng).into()));
        case.add([self.text_with_runs(6000, rng).into()]);
        // Each `?` is a token of its own, and these are more than a list holds.
        case.add([format!("{}{short}", "?".repeat(2500)).into()]);
        case
    }

    /// Random pieces, for `length` bytes or a few more.
    fn text(&self, length: usize, rng: &mut Rng) -> String {
        let mut text = String::new();
        while text.len() < length {
            text += &self.piece(rng);
            text += rng.choice(["", "", " ", " ", " ", "\n"]).unwrap();
        }
        text
    }

    /// The same with one piece many times over, here and there. That makes runs of errors, and
    /// tokens longer than a window.
    fn text_with_runs(&self, length: usize, rng: &mut Rng) -> String {
        let mut text = String::new();
        while text.len() < length {
            text += &self.text(400, rng);
            let piece = self.piece(rng);
            text += &piece.repeat(rng.choice([70, 200, 1100]).unwrap() / piece.len().max(1));
        }
        text
    }

    fn piece(&self, rng: &mut Rng) -> String {
        let pieces: Vec<_> = self.pieces.split_ascii_whitespace().collect();
        match (rng.choice(&self.words), rng.u8(..10)) {
            (Some(word), 0..3) => word.clone(),
            (Some(word), 3) => rng.choice(inputs::near_misses(word)).unwrap(),
            _ => rng.choice(pieces).unwrap().to_owned(),
        }
    }
}
