//! Functions and streams on a slice of the user's own symbols.
//!
//! The paths of those symbols mean something only where the user wrote them. So the loop over the
//! input stands in the shell, and the engine only takes single steps.

use super::array::Array;
use super::code::{Lines, alternatives, block, byte, commented, function};
use super::holes::Syntax;
use super::stream::StreamParts;
use super::{Emitter, engine_module};
use crate::link::Engine;
use crate::plan::symbols::{SymbolDfa, SymbolSteps, SymbolsPlan};
use crate::signature::{InputType, Returns};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{Alphabet, ClassId, Domain, Symbol};

/// A pattern that matches the numbers of `classes`.
pub(super) fn class_pattern(classes: &[ClassId]) -> String {
    let numbers: Vec<String> = classes.iter().map(|class| class.0.to_string()).collect();
    alternatives(&numbers)
}

impl Emitter<'_> {
    /// An expression for the class of `symbol`.
    pub(super) fn class_of(&mut self, alphabet: &Alphabet, symbol: &str) -> String {
        let mut members: IdVec<ClassId, Vec<String>> = IdVec::filled(Vec::new(), alphabet.len());
        let otherwise = if let InputType::Symbols {
            patterns: Some(patterns),
            ..
        } = &self.signature.input
        {
            let class = |index: usize| alphabet.class_of(Symbol(index as u32)).unwrap_or_default();
            for (index, pattern) in patterns.iter().enumerate() {
                members[class(index)].push(self.holes.add(Syntax::Pattern, pattern));
            }
            // The symbol after the named ones stands for all others.
            class(patterns.len())
        } else {
            add_ranges(alphabet, &mut members)
        };
        let mut arms = Lines::default();
        for class in members.ids() {
            if !members[class].is_empty() {
                // Two labels for one value would be two symbols here, and only the compiler can
                // tell.
                arms.add("#[deny(unreachable_patterns)]");
                arms.add(&format!(
                    "{} => {},",
                    alternatives(&members[class]),
                    class.0
                ));
            }
        }
        arms.add(&format!("_ => {},", otherwise.0));
        block(&format!("match {symbol}"), &arms.0)
    }

    /// A loop over `dfa_input` from `dfa_at` on, until it ends or `dfa_state` is dead.
    fn symbol_loop(&mut self, dfa: &SymbolDfa, after_each_step: &str) -> String {
        let mut body = Lines::default();
        body.add(&format!(
            "let dfa_class = {};",
            self.class_of(&dfa.alphabet, "dfa_input[dfa_at]")
        ));
        body.add("dfa_state = dfa_engine::step(dfa_state, dfa_class);\ndfa_at += 1;");
        body.add(after_each_step);
        block("while dfa_at < dfa_input.len() && dfa_state != 0", &body.0)
    }

    /// Statements that leave the end of the longest match from `dfa_at` in `dfa_end`.
    fn longest_symbols(&mut self, dfa: &SymbolDfa) -> String {
        let note = "if dfa_engine::tag(dfa_state) != 0 \
                    { dfa_end = ::core::option::Option::Some(dfa_at); }";
        let steps = self.symbol_loop(dfa, note);
        format!("let mut dfa_end = ::core::option::Option::None;\n{note}\n{steps}")
    }

    /// Statements that move `dfa_at` to where the first match starts, or else to the end.
    fn first_start(&mut self, backward: &SymbolDfa) -> String {
        define_dfa(&mut self.engine, backward, "_back");
        let class = self.class_of(&backward.alphabet, "dfa_input[dfa_index]");
        let start = backward.start;
        format!(
            "let mut dfa_behind = {start};
            dfa_at = dfa_input.len();
            for dfa_index in ::core::iter::Iterator::rev(0..dfa_input.len()) {{
                let dfa_class = {class};
                dfa_behind = dfa_engine::step_back(dfa_behind, dfa_class);
                if dfa_engine::tag_back(dfa_behind) != 0 {{ dfa_at = dfa_index; }}
            }}"
        )
    }

    pub(super) fn symbols_function(&mut self, plan: &SymbolsPlan, returns: &Returns) {
        let dfa = &plan.forward;
        define_dfa(&mut self.engine, dfa, "");
        let mut lines = Lines::default();
        lines.add(&format!(
            "let (mut dfa_state, mut dfa_at) = ({}, 0);",
            dfa.start
        ));
        match (returns, &plan.backward) {
            (_, Some(backward)) => {
                lines.add(&self.first_start(backward));
                lines.add("let dfa_start = dfa_at;");
                lines.add(&self.longest_symbols(dfa));
                lines.add("dfa_end.map(|dfa_end| dfa_start..dfa_end)");
            }
            (Returns::Bool, None) => {
                lines.add(&self.symbol_loop(dfa, ""));
                lines.add("dfa_engine::tag(dfa_state) != 0");
            }
            (Returns::Arm(arms), None) => {
                lines.add(&self.symbol_loop(dfa, ""));
                lines.add(&self.arm_value(arms, "dfa_engine::tag(dfa_state).wrapping_sub(1)"));
            }
            (_, None) => {
                lines.add(&self.longest_symbols(dfa));
                lines.add("dfa_end");
            }
        }
        self.function_with_statements(returns, &lines.0);
    }

    pub(super) fn symbols_stream(&mut self, dfa: &SymbolDfa) {
        define_dfa(&mut self.engine, dfa, "");
        let feed = format!(
            "let (mut dfa_state, mut dfa_at) = (self.state as _, 0);
            {}
            self.state = dfa_state as _;",
            self.symbol_loop(dfa, "")
        );
        self.stream_struct(&StreamParts {
            parser: None,
            start: dfa.start.to_string(),
            feed,
            is_match: "dfa_engine::tag(self.state as _) != 0".to_owned(),
            is_dead: "self.state == 0",
            private_items: engine_module("dfa_engine"),
        });
    }
}

/// Adds the ranges of characters or bytes of each class to `members`, but for those of the largest
/// class, which it returns.
fn add_ranges(alphabet: &Alphabet, members: &mut IdVec<ClassId, Vec<String>>) -> ClassId {
    let spell = |symbol: u32| match char::from_u32(symbol) {
        Some(character) if alphabet.domain == Domain::Text => format!("{character:?}"),
        _ => byte(symbol as u8),
    };
    for (range, class) in alphabet.intervals() {
        let (first, last) = (spell(range.start), spell(range.end - 1));
        members[class].push(if range.len() == 1 {
            first
        } else {
            format!("{first}..={last}")
        });
    }
    let mut largest = ClassId(0);
    for class in members.ids() {
        if alphabet.symbols(class).len() >= alphabet.symbols(largest).len() {
            largest = class;
        }
    }
    members[largest].clear();
    largest
}

/// Defines `step` and `tag`, each with `suffix` on its name.
fn define_dfa(engine: &mut Engine, dfa: &SymbolDfa, suffix: &str) {
    let array_name = |name: &str| format!("{name}{}", suffix.to_uppercase());
    let step = match &dfa.steps {
        SymbolSteps::Table(cells) => {
            let table = Array::new(&array_name("NEXT"), cells.clone());
            table.define(engine, "");
            table.get(&format!("state * {} + class", dfa.alphabet.len())) + " as usize"
        }
        SymbolSteps::Match(rows) => {
            let mut arms = Lines::default();
            for state in rows.ids() {
                for (classes, to) in &rows[state] {
                    let (from, to) = (state.index() + 1, to.index() + 1);
                    arms.add(&format!("({from}, {}) => {to},", class_pattern(classes)));
                }
            }
            arms.add("_ => 0,");
            block("match (state, class)", &arms.0)
        }
    };
    let signature = format!("pub const fn step{suffix}(state: usize, class: usize) -> usize");
    engine.add_entry(commented("State 0 is dead.", &function(&signature, &step)));

    let tags = Array::new(&array_name("TAGS"), dfa.tags.clone());
    tags.define(engine, "");
    let signature = format!("pub const fn tag{suffix}(state: usize) -> usize");
    let tag = function(&signature, &(tags.get("state") + " as usize"));
    engine.add_entry(commented("Tag 0 rejects.", &tag));
}
