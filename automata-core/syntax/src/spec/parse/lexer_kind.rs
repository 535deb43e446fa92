//! The kinds of a lexer, which its rules declare, and the types of their values.

use super::Parser;
use super::cursor::Cursor;
use super::lexer::{LexerDraft, source_type};
use super::lexer_action::conversion;
use crate::spec::ast::Attribute;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::lexer::{DeclaredKind, Lexer, WrittenConversion};
use crate::spec::lifetimes::SourceType;
use crate::spec::rust;
use crate::spec::source::Place;
use dfagen_theory::TokenKind;
use proc_macro2::{Delimiter, Ident};

impl LexerDraft {
    /// Reads `Name` or `Name(Type)`, for a rule that has these lists of attributes.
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
        let field = field_type(input.group(Delimiter::Parenthesis)?)?;
        let kind = &mut self.lexer.kinds[id];
        let first = kind.field.get_or_insert_with(|| field.clone()).clone();
        if rust::text(&first.tokens) != rust::text(&field.tokens) {
            let message = format!("`{}` is given values of two types", kind.text());
            return Err(Diagnostic::semantic(field.place, message)
                .related(first.place, "the first")
                .help("write the same type in both rules, or give them different kinds"));
        }
        Ok(id)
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

/// Reads what stands in the parentheses after the name of a kind.
fn field_type(mut inside: Cursor) -> Result<SourceType, Diagnostic> {
    let second = inside.second();
    if inside.word().is_some() && second.is_at(":") && !second.is_at("::") {
        let message = "a token's value has no named fields";
        let help = "give it one type, such as a struct, and build that with `=> value(f)`";
        return Err(Diagnostic::syntax(inside.place(), message).help(help));
    }
    // Only a comma outside all angle brackets ends the type.
    let mut rest = inside.clone();
    let mut depth = 0;
    while !rest.is_empty() && (depth > 0 || !rest.is_at(",")) {
        if !rest.eat("->") {
            depth += i32::from(rest.is_at("<")) - i32::from(rest.is_at(">"));
            rest.bump();
        }
    }
    inside = inside.up_to(&rest);
    rest.eat(",");
    if !rest.is_empty() {
        let help = "make it a tuple, as in `Pair((u8, u8))`, and build that with `=> value(f)`";
        return Err(Diagnostic::syntax(rest.place(), "a token has one value").help(help));
    }
    source_type(&mut inside, |_| false, "the type of the token's value")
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
