//! The attribute `#[logos(…)]`.

use super::arguments::{self, boolean, callback, set_once, text};
use super::arguments_of;
use super::tokens::{
    Attribute, assignment, inside, is_punct, is_word, lifetime, list_of_types, place_of,
    split_first, stream,
};
use crate::definition::{Options, Rule, SourceLifetime};
use crate::error::{Error, Errors};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

const ALL_OPTIONS: &str = "there are `skip P`, `skip(P, …)`, `subpattern name = P`, `extras = T`, \
    `error = T`, `error(T, callback)`, `utf8 = false`, `lifetime = 'a`, `type Name = T` and \
    `crate = path`";

/// Adds what `attribute` says to the `options`, and its skips to the `rules`.
pub(super) fn read(
    attribute: &Attribute,
    options: &mut Options,
    rules: &mut Vec<Rule>,
    errors: &mut Errors,
) {
    let Some(tokens) = errors.value_of(arguments_of(attribute)) else {
        return;
    };
    for option in list_of_types(&tokens) {
        let place = place_of(option, attribute.name.span());
        errors.value_of(read_option(option, place, options, rules));
    }
}

fn read_option(
    tokens: &[TokenTree],
    place: Span,
    options: &mut Options,
    rules: &mut Vec<Rule>,
) -> Result<(), Error> {
    if let Some((name, value)) = assignment(tokens) {
        return read_assignment(name, value, options);
    }
    let unknown = || Error::new(place, "this is no option of `#[logos]`", ALL_OPTIONS);
    let (word, rest) = tokens.split_first().ok_or_else(unknown)?;
    let in_parentheses = match rest {
        [only] => inside(only, Delimiter::Parenthesis),
        _ => None,
    };
    match (word.to_string().as_str(), in_parentheses, assignment(rest)) {
        ("skip", Some(arguments), _) => rules.push(arguments::rule(&arguments, place)?),
        ("skip", None, _) => rules.push(arguments::rule(rest, place)?),
        ("error", Some(arguments), _) => read_error(&arguments, place, options)?,
        ("subpattern", _, Some((name, value))) => {
            let text = text(value, name.span())?;
            add_once(&mut options.subpatterns, name, text)?;
        }
        ("type", _, Some((name, value))) => {
            add_once(&mut options.types, name, present(value, name)?)?;
        }
        _ => return Err(unknown()),
    }
    Ok(())
}

fn read_assignment(name: &Ident, value: &[TokenTree], options: &mut Options) -> Result<(), Error> {
    let (word, place) = (name.to_string(), place_of(value, name.span()));
    match word.as_str() {
        "crate" => set_once(&mut options.crate_path, present(value, name)?, &word, place),
        "extras" => set_once(&mut options.extras, present(value, name)?, &word, place),
        "error" => set_once(&mut options.error, present(value, name)?, &word, place),
        "utf8" => set_once(&mut options.is_utf8, boolean(value, place)?, &word, place),
        "lifetime" => {
            let lifetime = source_lifetime(value, place)?;
            set_once(&mut options.lifetime, lifetime, &word, place)
        }
        // It names a folder for pictures of an automaton that is not built here.
        "export_dir" => text(value, place).map(drop),
        "source" => {
            let message = "a lexer reads `str` or `[u8]`, and no other source";
            let help = "remove this, and write `utf8 = false` for bytes";
            Err(Error::new(name.span(), message, help))
        }
        _ => {
            let message = format!("`#[logos]` has no option `{name} = …`");
            Err(Error::new(name.span(), &message, ALL_OPTIONS))
        }
    }
}

/// Reads the inside of `error(Type, callback)`.
fn read_error(tokens: &[TokenTree], place: Span, options: &mut Options) -> Result<(), Error> {
    let (error_type, mut function) = split_first(tokens);
    let error_type = present(error_type, &Ident::new("error", place))?;
    set_once(&mut options.error, error_type, "error", place)?;
    if let [before @ .., last] = function
        && is_punct(last, ',')
    {
        function = before;
    }
    match assignment(function) {
        Some((name, value)) if name == "callback" => function = value,
        Some((name, _)) => {
            let message = format!("`error` has no argument `{name}`");
            let help = "write `error(Type, callback = f)`";
            return Err(Error::new(name.span(), &message, help));
        }
        None if function.is_empty() => return Ok(()),
        None => {}
    }
    options.error_callback = Some(callback(function, place)?);
    Ok(())
}

fn source_lifetime(value: &[TokenTree], place: Span) -> Result<SourceLifetime, Error> {
    match (value, lifetime(value)) {
        ([word], _) if is_word(word, "none") => Ok(SourceLifetime::Separate),
        ([_] | [_, _], Some(name)) => Ok(SourceLifetime::Named(name)),
        _ => {
            let help = "write a lifetime of the enum, as in `lifetime = 'a`, or `lifetime = none`";
            Err(Error::new(place, "expected a lifetime", help))
        }
    }
}

/// The type or the path that `name` is given.
fn present(value: &[TokenTree], name: &Ident) -> Result<TokenStream, Error> {
    if value.is_empty() {
        let message = format!("`{name}` is given nothing");
        return Err(Error::new(name.span(), &message, ALL_OPTIONS));
    }
    Ok(stream(value))
}

fn add_once<T>(list: &mut Vec<(Ident, T)>, name: &Ident, value: T) -> Result<(), Error> {
    if list.iter().any(|(known, _)| known == name) {
        let message = format!("`{name}` is defined twice");
        return Err(Error::new(name.span(), &message, "remove one of the two"));
    }
    list.push((name.clone(), value));
    Ok(())
}
