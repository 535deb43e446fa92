//! Labels that are values of the user's type: `Coin::Dime`, `Message::Data(..)`, `25`, `1..=5`,
//! `true`.

use super::Parser;
use super::cursor::Cursor;
use super::literal::Lit;
use crate::error::ErrorKind;
use crate::spec::ast::ExprKind;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::rust::{self, Value};
use proc_macro2::{Delimiter, Literal};
use quote::ToTokens;

/// The most integers in a range, each of which becomes a symbol.
const MAX_RANGE_SIZE: i128 = 4096;

pub(super) fn starts_value(input: &Cursor) -> bool {
    let is_integer = |input: &Cursor| matches!(input.literal(), Some(Lit::Int(_)));
    is_integer(input)
        || (input.is_at("-") && is_integer(&input.second()))
        || input.is_at("::")
        || input
            .word()
            .is_some_and(|word| word == "true" || word == "false" || input.second().is_at("::"))
}

fn integer(input: &mut Cursor) -> Result<i128, Diagnostic> {
    let sign = if input.eat("-") { -1 } else { 1 };
    let Some(Lit::Int(literal)) = input.literal() else {
        return Err(input.expected("an integer"));
    };
    let too_large = |_| {
        Diagnostic::syntax(input.place(), "this number is too large")
            .help("it must fit in an `i128`")
    };
    let magnitude: i128 = literal.decimal.parse().map_err(too_large)?;
    input.bump();
    Ok(sign * magnitude)
}

/// Whether `input` is at `(..)`, `(_)` or `{ .. }`, which leave a variant's fields open.
fn is_at_fields(input: &Cursor) -> bool {
    let delimiter = if input.is_at_group(Delimiter::Brace) {
        Delimiter::Brace
    } else {
        Delimiter::Parenthesis
    };
    let Ok(mut inside) = input.clone().group(delimiter) else {
        return false;
    };
    let has_some = !inside.is_empty();
    while inside.eat("..") || inside.eat_word("_") || inside.eat(",") {}
    has_some && inside.is_empty()
}

impl Parser {
    pub(super) fn value(&mut self, input: &mut Cursor) -> Result<ExprKind, Diagnostic> {
        let start = input.clone();
        let name = if input.word().is_some() || input.is_at("::") {
            let is_absolute = input.eat("::");
            input.name("a name")?;
            if is_absolute && !input.is_at("::") {
                let message = "this names a crate, not a value";
                let help = "write the whole path, as in `::coins::Coin::Dime`";
                return Err(
                    Diagnostic::syntax(start.place().to(input.previous()), message).help(help),
                );
            }
            while input.eat("::") {
                input.name("a name")?;
            }
            let path = rust::text(&start.up_to(input).into_stream());
            if is_at_fields(input) {
                input.bump();
            }
            path
        } else {
            let first = integer(input)?;
            if input.is_at("..") {
                return self.range(first, &start, input);
            }
            first.to_string()
        };
        Ok(ExprKind::Value(Value {
            name,
            tokens: start.up_to(input).into_stream(),
        }))
    }

    fn range(
        &mut self,
        first: i128,
        start: &Cursor,
        input: &mut Cursor,
    ) -> Result<ExprKind, Diagnostic> {
        let is_open = !input.eat("..=") && input.eat("..");
        let last = integer(input)? - i128::from(is_open);
        let place = start.place().to(input.previous());
        if last < first {
            let message = "this range holds no integer";
            let help = "put the smaller number first";
            return Err(Diagnostic::semantic(place, message).help(help));
        }
        if last.saturating_sub(first) >= MAX_RANGE_SIZE {
            let message = format!("this range holds more than {MAX_RANGE_SIZE} integers");
            let help = "map the input to an enum first, or take the others away from `any`";
            return Err(Diagnostic::new(ErrorKind::TooLarge, place, message).help(help));
        }
        self.count_expansion(last.abs_diff(first) as usize, place)?;
        let mut members = Vec::new();
        for number in first..=last {
            let value = Value {
                name: number.to_string(),
                tokens: Literal::i128_unsuffixed(number).into_token_stream(),
            };
            members.push(self.node(ExprKind::Value(value), place));
        }
        Ok(ExprKind::Union(members))
    }
}
