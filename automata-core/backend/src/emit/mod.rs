//! Emission: a plan and a signature become code. Nothing here decides anything, and nothing can
//! fail.
//!
//! An item's code has two parts. The *engine* does the work. It stands in a module of its own,
//! which keeps the user's names out of it. The *shell* is what the user declared, and calls the
//! engine. It stands beside the user's names, so it uses whole paths, and names that start with
//! `dfa_`.

mod array;
mod attributes;
pub(crate) mod code;
mod function;
mod grammar;
mod hash;
pub(crate) mod holes;
mod jumps;
mod lexer;
mod lookup;
mod pushdown;
mod recognizer;
mod scan;
mod search;
mod self_loops;
mod stream;
mod symbols;
mod table;
mod transducer;
mod turing;
mod unicode;
mod walk;

pub(crate) use attributes::ALLOW_LINTS;

use crate::link::{Engine, Feature};
use crate::plan::{EnginePlan, ItemPlan};
use crate::signature::{InputType, Shape, Signature};
use holes::{ENGINE_HOLE, Holes, Syntax};

/// The code of one item, before its engine is linked and its holes are filled.
pub(crate) struct Draft {
    /// The Rust items of the shell.
    pub items: Vec<String>,
    pub holes: Holes,
    pub engine: Engine,
    /// The path from the engine's module to that in which the item stands.
    pub path_to_outside: &'static str,
}

/// Whether people will read the code. Some comments take time to make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    People,
    Compiler,
}

/// Writes the draft for one item.
struct Emitter<'a> {
    signature: &'a Signature,
    audience: Audience,
    items: Vec<String>,
    holes: Holes,
    engine: Engine,
}

pub(crate) fn draft(signature: &Signature, plan: &ItemPlan, audience: Audience) -> Draft {
    let mut emitter = Emitter {
        signature,
        audience,
        items: Vec::new(),
        holes: Holes::default(),
        engine: Engine::default(),
    };
    let features = &mut emitter.engine.features;
    features.set(Feature::Text, matches!(signature.input, InputType::Text));
    features.set(Feature::Intrinsics, plan.uses_intrinsics);
    match (&plan.engine, &signature.shape) {
        (EnginePlan::Recognizer(plan), Shape::Function { returns, .. }) => {
            emitter.recognizer(plan, returns);
        }
        (EnginePlan::Lookup(plan), Shape::Function { returns, .. }) => {
            emitter.lookup(plan, returns);
        }
        (EnginePlan::Search(plan), Shape::Function { returns, .. }) => {
            emitter.search(plan, returns);
        }
        (EnginePlan::Stream(plan), Shape::Stream) => emitter.stream(plan),
        (EnginePlan::Lexer(plan), Shape::Lexer(lexer)) => emitter.lexer(plan, lexer),
        (EnginePlan::Matcher(plan), Shape::Matcher(matcher)) => emitter.matcher(plan, matcher),
        (EnginePlan::Symbols(plan), Shape::Function { returns, .. }) => {
            emitter.symbols_function(plan, returns);
        }
        (EnginePlan::Symbols(plan), Shape::Stream) => emitter.symbols_stream(&plan.forward),
        (EnginePlan::Transducer(plan), Shape::Transducer(types)) => emitter.transducer(plan, types),
        (EnginePlan::Grammar(plan), Shape::Function { .. }) => emitter.grammar_function(plan),
        (EnginePlan::Grammar(plan), Shape::Stream) => emitter.grammar_stream(plan),
        (EnginePlan::Pushdown(plan), Shape::Function { .. }) => emitter.pushdown(plan),
        (EnginePlan::Turing(plan), Shape::Function { returns, .. }) => {
            emitter.turing(&plan.0, returns);
        }
        _ => unreachable!("the driver plans each item for its own shape"),
    }
    let is_lexer = matches!(signature.shape, Shape::Lexer(_) | Shape::Matcher(_));
    Draft {
        items: emitter.items,
        holes: emitter.holes,
        engine: emitter.engine,
        path_to_outside: if is_lexer { "super::super" } else { "super" },
    }
}

impl Emitter<'_> {
    fn name(&mut self) -> String {
        self.holes.name(&self.signature.name)
    }

    /// The item's name as text, without the `r#` of a raw identifier.
    fn plain_name(&self) -> String {
        self.signature.name.to_string().replace("r#", "")
    }

    /// The item's visibility, with a space after it unless it is private.
    fn visibility(&mut self) -> String {
        let visibility = &self.signature.visibility;
        if visibility.is_empty() {
            return String::new();
        }
        self.holes.add(Syntax::Visibility, visibility) + " "
    }

    /// The type behind the reference that the item takes.
    fn input_type(&mut self) -> String {
        match &self.signature.input {
            InputType::Text => "::core::primitive::str".to_owned(),
            InputType::Bytes => "[::core::primitive::u8]".to_owned(),
            InputType::Symbols { element, .. } => {
                format!("[{}]", self.holes.add(Syntax::Type, element))
            }
        }
    }

    /// The input as the engine takes it.
    fn input_bytes(&self) -> &'static str {
        match self.signature.input {
            InputType::Text => "dfa_input.as_bytes()",
            InputType::Bytes | InputType::Symbols { .. } => "dfa_input",
        }
    }

    /// `const ` for a `const fn`.
    fn constness(&self) -> &'static str {
        match self.signature.shape {
            Shape::Function { is_const: true, .. } => "const ",
            _ => "",
        }
    }
}

/// The module that holds the engine.
fn engine_module(name: &str) -> String {
    code::flat_block(&format!("mod {name}"), ENGINE_HOLE)
}
