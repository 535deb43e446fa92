//! The driver: it takes each item of a spec through the pipeline, the planner and the emitter.
//!
//! An item that is in error is still emitted, with an empty language, so that the code that uses it
//! gives no errors of its own.

mod arms;
mod assertion;
pub mod beyond;
mod function;
mod language;
mod lexer;
mod machine;
pub mod reading;
mod search;
pub mod symbols;

pub use language::Language;

use dfagen_backend::emit::Emitter;
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::Diagnostics;
use dfagen_syntax::spec::ast::{Item, ItemKind};
use proc_macro2::TokenStream;

pub struct Compiler {
    pub diagnostics: Diagnostics,
    /// What the caller set for every item.
    pub overrides: Settings,
}

impl Compiler {
    pub fn item(&mut self, item: &Item, emitter: Emitter) -> TokenStream {
        let settings = self.overrides.or(item.settings);
        if let Some(code) = self.context_free_item(item, settings, emitter) {
            return code;
        }
        if let Some(element) = symbols::element_of(item) {
            return self.symbols_item(item, &element, settings, emitter);
        }
        match &item.kind {
            ItemKind::Budgeted(function) => {
                emitter.turing(item, function, self.deterministic_machine(function).ok())
            }
            ItemKind::Machine(machine) => self.machine(item, machine, settings, emitter),
            ItemKind::Function(function) => self.function(item, function, settings, emitter),
            ItemKind::Stream(expr) => self.stream(item, expr, settings, emitter),
            ItemKind::Lexer(lexer) => self.lexer(item, lexer, settings, emitter),
        }
    }
}
