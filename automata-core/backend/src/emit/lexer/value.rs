//! The module `value`: the enum of a lexer's values, and names for the user's types.

use super::lifetime_if;
use crate::emit::Emitter;
use crate::emit::attributes::{Depth, Given};
use crate::emit::code::{Lines, block};
use crate::emit::holes::Syntax;
use crate::signature::{LexerSignature, UserType, ValueSignature};
use dfagen_theory::TokenKind;

/// What the lexer's module shows of its values, beside the engine's public items.
pub(super) fn exports(values: &ValueSignature) -> String {
    let mut lines = Lines::default();
    lines.add("pub(super) use self::engine::DfaText;");
    if values.output.is_none() {
        lines.add("pub use self::value::Value;");
    }
    lines.0
}

/// The parameter of the generated `Value`.
pub(super) fn lifetime_of_value(values: &ValueSignature) -> &'static str {
    let mut fields = values.fields.iter().flatten();
    lifetime_if(fields.any(|field| field.value_type.borrows))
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
        match &values.fields[kind] {
            Some(field) => format!("({})", self.type_in_value_module(&field.value_type)),
            None => String::new(),
        }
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
        let field = if values.fields[id].is_some() {
            "(_)"
        } else {
            ""
        };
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
