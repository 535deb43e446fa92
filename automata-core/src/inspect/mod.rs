//! What the `dfagen` command shows of an automaton: its runs, its stages and its other formats.
//!
//! This serves the command of the same version only, and is not part of the public API.

#![allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]

mod compare;
mod diagram;
mod elimination;
mod explain;
mod facts;
mod machine;
mod picture;
mod run;
mod stages;
mod symbols;
mod write;

pub use compare::{Difference, Isomorphism};
pub use facts::{Fact, Questions};
pub use run::{NotText, Runner};
pub use write::{Format, GrammarForm, Stage};

use crate::automata::{Limits, TooLarge};
use crate::compile::{Compiler, Language};
use crate::error::{Error, ErrorKind};
use crate::options::{Backend, Options};
use crate::plan::Target;
use crate::plan::recognizer::Recognizer;
use crate::plan::symbols::{MachinePlan, Stepper};
use crate::spec::Diagnostics;
use crate::spec::ast::{Body, Function, Item, ItemKind};
use crate::{Spec, front};
use machine::Machine;
use symbols::Symbols;

/// The one item of a spec that a command is about.
pub struct Subject {
    item: Item,
    content: Content,
    symbols: Symbols,
    limits: Limits,
}

enum Content {
    Language(Box<Language>),
    Machine(Machine),
}

fn refusal(message: &str, help: &str) -> Error {
    Error::new(ErrorKind::Meaning, message, Some(help.into()))
}

fn too_large(error: TooLarge) -> Error {
    Error::new(ErrorKind::TooLarge, error.to_string(), Some("raise the limit with `--max-states N`".into()))
}

impl Subject {
    /// The only item of `spec`, or the one that `options` name.
    pub fn new(spec: &Spec, options: &Options) -> Result<Self, Error> {
        let mut item = spec.item(options)?;
        item.settings = options.settings.or(item.settings);
        let (content, reading) = if let ItemKind::Machine(source) = &item.kind {
            let checked = spec.compile(options, |compiler| compiler.check_machine(source, item.settings).ok())?;
            (Content::Machine(Machine::new(source, checked.transducer, checked.outputs)), checked.reading)
        } else {
            let expr = front::select::pattern(&item)?;
            let (language, reading) = spec.compile(options, |compiler| compiler.item_language(&item, expr).ok())?;
            (Content::Language(language.into()), reading)
        };
        Ok(Self { symbols: Symbols::new(&reading, &item), limits: item.settings.limits(), item, content })
    }

    /// Whether a run has an output.
    pub fn has_output(&self) -> bool {
        matches!(self.content, Content::Machine(_))
    }

    /// The back end that `gen` picks for a test of the whole input or for a machine, and its reason.
    fn back_end(&self) -> Option<String> {
        let settings = self.item.settings;
        let backend: Backend = settings.backend.unwrap_or_default();
        match (&self.content, &self.item.kind) {
            (Content::Machine(machine), _) => {
                MachinePlan::new(&machine.transducer, &machine.names, backend).ok().map(|plan| plan.summary)
            }
            (Content::Language(language), _) if crate::compile::symbols::element_of(&self.item).is_some() => {
                Stepper::new(language.minimal(), backend).ok().map(|plan| plan.summary)
            }
            (Content::Language(language), ItemKind::Function(Function { is_const, body: Body::Whole(expr) })) => {
                // The code reads text or bytes, even where the symbols have names.
                let mut compiler = Compiler { diagnostics: Diagnostics::default(), overrides: settings };
                let spelt =
                    self.symbols.vocabulary.as_ref().map(|_| compiler.language(expr, self.item.domain, settings));
                let spelt = spelt.transpose().ok()?;
                let target = Target { backend, safe: settings.safe, is_const: *is_const };
                Some(Recognizer::new(spelt.as_ref().unwrap_or(language).minimal(), target).summary)
            }
            _ => None,
        }
    }
}
