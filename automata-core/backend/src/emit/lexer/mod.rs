//! The module of a lexer.
//!
//! It exports what private modules hold: `kind` and `state`, which see the user's names, and `mode`
//! and `engine`, which do not. Hooks are called from methods that stand beside the module, where
//! the user wrote them.

mod engine;
mod lanes;

use super::attributes::{ALLOW_LINTS, Depth, Given};
use super::code::{Lines, PRELUDE, block, list};
use super::holes::Syntax;
use super::{Emitter, engine_module};
use crate::link::{Feature, Features};
use crate::plan::lexer::{Effect, LexerPlan};
use crate::signature::{LexerSignature, Variant};
use dfagen_theory::RuleId;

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

fn hook_method(rule: RuleId) -> String {
    format!("dfa_hook_{}", rule.0)
}

impl Emitter<'_> {
    pub(super) fn lexer(&mut self, plan: &LexerPlan, lexer: &LexerSignature) {
        set_features(&mut self.engine.features, plan, lexer);
        let features = self.engine.features;
        let exports = exports(features, lexer);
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
        body += &format!("\n{}\n\n", self.kind_module(lexer));
        if has_mode {
            body += &format!("{}\n\n", self.mode_module(lexer));
        }
        if let Some(state) = &lexer.state {
            let state = self
                .holes
                .add(Syntax::Type, &Depth::InnerModule.adjust(state));
            let items = format!("use super::super::*;\npub type DfaState = {state};");
            body += &format!("{}\n\n", block("mod state", &items));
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
        head.0 += &format!("{}mod {}", self.visibility(), self.name());
        self.items.push(block(&head.0, &body));
        if features.has(Feature::Hooks) {
            self.hook_methods(lexer);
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
        let hook = format!("{}::Hook<'_>", self.name());
        let mut methods = String::new();
        for rule in lexer.hooks.ids() {
            if let Some(function) = &lexer.hooks[rule] {
                let function = self.holes.add(Syntax::Expression, function);
                let body = format!("let dfa_hook: fn(&mut {hook}) = {function};\ndfa_hook(self);");
                let head = format!("#[inline]\nfn {}(&mut self)", hook_method(rule));
                methods += &format!("{}\n\n", block(&head, &body));
            }
        }
        let conditions = Given::new(&self.signature.attributes).conditions(&mut self.holes);
        let head = format!("{conditions}#[allow(dead_code, deprecated)]\nimpl {hook}");
        self.items.push(block(&head, &methods));
    }
}

/// Whether the lexer has the enum `Mode`.
fn has_mode(features: Features) -> bool {
    features.has(Feature::Chunks) || features.has(Feature::Actions)
}

fn set_features(features: &mut Features, plan: &LexerPlan, lexer: &LexerSignature) {
    for action in plan.actions.iter() {
        let feature = match action.effect {
            Effect::Push(_) => Feature::Pushes,
            Effect::Pop => Feature::Pops,
            Effect::Goto(_) => Feature::Gotos,
            Effect::Hook => Feature::Hooks,
        };
        features.set(feature, true);
        features.set(Feature::Actions, true);
        features.set(Feature::Stack, !matches!(action.effect, Effect::Goto(_)));
    }
    features.set(Feature::Full, !lexer.is_minimal);
    let has_lanes = plan.lanes.is_some();
    features.set(Feature::Lanes, has_lanes);
    // Lanes leave conditions to the cursor, which retries where none of them holds.
    features.set(
        Feature::Retries,
        has_lanes && !plan.scan.conditions.is_empty(),
    );
    features.set(Feature::Driver, !lexer.is_minimal || has_lanes);
    features.set(Feature::Chunks, !lexer.is_minimal || lexer.has_reader);
    let shows_state = features.has(Feature::Chunks) || features.has(Feature::Hooks);
    features.set(Feature::UserState, shows_state || lexer.state.is_some());
}

/// The public items of the engine.
fn exports(features: Features, lexer: &LexerSignature) -> Vec<&'static str> {
    let is_full = features.has(Feature::Full);
    let all = [
        ("Cause", is_full),
        ("Checkpoint", is_full),
        ("Chunked", features.has(Feature::Chunks)),
        ("Hook", is_full || features.has(Feature::Hooks)),
        ("LexError", is_full),
        ("Lexer", true),
        ("Locator", is_full),
        ("Position", is_full),
        ("Reader", lexer.has_reader),
        ("Spanned", is_full),
        ("Token", true),
        ("lex", true),
        ("lex_into", is_full),
        ("lex_reader", lexer.has_reader),
        ("lex_with", features.has(Feature::UserState)),
    ];
    let mut exports = Vec::new();
    for (name, is_exported) in all {
        if is_exported {
            exports.push(name);
        }
    }
    exports
}
