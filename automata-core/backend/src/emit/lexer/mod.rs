//! The module of a lexer.
//!
//! It exports what private modules hold: `kind`, `state` and `value`, which see the user's names,
//! and `mode` and `engine`, which do not. Hooks and conversions are called from methods that stand
//! beside the module, where the user wrote them.

#[cfg(feature = "specs")]
mod conversion;
mod engine;
mod features;
mod kind;
mod lanes;
mod matcher;
#[cfg(feature = "specs")]
mod value;

use super::attributes::{ALLOW_LINTS, Depth, Given};
use super::code::{Lines, PRELUDE, block, list};
use super::holes::Syntax;
use super::{Emitter, engine_module};
use crate::link::Feature;
use crate::plan::lexer::LexerPlan;
use crate::signature::{LexerSignature, Variant};
use dfagen_theory::RuleId;
use features::has_mode;

/// The attributes of a lexer that mean its module. The others mean its `Kind`.
const MODULE_ATTRIBUTES: [&str; 8] = [
    "doc",
    "cfg",
    "allow",
    "expect",
    "warn",
    "deny",
    "forbid",
    "deprecated",
];

/// Where the runtime's lifetimes depend on the user's types, it cannot spell them as these ask.
const ALLOW_LIFETIME_LINTS: &str =
    "#[allow(elided_lifetimes_in_paths, single_use_lifetimes, unused_lifetimes)]";

/// The method that calls the hook with this `index` among those of `rule`.
fn hook_method(rule: RuleId, index: usize) -> String {
    match index {
        0 => format!("dfa_hook_{}", rule.0),
        _ => format!("dfa_hook_{}_{index}", rule.0),
    }
}

#[cfg(feature = "specs")]
impl Emitter<'_> {
    pub(super) fn lexer(&mut self, plan: &LexerPlan, lexer: &LexerSignature) {
        features::set(&mut self.engine, plan, lexer);
        let features = self.engine.features;
        let exports = features::exports(features, lexer);
        for &name in &exports {
            self.engine.promise(name);
        }
        engine::define(&mut self.engine, plan, lexer, self.audience);

        let has_mode = has_mode(features);
        let exports: Vec<String> = exports.iter().map(|&name| name.to_owned()).collect();
        let mut body = format!(
            "pub use self::engine::{{\n{},\n}};\npub use self::kind::Kind;\n",
            list(&exports)
        );
        if has_mode {
            body += "pub use self::mode::Mode;\n";
        }
        if let Some(values) = &lexer.values {
            body += &value::exports(plan, values);
        }
        body += &format!("\n{}\n\n", self.kind_module(lexer));
        if has_mode {
            body += &format!("{}\n\n", self.mode_module(lexer));
        }
        if let Some(state) = &lexer.state {
            let lifetime = lifetime_if(state.borrows);
            let state = Depth::InnerModule.adjust(&state.tokens);
            let state = self.holes.add(Syntax::Type, &state);
            let items = format!("use super::super::*;\npub type DfaState{lifetime} = {state};");
            body += &format!("{}\n\n", block("mod state", &items));
        }
        if let Some(values) = &lexer.values {
            body += &format!("{}\n\n", self.value_module(lexer, values));
        }
        body += "// The API comes first. Then come `Cursor`, which drives it, and `scan`, which \
                 holds the automaton.\n";
        body += &engine_module("engine");

        let given = Given::new(&self.signature.attributes);
        let doc = "A lexer. `lex` gives the tokens of a source.";
        let mut head = given.documented(
            &mut self.holes,
            &|name| MODULE_ATTRIBUTES.contains(&name),
            doc,
        );
        head.add(ALLOW_LINTS);
        head.add("#[allow(private_interfaces, unnameable_types)]");
        if features.has(Feature::Borrows) || features.has(Feature::Values) {
            head.add(ALLOW_LIFETIME_LINTS);
        }
        head.0 += &format!("{}mod {}", self.visibility(), self.name());
        self.items.push(block(&head.0, &body));
        if lexer.hooks.iter().any(|hooks| !hooks.is_empty()) {
            self.hook_methods(lexer);
        }
        if let Some(values) = &lexer.values {
            self.conversion_methods(plan, lexer, values);
        }
    }

    fn kind_module(&mut self, lexer: &LexerSignature) -> String {
        let given = Given {
            attributes: &self.signature.attributes,
            depth: Depth::InnerModule,
        };
        let traits = [
            "Clone",
            "Copy",
            "Debug",
            "PartialEq",
            "Eq",
            "PartialOrd",
            "Ord",
            "Hash",
        ];
        let mut head = Lines::default();
        head.add("/// What a token is.");
        head.add(&given.derive(&mut self.holes, &traits, &[]));
        let is_for_kind = |name: &str| !MODULE_ATTRIBUTES.contains(&name) && name != "derive";
        head.add(&given.lines(&mut self.holes, &is_for_kind).0);
        let has_attributes = lexer.kinds.iter().any(|kind| !kind.attributes.is_empty());
        let mut variants = Lines::default();
        if lexer.is_minimal && !has_attributes {
            head.add("#[allow(missing_docs)]");
            for kind in lexer.kinds.iter() {
                variants.0 += &(self.holes.name(&kind.name) + ",\t");
            }
            variants.add("Error,");
        } else {
            variants = self.variants(&lexer.kinds, Depth::InnerModule, "A token of the kind");
            variants.add("/// What no rule matches, or what an action failed.\nError,");
        }
        let kind = block(&(head.0 + "pub enum Kind"), &variants.0);
        block("mod kind", &format!("use super::super::*;\n\n{kind}"))
    }

    fn mode_module(&mut self, lexer: &LexerSignature) -> String {
        let head = "/// A set of rules. Lexing starts in `Main`.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum Mode";
        let mode = block(
            head,
            &self.variants(&lexer.modes, Depth::Same, "The mode").0,
        );
        block("mod mode", &format!("{PRELUDE}\n\n{mode}"))
    }

    /// Each gets a comment of `what` it is and its name, unless the user wrote one.
    fn variants(&mut self, variants: &[Variant], depth: Depth, what: &str) -> Lines {
        let mut lines = Lines::default();
        for variant in variants {
            let attributes = &variant.attributes;
            let doc = format!("{what} `{}`.", variant.written);
            lines.add(
                &Given { attributes, depth }
                    .documented(&mut self.holes, &|_| true, &doc)
                    .0,
            );
            lines.add(&(self.holes.name(&variant.name) + ","));
        }
        lines
    }

    fn hook_methods(&mut self, lexer: &LexerSignature) {
        let borrows = self.engine.features.has(Feature::Borrows);
        let lifetimes = if borrows { "'_, 's" } else { "'_" };
        let hook = format!("{}::Hook<{lifetimes}>", self.name());
        let mut methods = String::new();
        for (rule, functions) in lexer.hooks.entries() {
            for (index, function) in functions.iter().enumerate() {
                let function = self.holes.add(Syntax::Expression, function);
                let body = format!("let dfa_hook: fn(&mut {hook}) = {function};\ndfa_hook(self);");
                let head = format!("#[inline]\nfn {}(&mut self)", hook_method(rule, index));
                methods += &format!("{}\n\n", block(&head, &body));
            }
        }
        let conditions = Given::new(&self.signature.attributes).conditions(&mut self.holes);
        let lifetime = lifetime_if(borrows);
        let head = format!("{conditions}#[allow(dead_code, deprecated)]\nimpl{lifetime} {hook}");
        self.items.push(block(&head, &methods));
    }
}

/// The parameter of a type that `borrows` from the source.
fn lifetime_if(borrows: bool) -> &'static str {
    if borrows { "<'s>" } else { "" }
}
