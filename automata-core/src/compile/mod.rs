//! The driver: it checks an item of a spec, takes it through the pipeline, and asks the back end
//! for its plan.
//!
//! An item that is in error still gets a plan, for an empty language. Its code then has the right
//! signature, so the code that uses it gives no errors of its own.

// This module serves the command of the same version, and is not part of the public API.
#![allow(clippy::missing_errors_doc, clippy::must_use_candidate)]

mod arms;
mod assertion;
mod config;
mod context_free;
mod fields;
mod function;
mod input_symbols;
mod language;
mod lexer;
mod regex;
mod search;
mod set;
mod signature;
mod symbols;
mod transducer;
mod turing;

pub use config::Config;
pub use input_symbols::InputSymbols;
pub use language::Language;
pub use regex::CompiledRegex;
pub use transducer::CheckedTransducer;

use dfagen_backend::plan::{Choices, ItemPlan};
use dfagen_backend::signature::{Shape, Signature};
use dfagen_syntax::spec::ast::{Item, ItemKind};
use dfagen_syntax::spec::{Diagnostic, Diagnostics, Place, Reported};
use dfagen_theory::{Case, TooLarge};

/// Compiles one item or assertion.
pub struct Compiler<'a> {
    diagnostics: &'a mut Diagnostics,
    /// Without a place for warnings, the work of finding them is not done.
    warnings: Option<&'a mut Diagnostics>,
    config: Config,
}

/// What the planner chooses for `item`, unless that is in error.
#[inline]
pub fn choices(item: &Item, config: Config) -> Option<Choices> {
    let mut diagnostics = Diagnostics::default();
    let (_, plan) = Compiler::new(&mut diagnostics, config).item(item);
    diagnostics.is_empty().then_some(plan.choices)
}

/// The automata of `item`, if that is a `regex` item and not in error.
#[inline]
pub fn regex_of(item: &Item, config: Config) -> Option<CompiledRegex> {
    let ItemKind::Regex(regex) = &item.kind else {
        return None;
    };
    let mut diagnostics = Diagnostics::default();
    let mut compiler = Compiler::new(&mut diagnostics, config);
    compiler.regex(item, &regex.pattern, Case::Sensitive).ok()
}

impl<'a> Compiler<'a> {
    pub(crate) fn new(diagnostics: &'a mut Diagnostics, config: Config) -> Self {
        Self {
            diagnostics,
            warnings: None,
            config,
        }
    }

    /// Also looks for what is doubtful, and adds that to `warnings`.
    pub(crate) fn warning_into(mut self, warnings: &'a mut Diagnostics) -> Self {
        self.warnings = Some(warnings);
        self
    }

    /// All that the back end needs in order to write the code of `item`.
    pub(crate) fn item(&mut self, item: &Item) -> (Signature, ItemPlan) {
        let element = symbols::element_of(item);
        let mut input = signature::plain_input(item.domain);
        // The shape, where only compiling tells all of it.
        let mut shape = None;
        let plan;
        if let Some(expr) = context_free::pattern(item) {
            (input, plan) = self.context_free_item(item, expr, element.as_ref());
        } else if let Some(element) = &element {
            (input, plan) = self.symbols_item(item, element);
        } else {
            plan = match &item.kind {
                ItemKind::Function(function) => self.function(item, function, &mut shape),
                ItemKind::Stream(expr) => self.stream(item, expr),
                ItemKind::Lexer(lexer) => self.lexer(item, lexer),
                ItemKind::Machine(machine) => return self.transducer_item(item, machine),
                ItemKind::TuringFunction(function) => self.turing(function),
                ItemKind::Regex(regex) => {
                    let (regex, plan) = self.regex_item(item, regex);
                    shape = Some(Shape::Regex(regex));
                    plan
                }
            };
        }
        let shape = shape.unwrap_or_else(|| signature::declared_shape(item, self.config));
        (signature::of_item(item, input, shape), plan)
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.diagnostics.report(diagnostic)
    }

    fn too_large(&mut self, place: Place, error: TooLarge) -> Reported {
        self.report(Diagnostic::too_large(place, error))
    }
}
