//! A grammar's tables, for the parsers in the runtime. These use `alloc`.

use super::array::Array;
use super::attributes::{ALLOW_LINTS, Given};
use super::code::{Lines, array, block, function};
use super::stream::StreamParts;
use super::{Emitter, engine_module, unicode};
use crate::plan::code_points::{CodePointMap, CodePointRun};
use crate::plan::grammar::{GrammarPlan, Method};
use crate::signature::{InputType, Returns};
use dfagen_theory::{Alphabet, Symbol};

impl Emitter<'_> {
    /// An iterator over the classes of `dfa_input`, for an engine in the module `module`.
    pub(super) fn classes_of_input(&mut self, alphabet: &Alphabet, module: &str) -> String {
        let class = |symbol: u8| {
            alphabet
                .class_of(Symbol(symbol.into()))
                .unwrap_or_default()
                .0
                .into()
        };
        let (symbols, signature, body) = match &self.signature.input {
            InputType::Symbols { .. } => {
                let class = self.class_of(alphabet, "*dfa_symbol");
                return format!(
                    "::core::iter::Iterator::map(dfa_input.iter(), |dfa_symbol| {class})"
                );
            }
            InputType::Text => {
                Array::new("CLASSES", (0..0x80).map(class).collect()).define(&mut self.engine, "");
                let mut wide = Vec::new();
                for (range, class) in alphabet.intervals() {
                    if range.end > 0x80 {
                        wide.push(CodePointRun::new(range.start.max(0x80)..range.end, class));
                    }
                }
                unicode::define_wide_class(&mut self.engine, &CodePointMap::new(&wide));
                (
                    "chars",
                    "pub fn class_of(c: char) -> usize",
                    "if c.is_ascii() { CLASSES[c as usize] as usize } \
                     else { wide_class(c as u32) }",
                )
            }
            InputType::Bytes => {
                Array::by_byte("CLASSES", &class).define(&mut self.engine, "");
                (
                    "iter",
                    "pub fn class_of(byte: &u8) -> usize",
                    "CLASSES[*byte as usize] as usize",
                )
            }
        };
        self.engine.add_entry(function(signature, body));
        format!("::core::iter::Iterator::map(dfa_input.{symbols}(), {module}::class_of)")
    }

    /// The function around an engine whose `run` takes an iterator over classes.
    pub(super) fn function_on_classes(&mut self, alphabet: &Alphabet) {
        let classes = self.classes_of_input(alphabet, "dfa_engine");
        let statements = format!("let dfa_classes = {classes};\ndfa_engine::run(dfa_classes)");
        self.function_with_statements(&Returns::Bool, &statements);
    }

    pub(super) fn grammar_function(&mut self, plan: &GrammarPlan) {
        let parser = self.define_tables(plan);
        let body = format!(
            "let mut parser = {parser}::new(&TABLES);
            parser.feed(&TABLES, classes);
            parser.is_match(&TABLES)"
        );
        let signature = "pub fn run(classes: impl Iterator<Item = usize>) -> bool";
        self.engine.add_entry(block(signature, &body));
        self.function_on_classes(&plan.alphabet);
    }

    /// The type of the struct's field is in the engine. So that stands beside the struct, under a
    /// name of its own.
    pub(super) fn grammar_stream(&mut self, plan: &GrammarPlan) {
        let parser = self.define_tables(plan);
        let signature = format!("pub const fn start() -> {parser}");
        self.engine
            .add_entry(function(&signature, &format!("{parser}::new(&TABLES)")));
        for method in ["feed", "is_match", "is_dead"] {
            self.engine.export_method(method);
        }
        let module = format!("dfa_engine_{}", self.plain_name());
        let classes = self.classes_of_input(&plan.alphabet, &module);
        self.stream_struct(&StreamParts {
            parser: Some(format!("{module}::{parser}")),
            start: format!("{module}::start()"),
            feed: format!(
                "let dfa_classes = {classes};\nself.state.feed(&{module}::TABLES, dfa_classes);"
            ),
            is_match: format!("self.state.is_match(&{module}::TABLES)"),
            is_dead: "self.state.is_dead()",
            private_items: String::new(),
        });
        let conditions = Given::new(&self.signature.attributes).conditions(&mut self.holes);
        let module = engine_module(&module);
        self.items.push(format!(
            "{conditions}{ALLOW_LINTS}\n#[allow(non_snake_case)]\n{module}"
        ));
    }

    /// Defines `TABLES`, and gives the name of the type that runs them.
    fn define_tables(&mut self, plan: &GrammarPlan) -> String {
        let (method, width, start, arrays) = match &plan.method {
            Method::Predictive(tables) => {
                let arrays = vec![("actions", &tables.actions), ("calls", &tables.calls)];
                ("Predictive", tables.width, tables.start, arrays)
            }
            Method::Earley(tables) => {
                let arrays = vec![
                    ("cells", &tables.cells),
                    ("routines", &tables.routines),
                    ("first_calls", &tables.first_calls),
                    ("calls", &tables.calls),
                ];
                ("Earley", tables.width, tables.start, arrays)
            }
        };
        let mut fields = Lines::default();
        fields.add(&format!("width: {width},\nstart: {start},"));
        for (name, values) in arrays {
            let values: Vec<String> = values.iter().map(u32::to_string).collect();
            fields.add(&format!("{name}: &{},", array(&values)));
        }
        let head = format!("pub static TABLES: {method}Tables<'static> = {method}Tables");
        self.engine.define("TABLES", block(&head, &fields.0) + ";");
        format!("{method}Parser")
    }
}
