//! A recognizer that takes its input in chunks.

use super::attributes::{ALLOW_LINTS, Given, PLAIN_DATA};
use super::code::{block, function};
use super::{Emitter, engine_module, unicode, walk};
use crate::plan::walk::StreamPlan;
use dfagen_theory::StateId;

/// The parts in which such recognizers differ. Each has one field, `state`.
pub(super) struct StreamParts {
    /// The type of the field, if it is more than a number.
    pub parser: Option<String>,
    pub start: String,
    /// Statements that read `dfa_input`.
    pub feed: String,
    pub is_match: String,
    pub is_dead: &'static str,
    /// Further items, which only the methods can see.
    pub private_items: String,
}

impl Emitter<'_> {
    pub(super) fn stream(&mut self, plan: &StreamPlan) {
        let engine = &mut self.engine;
        unicode::define_classes(engine, &plan.dfa, plan.code_points.as_ref());
        walk::define(engine, &plan.walk, &plan.dfa);
        let feed = format!(
            "{}\ncurrent(state) as u32",
            walk::statement(&plan.walk, &plan.dfa, "state as State")
        );
        let signature = "pub fn feed(state: u32, input: &[u8]) -> u32";
        engine.add_entry(function(signature, &feed));
        let signature = "pub const fn is_match(state: u32) -> bool";
        engine.add_entry(function(
            signature,
            &walk::accepts(&plan.walk, "state as State"),
        ));

        let start = if plan.is_empty {
            0
        } else {
            plan.walk.codes[StateId(0)]
        };
        self.stream_struct(&StreamParts {
            parser: None,
            start: start.to_string(),
            feed: format!(
                "self.state = dfa_engine::feed(self.state, {});",
                self.input_bytes()
            ),
            is_match: "dfa_engine::is_match(self.state)".to_owned(),
            is_dead: "self.state == 0",
            private_items: engine_module("dfa_engine"),
        });
    }

    /// The struct that the item declares, and its methods.
    pub(super) fn stream_struct(&mut self, parts: &StreamParts) {
        let StreamParts {
            start,
            feed,
            is_match,
            is_dead,
            private_items,
            ..
        } = parts;
        let (state, traits, constness) = match &parts.parser {
            Some(parser) => (parser.as_str(), &["Clone", "Debug"][..], ""),
            None => ("::core::primitive::u32", PLAIN_DATA, "const "),
        };
        let given = Given::new(&self.signature.attributes);
        let doc = "A recognizer that takes its input in chunks.";
        let attributes = given.on_struct(&mut self.holes, doc, traits);
        let visibility = self.visibility();
        let name = self.name();
        let head = format!("{attributes}{visibility}struct {name}");
        self.items.push(block(&head, &format!("state: {state},")));

        let input = self.input_type();
        let items = format!(
            "impl {name} {{
                /// A recognizer that has had no input.
                #[inline]
                #[must_use]
                pub const fn new() -> Self {{
                    Self {{ state: {start} }}
                }}

                /// Adds a chunk to the input.
                #[inline]
                pub fn feed(&mut self, dfa_input: &{input}) {{
                    {feed}
                }}

                /// Whether all the input so far matches the pattern.
                #[inline]
                #[must_use]
                pub {constness}fn is_match(&self) -> ::core::primitive::bool {{
                    {is_match}
                }}

                /// Whether no further input can make it match.
                #[inline]
                #[must_use]
                pub const fn is_dead(&self) -> ::core::primitive::bool {{
                    {is_dead}
                }}
            }}

            impl ::core::default::Default for {name} {{
                #[inline]
                fn default() -> Self {{
                    Self::new()
                }}
            }}

            {private_items}"
        );
        let conditions = given.conditions(&mut self.holes);
        let head = format!("{conditions}{ALLOW_LINTS}\nconst _: () =");
        self.items.push(block(&head, items.trim_end()) + ";");
    }
}
