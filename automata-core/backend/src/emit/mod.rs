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
#[cfg(feature = "specs")]
mod dense;
mod flow;
#[cfg(feature = "specs")]
mod function;
#[cfg(feature = "specs")]
mod grammar;
#[cfg(feature = "specs")]
mod groups;
mod hash;
pub(crate) mod holes;
mod jumps;
mod lexer;
#[cfg(feature = "specs")]
mod lookup;
#[cfg(feature = "specs")]
mod pushdown;
#[cfg(feature = "specs")]
mod recognizer;
#[cfg(feature = "specs")]
mod regex;
mod scan;
#[cfg(feature = "specs")]
mod search;
mod self_loops;
#[cfg(feature = "specs")]
mod set;
#[cfg(feature = "specs")]
mod stream;
#[cfg(feature = "specs")]
mod symbols;
mod table;
#[cfg(feature = "specs")]
mod transducer;
#[cfg(feature = "specs")]
mod turing;
mod unicode;
#[cfg(feature = "specs")]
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
        (EnginePlan::Matcher(plan), Shape::Matcher(matcher)) => emitter.matcher(plan, matcher),
        #[cfg(feature = "specs")]
        _ => emitter.item_of_spec(plan),
        #[cfg(not(feature = "specs"))]
        _ => unreachable!("only a spec has other items"),
    }
    let is_module = signature.shape.has_module();
    Draft {
        items: emitter.items,
        holes: emitter.holes,
        engine: emitter.engine,
        path_to_outside: if is_module { "super::super" } else { "super" },
    }
}

impl Emitter<'_> {
    #[cfg(feature = "specs")]
    fn item_of_spec(&mut self, plan: &ItemPlan) {
        match (&plan.engine, &self.signature.shape) {
            (EnginePlan::Recognizer(plan), Shape::Function { returns, .. }) => {
                self.recognizer(plan, returns);
            }
            (EnginePlan::Lookup(plan), Shape::Function { returns, .. }) => {
                self.lookup(plan, returns);
            }
            (EnginePlan::Search(plan), Shape::Function { returns, .. }) => {
                self.search(plan, returns);
            }
            (EnginePlan::Search(plan), Shape::Regex(regex)) => self.regex(plan, regex),
            (EnginePlan::Set(plan), Shape::Function { returns, .. }) => self.set(plan, returns),
            (EnginePlan::Stream(plan), Shape::Stream) => self.stream(plan),
            (EnginePlan::Lexer(plan), Shape::Lexer(lexer)) => self.lexer(plan, lexer),
            (EnginePlan::Symbols(plan), Shape::Function { returns, .. }) => {
                self.symbols_function(plan, returns);
            }
            (EnginePlan::Symbols(plan), Shape::Stream) => self.symbols_stream(&plan.forward),
            (EnginePlan::Transducer(plan), Shape::Transducer(types)) => {
                self.transducer(plan, types);
            }
            (EnginePlan::Grammar(plan), Shape::Function { .. }) => self.grammar_function(plan),
            (EnginePlan::Grammar(plan), Shape::Stream) => self.grammar_stream(plan),
            (EnginePlan::Pushdown(plan), Shape::Function { .. }) => self.pushdown(plan),
            (EnginePlan::Turing(plan), Shape::Function { returns, .. }) => {
                self.turing(&plan.0, returns);
            }
            _ => unreachable!("the driver plans each item for its own shape"),
        }
        groups::define(&mut self.engine, &plan.groups);
    }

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
