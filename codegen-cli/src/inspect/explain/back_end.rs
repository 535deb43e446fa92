//! The back end that `gen` picks, and why.

use super::report::Section;
use crate::inspect::{Content, Subject};
use dfagen_backend::emit::Emitter;
use dfagen_backend::plan::Target;
use dfagen_backend::plan::recognizer::{Form, Recognizer, Stream};
use dfagen_backend::plan::symbols::{MachinePlan, Stepper, Steps};
use dfagen_core::compile::{Compiler, symbols};
use dfagen_syntax::settings::{Backend, Settings};
use dfagen_syntax::spec::Diagnostics;
use dfagen_syntax::spec::ast::{Body, Function, ItemKind};

const NO_BRANCH: &str = "The input chooses among paths, and a table has no branch to mispredict.";

/// `reason` holds where the spec leaves the choice open.
pub(super) fn section(summary: &str, reason: &str, settings: Settings) -> Section {
    let is_open = settings.backend.unwrap_or_default() == Backend::Auto;
    Section::new("Generated code").say(summary).say(if is_open {
        reason
    } else {
        "The spec asks for a back end."
    })
}

impl Subject {
    /// None for a search, whose automata are other than those shown.
    pub(super) fn back_end(&self) -> Option<Section> {
        let (item, settings) = (&self.item, self.item.settings);
        let backend = settings.backend.unwrap_or_default();
        let language = match &self.content {
            Content::Language(language) => language,
            Content::Beyond(_) => return None,
            Content::Machine(machine) => {
                let plan = MachinePlan::new(&machine.transducer, &machine.names, backend).ok()?;
                let reason = if plan.is_table {
                    "A `match` on so many edges would be slow to compile."
                } else {
                    "With few edges, a `match` is as fast as a table and reads better."
                };
                return Some(section(&plan.summary, reason, settings));
            }
        };
        if symbols::element_of(item).is_some() {
            let plan = Stepper::new(language.minimal(), backend).ok()?;
            let reason = if matches!(plan.steps, Steps::Table(_)) {
                NO_BRANCH
            } else {
                "A table would be nearly empty."
            };
            return Some(section(&plan.summary, reason, settings));
        }
        // The code reads text or bytes, even where the symbols have names.
        let mut compiler = Compiler {
            diagnostics: Diagnostics::default(),
            overrides: settings,
        };
        let spelt = self
            .symbols
            .vocabulary
            .as_ref()
            .zip(item.pattern())
            .map(|(_, expr)| compiler.language(expr, item.domain, settings));
        let spelt = spelt.transpose().ok()?;
        let dfa = spelt.as_ref().unwrap_or(language).minimal();
        match &item.kind {
            ItemKind::Stream(_) => Some(section(
                &Stream::new(dfa).summary,
                "Only a table can stop and go on.",
                settings,
            )),
            ItemKind::Function(Function {
                is_const,
                body: Body::Whole(expr),
            }) => {
                let target = Target {
                    is_const: *is_const,
                    ..Target::new(settings)
                };
                if let Some(search) =
                    compiler.containment(item, expr, target, Emitter { comments: false })
                {
                    return Some(section(
                        &search.summary,
                        "The pattern asks for a part, so a search stops at the first.",
                        settings,
                    ));
                }
                let plan = Recognizer::new(dfa, target);
                let reason = match plan.form {
                    Form::Jumps(..) => {
                        "There are a few exact words, which most input fails at once."
                    }
                    Form::Table(_, Some(_)) => {
                        "All words have one length, so each place can be checked by itself."
                    }
                    Form::Table(_, None) => NO_BRANCH,
                };
                Some(section(&plan.summary, reason, settings))
            }
            _ => None,
        }
    }
}
