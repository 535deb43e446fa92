//! The shell of a function. Its input is called `dfa_input`.

use super::attributes::{ALLOW_LINTS, Given};
use super::code::{Lines, block, list};
use super::groups::routine_name;
use super::holes::Syntax;
use super::{Emitter, engine_module, set};
use crate::plan::groups::RoutineId;
use crate::signature::{ArmValues, Conversion, GroupField, Returns};
use proc_macro2::TokenStream;

const OPTION: &str = "::core::option::Option";
const RANGE: &str = "::core::ops::Range<::core::primitive::usize>";

impl Emitter<'_> {
    /// The function around an engine whose `run` takes the input as bytes. If that `iterates`, it
    /// gives the matches in the input, and otherwise what the function returns or the index of an
    /// arm.
    pub(super) fn function_around_run(&mut self, returns: &Returns, iterates: bool) {
        let run = format!("dfa_engine::run({})", self.input_bytes());
        let first = format!("::core::iter::Iterator::next(&mut {run})");
        let result = match returns {
            Returns::Bool if iterates => format!("{first}.is_some()"),
            Returns::FirstMatch => first,
            Returns::Arm(arms) => self.arm_value(arms, &run),
            Returns::Set {
                patterns,
                answers: Some(answers),
            } => set::answer(*patterns, answers, &run),
            _ => run,
        };
        let body = format!("{ALLOW_LINTS}\n{}\n\n{result}", engine_module("dfa_engine"));
        self.function(returns, "", &body);
    }

    /// The function whose own `statements` do part of the work, and so need the lints allowed too.
    pub(super) fn function_with_statements(&mut self, returns: &Returns, statements: &str) {
        let body = format!("{}\n\n{statements}", engine_module("dfa_engine"));
        self.function(returns, ALLOW_LINTS, &body);
    }

    fn function(&mut self, returns: &Returns, more_attributes: &str, body: &str) {
        let (doc, output) = self.doc_and_output(returns);
        let given = Given::new(&self.signature.attributes);
        let mut head = given.documented(&mut self.holes, &|_| true, doc);
        if !given.has("inline") {
            head.add("#[inline]");
        }
        let allowed = match returns {
            // An arm such as `todo!()` leaves the `Some` around it unreachable.
            Returns::Arm(_) => {
                ",\tclippy::must_use_candidate,\tclippy::match_same_arms,\t\
                 clippy::unnecessary_wraps,\tunreachable_code"
            }
            // Clippy objects to `must_use` on a type that has it already.
            Returns::AllMatches => ", clippy::must_use_candidate",
            _ if given.has("must_use") => "",
            _ => {
                head.add("#[must_use]");
                ""
            }
        };
        head.add(&format!("#[allow(clippy::too_many_lines{allowed})]"));
        head.add(more_attributes);

        let visibility = self.visibility();
        let constness = self.constness();
        let name = self.name();
        let mut parameters = format!("dfa_input: &{}", self.input_type());
        if matches!(returns, Returns::Verdict { .. }) {
            parameters += ", dfa_steps: ::core::primitive::u64";
        }
        let arrow = if output.is_empty() { "" } else { "\t-> " };
        head.0 += &format!("{visibility}{constness}fn {name}({parameters}){arrow}{output}");
        self.items.push(block(&head.0, body));
    }

    /// The function's comment unless the user wrote one, and its return type.
    fn doc_and_output(&mut self, returns: &Returns) -> (&'static str, String) {
        let mut users_type = |output: &TokenStream| {
            if output.is_empty() {
                String::new()
            } else {
                self.holes.add(Syntax::Type, output)
            }
        };
        match returns {
            Returns::Bool => (
                "Whether the whole input matches the pattern.",
                "::core::primitive::bool".to_owned(),
            ),
            Returns::Prefix => (
                "The end of the longest prefix that matches the pattern.",
                format!("{OPTION}<::core::primitive::usize>"),
            ),
            Returns::FirstMatch => (
                "The leftmost-longest match of the pattern.",
                format!("{OPTION}<{RANGE}>"),
            ),
            Returns::AllMatches => (
                "The leftmost-longest matches of the pattern, not overlapping.",
                format!(
                    "impl ::core::iter::FusedIterator<Item = {RANGE}> + ::core::clone::Clone + '_"
                ),
            ),
            Returns::Arm(arms) => (
                "The value of the first arm that holds the whole input.",
                users_type(&arms.output),
            ),
            Returns::Set { patterns, .. } => (
                "For each pattern, whether the whole input matches it.",
                format!("[::core::primitive::bool; {patterns}]"),
            ),
            Returns::Verdict { with_tape: None } => (
                "Whether the machine accepts; `None` if it has not halted after so many steps.",
                format!("{OPTION}<::core::primitive::bool>"),
            ),
            Returns::Verdict {
                with_tape: Some(output),
            } => (
                "Whether the machine accepts, and its first tape; `None` if it has not halted \
                 after so many steps.",
                users_type(output),
            ),
        }
    }

    /// An expression for the value of the arm whose `index` the engine gives.
    pub(super) fn arm_value(&mut self, arms: &ArmValues, index: &str) -> String {
        let mut values = Vec::new();
        for value in arms.values.iter().chain(&arms.otherwise) {
            let value = self.holes.add(Syntax::Expression, value);
            values.push(if arms.is_optional {
                format!("{OPTION}::Some({value})")
            } else {
                value
            });
        }
        let otherwise = match &arms.otherwise {
            Some(_) => values.pop().unwrap_or_default(),
            None if arms.is_optional => format!("{OPTION}::None"),
            // Only a spec that is in error has no arm `_` here.
            None => "::core::unreachable!()".to_owned(),
        };
        let mut lines = Lines::default();
        let mut routine = RoutineId(0);
        for (index, (value, fields)) in values.iter().zip(&arms.fields).enumerate() {
            if fields.is_empty() {
                lines.add(&format!("{index} => {value},"));
                continue;
            }
            let body = self.converting_arm(routine, fields, [value, &otherwise]);
            lines.add(&block(&format!("{index} =>"), &body));
            routine.0 += 1;
        }
        lines.add(&format!("_ => {otherwise},"));
        block(&format!("match {index}"), &lines.0)
    }

    /// Statements that give `value` with the `fields` bound, or `otherwise` if one cannot be made.
    fn converting_arm(
        &mut self,
        routine: RoutineId,
        fields: &[GroupField],
        [value, otherwise]: [&str; 2],
    ) -> String {
        let (mut conversions, mut patterns) = (Vec::new(), Vec::new());
        for (index, field) in fields.iter().enumerate() {
            let getter = match field.inside_option {
                Some(_) => "optional_field",
                None => "required_field",
            };
            let (converter, type_argument) = match field.conversion {
                Conversion::Text => ("field_str", String::new()),
                Conversion::Bytes => ("field_bytes", String::new()),
                _ => {
                    let converted = self.holes.add(Syntax::Type, &field.converted_type().tokens);
                    ("field_parsed", format!("::<{converted}>"))
                }
            };
            self.engine.export(getter);
            self.engine.export(converter);
            conversions.push(format!(
                "dfa_engine::{getter}(dfa_input, dfa_groups[{index}],\t\
                 dfa_engine::{converter}{type_argument}),"
            ));
            patterns.push(format!("{OPTION}::Some({})", self.holes.name(&field.name)));
        }
        let routine = routine_name(routine);
        self.engine.export(&routine);
        format!(
            "let dfa_groups = dfa_engine::{routine}({}, 0, dfa_input.len());
            let dfa_fields = (
                {}
            );
            match dfa_fields {{
                ({},) => {value},
                _ => {otherwise},
            }}",
            self.input_bytes(),
            conversions.join("\n"),
            list(&patterns),
        )
    }
}
