//! The methods beside a lexer's module that make the values of its tokens.
//!
//! Each call that can fail to compile is placed at the user's own tokens, so that the error is.

use super::lifetime_if;
use super::value::{in_brackets, lifetime_of_value};
use crate::emit::attributes::{ALLOW_LINTS, Given};
use crate::emit::code::{Lines, block, function, hot_function, list};
use crate::emit::groups::routine_name;
use crate::emit::holes::Syntax;
use crate::emit::{Audience, Emitter};
use crate::link::Feature;
use crate::plan::groups::RoutineId;
use crate::plan::lexer::{Effect, LexerPlan};
use crate::signature::{Conversion, Field, LexerSignature, UserType, ValueSignature, Variant};
use dfagen_theory::{RuleId, TokenKind};
use proc_macro2::{Ident, Span, TokenStream};

const RESULT: &str = "::core::result::Result";

/// The expression for all the text of the token.
const WHOLE_TEXT: &str = "self.whole_text()";

impl Emitter<'_> {
    pub(super) fn conversion_methods(
        &mut self,
        plan: &LexerPlan,
        lexer: &LexerSignature,
        values: &ValueSignature,
    ) {
        self.engine.export("DfaText");
        let module = self.name();
        let output = match &values.output {
            Some(output) => self.holes.add(Syntax::Type, &output.tokens),
            None => format!("{module}::Value{}", lifetime_of_value(values)),
        };
        let (error, from_lex_error) = match &values.error {
            Some(error) => {
                let name = self.holes.add(Syntax::Type, &error.tokens);
                self.engine.export_associated("DfaText", "user_error");
                let call = format!("Self::user_error::<{name}>(dfa_error)");
                (name, call)
            }
            None => (format!("{module}::LexError"), "dfa_error".to_owned()),
        };

        let mut declarations = Lines::default();
        if let Some(user_enum) = &values.output {
            let lifetime = lifetime_if(user_enum.borrows);
            declarations.add(&format!("type DfaValue{lifetime} = {output};"));
            if self.audience == Audience::Compiler {
                declarations.add(&stand_ins(lexer, values));
            }
        }
        let body = |result: &str| {
            let mut body = Lines::default();
            body.add(&declarations.0);
            body.add(result);
            body.0
        };
        let mut methods = Vec::new();
        let (mut arms, unit_arms) = self.value_arms(plan, lexer, values);
        if !unit_arms.0.is_empty() {
            arms.add("dfa_kind => Self::dfa_unit(dfa_kind),");
            let head = format!(
                "// Kept apart, this compiles to a table, and spares a jump that is hard to predict.
                #[inline(never)]
                fn dfa_unit(dfa_kind: {module}::Kind) -> {output}"
            );
            methods.push(block(&head, &body(&block("match dfa_kind", &unit_arms.0))));
        }
        let value = format!("{RESULT}::Ok({})", block("match self.token.kind", &arms.0));
        let head = format!("fn dfa_value(self) -> {RESULT}<{output}, {error}>");
        methods.insert(0, hot_function(&head, &body(&value)));
        let head = format!("fn dfa_error(dfa_error: {module}::LexError) -> {error}");
        methods.push(function(&head, &from_lex_error));
        let conditions = Given::new(&self.signature.attributes).conditions(&mut self.holes);
        let head = format!(
            "{conditions}{ALLOW_LINTS}\n#[allow(single_use_lifetimes)]\n\
             impl<'s> {module}::DfaText<'s>"
        );
        self.items.push(block(&head, &methods.join("\n\n")));
    }

    /// The arms that make a value of each kind. With lanes, those that hold nothing come apart from
    /// the others. After a scan by jumps, one more jump on the kind is well predicted.
    fn value_arms(
        &mut self,
        plan: &LexerPlan,
        lexer: &LexerSignature,
        values: &ValueSignature,
    ) -> (Lines, Lines) {
        let module = self.name();
        let has_lanes = self.engine.features.has(Feature::Lanes);
        let (mut arms, mut units) = (Lines::default(), Vec::new());
        let mut routine = RoutineId(0);
        for (id, kind) in lexer.kinds.entries() {
            let pattern = format!("{module}::Kind::{}", self.holes.name(&kind.name));
            if !values.group_fields[id].is_empty() {
                let groups = self.groups_of_token(plan, id, &mut routine);
                let fields = self.group_values(values, id);
                let variant = self.variant(values, kind, &fields);
                arms.add(&block(
                    &format!("{pattern} =>"),
                    &format!("{groups}\n{variant}"),
                ));
                continue;
            }
            let value = values.fields[id].as_ref();
            let value = value.map(|field| self.field_value(plan, field));
            let variant = self.variant(values, kind, value.as_slice());
            if value.is_none() && has_lanes {
                units.push((pattern, variant));
            } else {
                arms.add(&format!("{pattern} => {variant},"));
            }
        }
        self.engine.export_method("unmatched");
        arms.add(&format!(
            "{module}::Kind::Error => return {RESULT}::Err(self.unmatched()),"
        ));
        if let Some((pattern, _)) = units.last_mut() {
            *pattern = String::from("_");
        }
        let mut unit_arms = Lines::default();
        for (pattern, variant) in units {
            unit_arms.add(&format!("{pattern} => {variant},"));
        }
        (arms, unit_arms)
    }

    /// The variant for `kind`, which holds these `fields`.
    fn variant(&mut self, values: &ValueSignature, kind: &Variant, fields: &[String]) -> String {
        let name = self.holes.name(&kind.name);
        let field = in_brackets(fields);
        if values.output.is_none() {
            return format!("{}::Value::{name}{field}", self.name());
        }
        let place = kind.name.span();
        let variant = format!("{}::{name}{field}", self.name_at("DfaValue", place));
        if self.audience == Audience::People {
            return variant;
        }
        self.engine.export_associated("DfaText", "user_variant");
        let (method, placed) = (
            self.name_at("user_variant", place),
            self.name_at("dfa_variant", place),
        );
        format!("{{ let dfa_variant = {variant}; Self::{method}({placed}) }}")
    }

    /// An expression for the value of a token whose kind has this `field`.
    fn field_value(&mut self, plan: &LexerPlan, field: &Field) -> String {
        let (value_type, text) = (&field.value_type, WHOLE_TEXT);
        let usual = self.converted(&field.usual, value_type, text);
        if field.others.is_empty() {
            return usual;
        }
        let (mut rules, mut arms) = (Vec::new(), Lines::default());
        for (index, (id, conversion)) in field.others.iter().enumerate() {
            rules.push(rule_to_recognize(plan, *id));
            let value = self.converted(conversion, value_type, text);
            arms.add(&format!(
                "::core::option::Option::Some(({index}, _)) => {value},"
            ));
        }
        arms.add(&format!("_ => {usual},"));
        self.engine.export_method("rule_among");
        block(
            &format!("match self.rule_among(&[{}])", list(&rules)),
            &arms.0,
        )
    }

    /// A statement that finds the `dfa_groups` of a token of `kind`. Each rule of the kind has the
    /// next `routine`.
    fn groups_of_token(
        &mut self,
        plan: &LexerPlan,
        kind: TokenKind,
        routine: &mut RoutineId,
    ) -> String {
        let (mut rules, mut arms) = (Vec::new(), Lines::default());
        for (id, rule) in plan.rules.entries() {
            if rule.kind != Some(kind) {
                continue;
            }
            let name = routine_name(*routine);
            routine.0 += 1;
            self.engine.export(&name);
            arms.add(&format!(
                "::core::option::Option::Some(({}, dfa_end)) => \
                 self.groups_by({}::dfa_{name}, dfa_end),",
                rules.len(),
                self.name(),
            ));
            rules.push(rule_to_recognize(plan, id));
        }
        arms.add(&format!("_ => return {RESULT}::Err(self.unmatched()),"));
        self.engine.export_method("rule_among");
        self.engine.export_method("groups_by");
        let head = format!(
            "let dfa_groups = match self.rule_among(&[{}])",
            list(&rules)
        );
        block(&head, &arms.0) + ";"
    }

    /// An expression for each field of a `kind`, made from the `dfa_groups`.
    fn group_values(&mut self, values: &ValueSignature, kind: TokenKind) -> Vec<String> {
        self.engine.export_method("group_text");
        let mut fields = Vec::new();
        for (index, field) in values.group_fields[kind].iter().enumerate() {
            let (group, converted) = (
                format!("self.group_text(dfa_groups[{index}])"),
                field.converted_type(),
            );
            fields.push(if field.inside_option.is_some() {
                let value = self.converted(&field.conversion, converted, "dfa_text");
                format!(
                    "match {group} {{
                        ::core::option::Option::Some(dfa_text) => \
                            ::core::option::Option::Some({value}),
                        ::core::option::Option::None => ::core::option::Option::None,
                    }}"
                )
            } else {
                let text = format!("{group}.unwrap_or_default()");
                self.converted(&field.conversion, converted, &text)
            });
        }
        fields
    }

    /// An expression for some `text` of the token after `conversion`.
    fn converted(&mut self, conversion: &Conversion, value_type: &UserType, text: &str) -> String {
        let has_function = matches!(
            conversion,
            Conversion::Function(_) | Conversion::Fallible(_)
        );
        if text == WHOLE_TEXT && !has_function {
            self.engine.export_method("whole_text");
        }
        let value_type = &value_type.tokens;
        let mut call = |method: &str, can_fail: bool, function: Option<&TokenStream>| {
            self.engine.export_method(method);
            let place = first_span(function.unwrap_or(value_type));
            let method = self.name_at(method, place);
            let error_type = can_fail.then(|| format!(", {}", self.name_at("_", place)));
            let value_type = self.holes.add(Syntax::Type, value_type);
            let argument = match function {
                Some(tokens) => self.holes.add(Syntax::Expression, tokens),
                None => text.to_owned(),
            };
            let error_type = error_type.unwrap_or_default();
            format!("self.{method}::<{value_type}{error_type}>({argument})")
        };
        match conversion {
            Conversion::Parse => call("parsed", true, None) + "?",
            Conversion::Function(function) => call("converted", false, Some(function)),
            Conversion::Fallible(function) => call("try_converted", true, Some(function)) + "?",
            Conversion::Bytes if self.engine.features.has(Feature::Text) => {
                format!("{text}.as_bytes()")
            }
            Conversion::Text if self.engine.features.has(Feature::Text) => text.to_owned(),
            Conversion::Bytes => text.to_owned(),
            Conversion::Text => {
                self.engine.export_method("checked_str");
                format!("self.checked_str({text})?")
            }
            Conversion::OwnedText => {
                self.engine.export_method("checked_str");
                format!("::core::convert::From::from(self.checked_str({text})?)")
            }
        }
    }

    /// A name of ours, which the compiler's errors place at `span`.
    fn name_at(&mut self, name: &str, span: Span) -> String {
        let span = Span::call_site().located_at(span);
        self.holes.name(&Ident::new(name, span))
    }
}

/// What `rule_among` needs to know of a rule.
fn rule_to_recognize(plan: &LexerPlan, id: RuleId) -> String {
    let rule = &plan.rules[id];
    let outcome = plan.scan.encoder.encode(plan.outcomes[id]);
    let has_hook = rule.effects.contains(&Effect::Hook);
    format!("({}, {outcome}, {has_hook})", rule.mode.0)
}

fn first_span(tokens: &TokenStream) -> Span {
    let first = tokens.clone().into_iter().next();
    first.map_or_else(Span::call_site, |tree| tree.span())
}

/// A stand-in for each variant of the user's enum. A variant is chosen before the item of a trait,
/// so a stand-in is used only where the variant is missing, and `user_variant` then refuses it by
/// its name.
fn stand_ins(lexer: &LexerSignature, values: &ValueSignature) -> String {
    let (mut types, mut items) = (Lines::default(), Lines::default());
    for (id, kind) in lexer.kinds.entries() {
        let (name, stand_in) = (&kind.name, format!("dfa_kind::{}", kind.name));
        types.add(&format!("pub struct {name};"));
        let parameters =
            vec!["_: impl ::core::marker::Sized".to_owned(); values.types_of(id).len()];
        items.add(&if parameters.is_empty() {
            format!("const {name}: {stand_in} = {stand_in};")
        } else {
            format!(
                "fn {name}({}) -> {stand_in} {{ {stand_in} }}",
                list(&parameters)
            )
        });
    }
    format!(
        "{}\n{}\nimpl<T> DfaMissing for T {{}}",
        block("mod dfa_kind", &types.0),
        block("trait DfaMissing", &items.0)
    )
}
