//! Lists of types in brackets: the value of a token, and the fields that groups fill.

use super::cursor::Cursor;
use super::lexer::source_type;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::groups::GroupField;
use crate::spec::lifetimes::SourceType;

pub(super) fn starts_field(input: &Cursor) -> bool {
    let second = input.second();
    input.word().is_some() && second.is_at(":") && !second.is_at("::")
}

/// Moves past a type and the comma after it, and gives the type's tokens.
pub(super) fn take_type<'a>(input: &mut Cursor<'a>) -> Cursor<'a> {
    let start = input.clone();
    // Only a comma outside all angle brackets ends the type.
    let mut depth = 0;
    while !input.is_empty() && (depth > 0 || !input.is_at(",")) {
        if !input.eat("->") {
            depth += i32::from(input.is_at("<")) - i32::from(input.is_at(">"));
            input.bump();
        }
    }
    let tokens = start.up_to(input);
    input.eat(",");
    tokens
}

/// Reads `name: Type, …`, which is all of `input`.
pub(super) fn group_fields(mut input: Cursor) -> Result<Vec<GroupField>, Diagnostic> {
    const HELP: &str = "a field is the name of a group and a type, as in `(year: u16, day: &str)`";
    let mut fields: Vec<GroupField> = Vec::new();
    while fields.is_empty() || !input.is_empty() {
        let named = input.identifier("the name of a group");
        let (name, place) = named.map_err(|error| error.help(HELP))?;
        input.expect_with(":", HELP)?;
        let mut tokens = take_type(&mut input);
        let field = GroupField {
            name,
            place,
            inside_option: inside_option(tokens.clone())?,
            written_type: source_type(&mut tokens, |_| false, "the type of the field")?,
        };
        if let Some(first) = fields.iter().find(|first| first.text() == field.text()) {
            let what = format!("the field `{}`", field.text());
            return Err(Diagnostic::defined_twice(&what, place, first.place));
        }
        fields.push(field);
    }
    Ok(fields)
}

/// The `T` of a type that is `Option<T>`, by any path.
fn inside_option(mut input: Cursor) -> Result<Option<SourceType>, Diagnostic> {
    input.eat("::");
    while matches!(input.word(), Some("std" | "core" | "option")) && input.second().is_at("::") {
        input.bump();
        input.eat("::");
    }
    if !input.eat_word("Option") || !input.is_at("<") {
        return Ok(None);
    }
    input.bump();
    let is_last = |rest: &Cursor| rest.second().is_empty();
    source_type(&mut input, is_last, "a type").map(Some)
}
