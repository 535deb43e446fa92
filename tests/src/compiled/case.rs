//! A spec with inputs.

use crate::corpus::Entry;
use crate::oracle::{Form, Model};
use dfagen_core::automata::Domain;

const LEXER_PROBES: [&str; 7] = [
    "lex",
    "lex_into",
    "lex_with_detours",
    "lex_with_lookahead",
    "lex_spanned",
    "lex_chunks",
    "lex_reader",
];

/// A spec with one item, and the inputs to run it on.
pub struct Case {
    /// The spec.
    pub spec: String,
    /// What it means.
    pub model: Model,
    /// The inputs.
    pub runs: Vec<Run>,
    /// Whether even a quick run takes it through every variant.
    pub in_every_variant: bool,
}

/// One input.
pub struct Run {
    /// UTF-8, if the item takes `&str`.
    pub input: Vec<u8>,
    /// Without an answer, all variants must agree with the plainest: the safe table.
    pub answer: Option<Vec<usize>>,
}

impl Case {
    /// A case with no inputs yet.
    pub fn new(spec: impl Into<String>) -> Self {
        let spec = spec.into();
        Self::with_model(Model::new(&spec), spec)
    }

    /// The same, where the model comes from another spec that must mean the same.
    pub fn with_model(model: Model, spec: String) -> Self {
        Self {
            spec,
            model,
            runs: Vec::new(),
            in_every_variant: false,
        }
    }

    /// A case of the corpus. Its stated answers test the oracle as well.
    pub fn from_corpus(entry: &Entry) -> Self {
        let model = Model::new(entry.same_as.as_ref().unwrap_or(&entry.spec));
        let mut case = Self::with_model(model, entry.spec.clone());
        for example in &entry.runs {
            let answer = case.model.answer(example.input.as_bytes());
            assert_eq!(
                case.model.spell(&answer).join(", "),
                example.want,
                "{}: {:?}",
                entry.about,
                example.input
            );
            case.runs.push(Run {
                input: example.input.clone().into(),
                answer: Some(answer),
            });
        }
        case
    }

    /// Adds inputs, with the oracle's answers where it has them.
    pub fn add(&mut self, inputs: impl IntoIterator<Item = Vec<u8>>) {
        let mut inputs: Vec<_> = inputs.into_iter().collect();
        inputs.sort();
        inputs.dedup();
        let answer = |input: &[u8]| {
            self.model
                .can_judge(input)
                .then(|| self.model.answer(input))
        };
        self.runs.extend(inputs.into_iter().map(|input| Run {
            answer: answer(&input),
            input,
        }));
    }

    /// Adds inputs that would take the oracle too long.
    pub fn add_long(&mut self, inputs: impl IntoIterator<Item = Vec<u8>>) {
        self.runs.extend(inputs.into_iter().map(|input| Run {
            input,
            answer: None,
        }));
    }

    /// The macros of `driver/probes.rs` that call the item.
    pub fn probes(&self) -> &'static [&'static str] {
        match self.model.form {
            Form::Whole(_) => &["whole"],
            Form::Prefix(_) | Form::Match(_) => &["optional"],
            Form::Find(_) => &["find"],
            Form::FindIter(_) => &["find_iter"],
            Form::Stream(_) => &["stream"],
            Form::Lexer(_) if self.spec.contains("#[dfa(read") => &LEXER_PROBES,
            Form::Lexer(_) => &LEXER_PROBES[..LEXER_PROBES.len() - 1],
        }
    }

    /// Whether it is a lexer that has only `lex`.
    pub fn is_minimal(&self) -> bool {
        self.spec.contains("#[dfa(minimal")
    }

    /// Whether it needs those of `driver/hooks.rs`.
    pub fn has_hooks(&self) -> bool {
        self.spec.contains("=> with(")
    }

    /// The function of `driver/probes.rs` that turns bytes into its input.
    pub fn conversion(&self) -> &'static str {
        if self.model.domain == Domain::Text {
            "text"
        } else {
            "bytes"
        }
    }
}
