//! A spec with inputs.

use crate::corpus::Entry;
use crate::oracle::{Form, Model, Question};
use dfagen_core::automata::Domain;
use std::collections::BTreeSet;
use std::fmt::Write;

const LEXER_PROBES: [&str; 8] = [
    "lex",
    "lex_into",
    "lex_with_detours",
    "lex_with_lookahead",
    "lex_with_resumes",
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
    /// The probes to call in the place of the usual ones.
    pub own_probes: Option<&'static [&'static str]>,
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
            own_probes: None,
        }
    }

    /// The same lexer with no inputs, to answer another question.
    pub fn asked_for(mut self, question: Question) -> Self {
        self.model.question = question;
        self.runs.clear();
        self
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
        if let Some(probes) = self.own_probes {
            return probes;
        }
        match self.model.form {
            Form::Whole(_) => &["whole"],
            Form::Prefix(_) | Form::Match(_) => &["optional"],
            Form::Find(_) => &["find"],
            Form::FindIter(_) => &["find_iter"],
            Form::Stream(_) => &["stream"],
            Form::Lexer(_) if self.model.question == Question::Values => &["lex_values"],
            Form::Lexer(_) if self.model.question == Question::Script => &["lex_by_script"],
            Form::Lexer(_) if self.spec.contains("#[dfa(read") => &LEXER_PROBES,
            Form::Lexer(_) => &LEXER_PROBES[..LEXER_PROBES.len() - 1],
        }
    }

    /// Whether it is a lexer that has only `lex`.
    pub fn is_minimal(&self) -> bool {
        self.spec.contains("#[dfa(minimal")
    }

    /// The hooks of `driver/hooks.rs` that it names.
    pub fn hooks(&self) -> BTreeSet<&str> {
        let calls = self.spec.split(" with(").skip(1);
        calls.map(|call| call.split(')').next().unwrap()).collect()
    }

    /// What must stand beside its generated code: its hooks, and the subject of a script.
    pub fn companion_code(&self) -> String {
        let (item, mut code) = (&self.model.name, String::new());
        for hook in self.hooks() {
            let _ = writeln!(code, "hook!({item}, {hook});");
        }
        if let (Form::Lexer(lexer), Question::Script) = (&self.model.form, self.model.question) {
            let items = if lexer.has_values() {
                "values -> Values"
            } else {
                "spanned -> Spanned"
            };
            let capitalized = |name: &str| name[..1].to_uppercase() + &name[1..];
            let modes = lexer.modes_for_steering().into_iter().map(capitalized);
            let modes = modes.collect::<Vec<_>>().join(" ");
            let (view, kinds) = (self.conversion(), lexer.kinds.join(" "));
            let _ = writeln!(
                code,
                "subject!({item}, {view}, {items}, [{kinds}], [{modes}]);"
            );
        }
        code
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
