//! The arguments of a rule: its pattern, its callback, and those that have names.

use super::tokens::{assignment, inside, is_punct, is_word, place_of, split_first, stream, trees};
use crate::definition::{Callback, Rule, Text};
use crate::error::Error;
use dfagen_theory::Case;
use litrs::Literal;
use proc_macro2::{Delimiter, Ident, Span, TokenTree};

const ALL_ARGUMENTS: &str = "after the pattern come a callback, `callback = …`, `priority = N`, \
    `ignore(case)` and `allow_greedy = true`";

/// The `skip` that `tokens` describe. `place` is that of their attribute.
pub(super) fn rule(tokens: &[TokenTree], place: Span) -> Result<Rule, Error> {
    let (pattern, rest) = split_first(tokens);
    let mut rule = Rule {
        variant: None,
        text: text(pattern, place)?,
        is_exact: false,
        case: Case::Sensitive,
        priority: None,
        callback: None,
    };
    for argument in split_arguments(rest) {
        let place = place_of(argument, place);
        if let Some(flags) = ignored(argument) {
            rule.case = case(&flags, place)?;
        } else if let Some((name, value)) = assignment(argument) {
            read_named(name, value, &mut rule)?;
        } else {
            let callback = callback(argument, place)?;
            set_once(&mut rule.callback, callback, "callback", place)?;
        }
    }
    Ok(rule)
}

fn read_named(name: &Ident, value: &[TokenTree], rule: &mut Rule) -> Result<(), Error> {
    let place = place_of(value, name.span());
    match name.to_string().as_str() {
        "callback" => set_once(
            &mut rule.callback,
            callback(value, place)?,
            "callback",
            place,
        ),
        "priority" => set_once(&mut rule.priority, number(value, place)?, "priority", place),
        // Time is linear with any pattern, so none needs leave.
        "allow_greedy" => boolean(value, place).map(drop),
        _ => {
            let message = format!("a rule has no argument `{name}`");
            Err(Error::new(name.span(), &message, ALL_ARGUMENTS))
        }
    }
}

/// Splits at commas. One in a callback, as in `parse::<u8, 16>`, is told by what follows it, which
/// is no argument with a name.
fn split_arguments(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut arguments = Vec::new();
    let mut start = 0;
    for (index, tree) in tokens.iter().enumerate() {
        if !is_punct(tree, ',') {
            continue;
        }
        let (argument, after) = (&tokens[start..index], &tokens[index + 1..]);
        let is_callback = match assignment(argument) {
            Some((name, _)) => name == "callback",
            None => ignored(argument).is_none(),
        };
        let (next, _) = split_first(after);
        let is_named = assignment(next).is_some() || ignored(next).is_some();
        if !is_callback || is_named || after.is_empty() {
            arguments.push(argument);
            start = index + 1;
        }
    }
    if start < tokens.len() {
        arguments.push(&tokens[start..]);
    }
    arguments
}

/// The flags in `ignore(…)`.
fn ignored(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    match tokens {
        [name, flags] if is_word(name, "ignore") => inside(flags, Delimiter::Parenthesis),
        _ => None,
    }
}

fn case(flags: &[TokenTree], place: Span) -> Result<Case, Error> {
    match split_first(flags) {
        ([flag], []) if is_word(flag, "case") => Ok(Case::Ignored),
        _ => {
            let help = "write `ignore(case)`; on a byte string, that folds only ASCII letters";
            let place = place_of(flags, place);
            Err(Error::new(place, "only `case` can be ignored", help))
        }
    }
}

pub(super) fn set_once<T>(
    slot: &mut Option<T>,
    value: T,
    name: &str,
    place: Span,
) -> Result<(), Error> {
    if slot.replace(value).is_some() {
        let message = format!("`{name}` is given twice");
        return Err(Error::new(place, &message, "remove one of the two"));
    }
    Ok(())
}

pub(super) fn callback(tokens: &[TokenTree], place: Span) -> Result<Callback, Error> {
    let tokens = trees(stream(tokens));
    match tokens.first() {
        None | Some(TokenTree::Literal(_)) => {
            let help = "name a function, or write a closure such as `|lexer| lexer.slice()`";
            Err(Error::new(place, "expected a callback", help))
        }
        Some(first) => Ok(Callback {
            is_closure: is_punct(first, '|') || is_word(first, "move"),
            place: first.span(),
            tokens: stream(&tokens),
        }),
    }
}

fn literal(tokens: &[TokenTree]) -> Option<Literal<String>> {
    match &trees(stream(tokens))[..] {
        [only] => Literal::parse(only.to_string()).ok(),
        _ => None,
    }
}

pub(super) fn text(tokens: &[TokenTree], otherwise: Span) -> Result<Text, Error> {
    let place = place_of(tokens, otherwise);
    let (bytes, is_unicode) = match literal(tokens) {
        Some(Literal::String(string)) => (string.value().as_bytes().to_vec(), true),
        Some(Literal::ByteString(string)) => (string.value().to_vec(), false),
        _ => {
            let help = r#"write it as `"text"`, `r"text"` or `b"bytes"`, with a comma after it"#;
            return Err(Error::new(place, "expected a string", help));
        }
    };
    Ok(Text {
        bytes,
        is_unicode,
        place,
    })
}

fn number(tokens: &[TokenTree], place: Span) -> Result<usize, Error> {
    let value = match literal(tokens) {
        Some(Literal::Integer(integer)) => integer.value(),
        _ => None,
    };
    let help = "write a whole number that is not negative, as in `priority = 3`";
    value.ok_or_else(|| Error::new(place, "expected a number", help))
}

pub(super) fn boolean(tokens: &[TokenTree], place: Span) -> Result<bool, Error> {
    match literal(tokens) {
        Some(Literal::Bool(value)) => Ok(value.value()),
        _ => Err(Error::new(
            place,
            "expected a flag",
            "write `true` or `false`",
        )),
    }
}
