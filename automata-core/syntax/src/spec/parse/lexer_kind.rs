//! The kinds of a lexer, which its rules declare, and the types of their values.

use super::Parser;
use super::cursor::Cursor;
use super::fields::{group_fields, starts_field, take_type};
use super::lexer::{LexerDraft, source_type};
use super::lexer_action::conversion;
use crate::spec::ast::Attribute;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::groups::GroupField;
use crate::spec::lexer::{DeclaredKind, Lexer, WrittenConversion};
use crate::spec::lifetimes::SourceType;
use crate::spec::rust;
use crate::spec::source::Place;
use dfagen_theory::TokenKind;
use proc_macro2::{Delimiter, Ident};

impl LexerDraft {
    /// Reads `Name`, `Name(Type)` or `Name(group: Type, …)`, for a rule that has these lists of
    /// attributes.
    pub fn read_kind(
        &mut self,
        input: &mut Cursor,
        attributes: &[&[Attribute]],
    ) -> Result<TokenKind, Diagnostic> {
        let (name, place) = input.identifier("the name of a kind")?;
        if name == "Error" || name == "r#Error" {
            let message = "`Error` is the kind of what no rule matches".into();
            let help = "choose another name, such as `Invalid`";
            return Err(Diagnostic::name(place, message).help(help));
        }
        let id = self.kind(name, place);
        self.add_attributes(id, attributes);
        if !input.is_at_group(Delimiter::Parenthesis) {
            return Ok(id);
        }
        let inside = input.group(Delimiter::Parenthesis)?;
        let kind = &mut self.lexer.kinds[id];
        let first = value_of(kind);
        if starts_field(&inside) {
            (kind.field, kind.group_fields) = (None, group_fields(inside)?);
        } else {
            (kind.field, kind.group_fields) = (Some(field_type(inside)?), Vec::new());
        }
        match (first, value_of(kind)) {
            (Some((first, first_place)), Some((text, place))) if first != text => {
                let message = format!("`{}` is given values of two types", kind.text());
                Err(Diagnostic::semantic(place, message)
                    .related(first_place, "the first")
                    .help("write the same type in both rules, or give them different kinds"))
            }
            _ => Ok(id),
        }
    }

    /// Reads what follows `Name(Type) =>`, where a kind has no pattern.
    pub fn read_conversion_of_kind(
        &mut self,
        input: &mut Cursor,
        kind: TokenKind,
    ) -> Result<(), Diagnostic> {
        let help = "an action needs a rule: give this kind a pattern, with `= P`";
        let conversion = conversion(input)?
            .ok_or_else(|| input.expected("`value` or `try_value`").help(help))?;
        let place = conversion.place;
        match self.lexer.kinds[kind].conversion.replace(conversion) {
            None => Ok(()),
            Some(first) => Err(
                Diagnostic::semantic(place, "this kind has a conversion already")
                    .related(first.place, "the first")
                    .help("remove one of them"),
            ),
        }
    }

    /// The kind called `name`, which is declared if it is new.
    fn kind(&mut self, name: Ident, place: Place) -> TokenKind {
        let kinds = &mut self.lexer.kinds;
        let new = DeclaredKind {
            name,
            place,
            attributes: Vec::new(),
            field: None,
            group_fields: Vec::new(),
            conversion: None,
        };
        *self
            .kinds
            .get_or_insert_with(new.text(), |_| kinds.push(new))
    }

    /// Gives `kind` the attributes of one rule, except those whose names earlier rules have used.
    fn add_attributes(&mut self, kind: TokenKind, lists: &[&[Attribute]]) {
        let attributes = &mut self.lexer.kinds[kind].attributes;
        let earlier = attributes.len();
        for &list in lists {
            for new in list {
                let is_taken = attributes[..earlier].iter().any(|old| old.name == new.name);
                if !is_taken && new.name != "cfg" {
                    attributes.push(new.clone());
                }
            }
        }
    }

    /// Declares what looks like a kind in a broken statement, so that code that names it compiles.
    pub fn salvage_kinds(&mut self, mut rest: Cursor) {
        while !rest.is_empty() {
            let is_kind = rest
                .word()
                .is_some_and(|word| word != "Error" && !word.starts_with(char::is_lowercase));
            let is_defined = is_kind && rest.second().is_at("=") && !rest.second().is_at("=>");
            match rest.identifier("") {
                Ok((name, place)) if is_defined => {
                    self.kind(name, place);
                }
                Ok(_) => {}
                Err(_) => rest.bump(),
            }
        }
    }
}

/// The text and the place of the value or the fields that `kind` has been given.
fn value_of(kind: &DeclaredKind) -> Option<(String, Place)> {
    if let Some(field) = &kind.field {
        return Some((rust::text(&field.tokens), field.place));
    }
    let mut text = String::new();
    for GroupField {
        name, written_type, ..
    } in &kind.group_fields
    {
        text = format!("{text}{name}: {},", rust::text(&written_type.tokens));
    }
    Some((text, kind.group_fields.first()?.place))
}

/// Reads what stands in the parentheses after the name of a kind.
fn field_type(mut inside: Cursor) -> Result<SourceType, Diagnostic> {
    let mut tokens = take_type(&mut inside);
    if !inside.is_empty() {
        let help = "take several from groups, as in `Pair(x: u8, y: u8)`, \
                    or build a tuple with `=> value(f)`";
        return Err(Diagnostic::syntax(inside.place(), "a token has one value").help(help));
    }
    source_type(&mut tokens, |_| false, "the type of the token's value")
}

impl Parser {
    /// Reports each conversion that has no value to make.
    pub(super) fn check_conversions(&mut self, lexer: &Lexer) {
        for kind in lexer.kinds.iter() {
            self.check_conversion(Some(kind), kind.conversion.as_ref());
        }
        for rule in lexer.rules.iter() {
            let kind = rule.kind.map(|kind| &lexer.kinds[kind]);
            self.check_conversion(kind, rule.conversion.as_ref());
        }
    }

    fn check_conversion(
        &mut self,
        kind: Option<&DeclaredKind>,
        conversion: Option<&WrittenConversion>,
    ) {
        let Some(conversion) = conversion else { return };
        let (message, help) = match kind {
            Some(kind) if kind.field.is_some() => return,
            Some(kind) if !kind.group_fields.is_empty() => (
                format!("the values of `{}` come from its groups", kind.text()),
                "give each field a type with `FromStr`, or the kind one type without a name".into(),
            ),
            Some(kind) => (
                format!("`{}` holds no value to convert its text to", kind.text()),
                format!("give it a type, as in `{}(String)`", kind.text()),
            ),
            None => (
                "a `skip` rule gives no token, so it has no value".into(),
                "to run code at each match, write `with(f)`".into(),
            ),
        };
        self.report(Diagnostic::semantic(conversion.place, message).help(help));
    }
}
