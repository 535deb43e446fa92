//! The module `value`: the enum of a lexer's values, and names for the user's types.

use super::lifetime_if;
use crate::emit::Emitter;
use crate::emit::attributes::{Depth, Given};
use crate::emit::code::{Lines, block, list};
use crate::emit::groups::routine_name;
use crate::emit::holes::Syntax;
use crate::plan::lexer::LexerPlan;
use crate::signature::{LexerSignature, UserType, ValueSignature};
use dfagen_theory::TokenKind;
use dfagen_theory::id::ids;

/// What the lexer's module shows of its values, beside the engine's public items.
pub(super) fn exports(plan: &LexerPlan, values: &ValueSignature) -> String {
    let mut lines = Lines::default();
    lines.add("pub(super) use self::engine::DfaText;");
    let has_groups = |kind: TokenKind| !values.group_fields[kind].is_empty();
    let rules = plan
        .rules
        .iter()
        .filter(|rule| rule.kind.is_some_and(has_groups));
    for routine in ids(rules.count()) {
        let name = routine_name(routine);
        lines.add(&format!(
            "pub(super) use self::engine::{name} as dfa_{name};"
        ));
    }
    if values.output.is_none() {
        lines.add("pub use self::value::Value;");
    }
    lines.0
}

/// The parameter of the generated `Value`.
pub(super) fn lifetime_of_value(values: &ValueSignature) -> &'static str {
    let borrows = |kind| values.types_of(kind).iter().any(|held| held.borrows);
    lifetime_if(values.fields.ids().any(borrows))
}

/// What follows the name of a variant that has these `fields`.
pub(super) fn in_brackets(fields: &[String]) -> String {
    if fields.is_empty() {
        return String::new();
    }
    format!("({})", list(fields))
}

impl Emitter<'_> {
    pub(super) fn value_module(
        &mut self,
        lexer: &LexerSignature,
        values: &ValueSignature,
    ) -> String {
        let mut items = String::from("use super::super::*;\n\n");
        let output = if let Some(output) = &values.output {
            self.type_in_value_module(output)
        } else {
            items += &format!("{}\n\n", self.value_enum(lexer, values));
            items += &format!("{}\n\n", kind_method(lexer, values));
            format!("Value{}", lifetime_of_value(values))
        };
        items += &format!("pub type DfaValue<'s> = {output};\n");
        if let Some(error) = &values.error {
            let error = self.type_in_value_module(error);
            items += &format!("pub type DfaError<'s> = {error};\n");
        }
        block("mod value", &items)
    }

    fn value_enum(&mut self, lexer: &LexerSignature, values: &ValueSignature) -> String {
        let mut variants = Lines::default();
        for (id, kind) in lexer.kinds.entries() {
            let doc = format!("A token of the kind `{}`.", kind.written);
            let given = Given::new(&kind.attributes);
            let is_doc = |name: &str| name == "doc";
            variants.add(&given.documented(&mut self.holes, &is_doc, &doc).0);
            let name = self.holes.name(&kind.name);
            variants.add(&format!("{name}{},", self.field_of(values, id)));
        }
        let head = format!(
            "/// What a token is, with its value.
            #[derive(Clone, Debug, PartialEq)]
            pub enum Value{}",
            lifetime_of_value(values)
        );
        block(&head, &variants.0)
    }

    fn field_of(&mut self, values: &ValueSignature, kind: TokenKind) -> String {
        let mut types = Vec::new();
        for held in values.types_of(kind) {
            types.push(self.type_in_value_module(held));
        }
        in_brackets(&types)
    }

    /// The user may have a `Value` of their own, which ours would hide.
    fn type_in_value_module(&mut self, user_type: &UserType) -> String {
        let tokens = Depth::InnerModule.adjust_past("Value", &user_type.tokens);
        self.holes.add(Syntax::Type, &tokens)
    }
}

fn kind_method(lexer: &LexerSignature, values: &ValueSignature) -> String {
    let mut arms = Lines::default();
    for (id, kind) in lexer.kinds.entries() {
        let name = &kind.name;
        let field = in_brackets(&vec!["_".to_owned(); values.types_of(id).len()]);
        arms.add(&format!("Self::{name}{field} => super::Kind::{name},"));
    }
    let head = "/// The kind of its token.
            #[inline]
            #[must_use]
            pub const fn kind(&self) -> super::Kind";
    let method = block(head, &block("match *self", &arms.0));
    let lifetime = lifetime_of_value(values);
    block(&format!("impl{lifetime} Value{lifetime}"), &method)
}
