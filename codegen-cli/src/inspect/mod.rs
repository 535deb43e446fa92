//! What the `dfagen` command shows of an automaton: its runs, its stages and its other formats.
//!
//! This serves the command of the same version only, and is not part of the public API.

#![allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]

mod arms;
mod beyond;
mod compare;
mod diagram;
mod elimination;
mod explain;
mod facts;
mod isomorphism;
mod lockstep;
mod machine;
mod picture;
mod run;
mod stages;
mod symbols;
mod text;
mod write;

pub use arms::Arms;
pub use beyond::Bounds;
pub use compare::Difference;
pub use explain::LexerExplanation;
pub use facts::{Fact, Questions};
pub use isomorphism::Isomorphism;
pub use run::{NotText, Runner, Verdict};
pub use write::{Format, GrammarForm, Stage};

use beyond::Beyond;
use dfagen_core::Options;
use dfagen_core::Searcher;
use dfagen_core::compile::Language;
use dfagen_core::{Spec, front};
use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_syntax::spec::ast::{Item, ItemKind};
use dfagen_theory::{Limits, TooLarge};
use explain::report;
use machine::Machine;
use symbols::Symbols;

/// The one item of a spec that a command is about.
pub struct Subject {
    item: Item,
    content: Content,
    symbols: Symbols,
    limits: Limits,
    /// The most steps that a Turing machine may take on a word.
    steps: u64,
}

pub const DEFAULT_STEPS: u64 = 1_000_000;

enum Content {
    Language(Box<Language>),
    Machine(Machine),
    Beyond(Beyond),
}

fn refusal(message: &str, help: &str) -> Error {
    Error::new(ErrorKind::Meaning, message, Some(help.into()))
}

fn not_in_language() -> Error {
    refusal(
        "the word is not in the language",
        "`dfagen explain SOURCE WORD` shows where it fails",
    )
}

fn too_large(error: TooLarge) -> Error {
    Error::new(
        ErrorKind::TooLarge,
        error.to_string(),
        Some("raise the limit with `--max-states N`".into()),
    )
}

/// A search in which every regex and text of the pattern matches in any case.
pub fn searcher_ignoring_case(spec: &Spec, options: &Options) -> Result<Searcher, Error> {
    let item = spec.item(options)?;
    let expr = front::select::pattern(&item)?;
    spec.compile(options, |compiler| compiler.scanner(&item, expr, true).ok())
        .map(Searcher::new)
}

impl Subject {
    /// The only item of `spec`, or the one that `options` name.
    pub fn new(spec: &Spec, options: &Options) -> Result<Self, Error> {
        let mut item = spec.item(options)?;
        item.settings = options.settings.or(item.settings);
        let (content, reading) = if let ItemKind::Machine(source) = &item.kind {
            let checked = spec.compile(options, |compiler| {
                compiler.check_machine(source, item.settings).ok()
            })?;
            (
                Content::Machine(Machine::new(source, checked.transducer, checked.outputs)),
                checked.reading,
            )
        } else if let Some(expr) = item.pattern().filter(|expr| !expr.is_regular) {
            let (content, reading) =
                spec.compile(options, |compiler| Beyond::new(compiler, &item, expr).ok())?;
            (Content::Beyond(content), reading)
        } else {
            let expr = front::select::pattern(&item)?;
            let (language, reading) =
                spec.compile(options, |compiler| compiler.item_language(&item, expr).ok())?;
            (Content::Language(language.into()), reading)
        };
        Ok(Self {
            symbols: Symbols::new(&reading, &item),
            limits: item.settings.limits(),
            steps: DEFAULT_STEPS,
            item,
            content,
        })
    }

    #[must_use]
    pub fn with_steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// A regular language as its grammar, for what only a grammar can show. `spec` is its source.
    pub fn into_grammar(mut self, spec: &Spec) -> Result<Self, Error> {
        if !matches!(self.content, Content::Beyond(_)) {
            let expr = front::select::pattern(&self.item)?;
            let (content, _) = spec.compile(&Options::new(), |compiler| {
                Beyond::new(compiler, &self.item, expr).ok()
            })?;
            self.content = Content::Beyond(content);
        }
        Ok(self)
    }

    /// Whether a run has an output.
    pub fn has_output(&self) -> bool {
        matches!(
            self.content,
            Content::Machine(_) | Content::Beyond(Beyond::Turing(_))
        )
    }
}
