//! The grammar, as winnow parsers over a slice of tokens.
//!
//! ```text
//! settings = (Name "=" value ";")*
//! value    = Bool | Integer | Quantity | String | "[" values "]" | "{" settings "}"
//! values   = (value ("," value)*)?
//! ```

use crate::lexer::Value;
use serde_json::{Map, Value as Json};
use winnow::combinator::{alt, cut_err, delimited, eof, fail, opt, peek, separated, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{ModalResult, Parser};

/// The parsers call each other for each list and table, so this keeps them within the stack.
pub const MAX_DEPTH: usize = 32;

/// A value between its start and its end, as the lexer's `values()` gives it.
pub type Token<'s> = (usize, Value<'s>, usize);

type Input<'t> = TokenSlice<'t, Token<'t>>;
type Error = ContextError<Problem>;

/// Why the parser stopped at a token.
#[derive(Clone, Copy, Debug)]
pub enum Problem {
    Expected(&'static str),
    SetTwice,
    TooDeep,
}

/// Parses a whole file.
///
/// # Errors
/// With the index of the token at which it stopped, and the reason.
pub fn parse<'t>(tokens: &'t [Token<'t>]) -> Result<Json, (usize, Problem)> {
    let end = eof.context(Problem::Expected("a name"));
    let mut file = terminated(|input: &mut Input<'t>| settings(input, 0), end);
    file.parse(TokenSlice::new(tokens)).map_err(|error| {
        // The first context is that of the innermost parser, which knows the most.
        let problem = error.inner().context().next().copied();
        (
            error.offset(),
            problem.unwrap_or(Problem::Expected("a setting")),
        )
    })
}

fn settings<'t>(input: &mut Input<'t>, depth: usize) -> ModalResult<Json, Error> {
    let mut table = Map::new();
    // The name is not taken yet, so that the error for a repeated one points at it.
    while let Some(key) = opt(peek(name)).parse_next(input)? {
        if table.contains_key(key) {
            return cut_err(fail).context(Problem::SetTwice).parse_next(input);
        }
        let setting = delimited(
            (name, required(Value::Equals, "`=`")),
            cut_err(|input: &mut Input<'t>| value(input, depth)),
            required(Value::Semicolon, "`;`"),
        )
        .parse_next(input)?;
        table.insert(key.to_owned(), setting);
    }
    Ok(Json::Object(table))
}

fn value<'t>(input: &mut Input<'t>, depth: usize) -> ModalResult<Json, Error> {
    if depth > MAX_DEPTH {
        return cut_err(fail).context(Problem::TooDeep).parse_next(input);
    }
    let list = delimited(
        exactly(Value::OpenList),
        |input: &mut Input<'t>| values(input, depth + 1),
        required(Value::CloseList, "`,` or `]`"),
    );
    let table = delimited(
        exactly(Value::OpenTable),
        |input: &mut Input<'t>| settings(input, depth + 1),
        required(Value::CloseTable, "a name or `}`"),
    );
    alt((scalar, list, table))
        .context(Problem::Expected("a value"))
        .parse_next(input)
}

fn values<'t>(input: &mut Input<'t>, depth: usize) -> ModalResult<Json, Error> {
    if opt(peek(exactly(Value::CloseList)))
        .parse_next(input)?
        .is_some()
    {
        return Ok(Json::Array(Vec::new()));
    }
    let element = cut_err(|input: &mut Input<'t>| value(input, depth));
    separated(1.., element, exactly(Value::Comma))
        .map(Json::Array)
        .parse_next(input)
}

fn scalar(input: &mut Input<'_>) -> ModalResult<Json, Error> {
    any.verify_map(|(_, value, _): &Token| match value {
        Value::Bool(truth) => Some(Json::from(*truth)),
        Value::Integer(number) => Some(Json::from(*number)),
        Value::Quantity(amount) => Some(Json::from(*amount)),
        Value::String(text) => Some(Json::from(text.as_ref())),
        _ => None,
    })
    .parse_next(input)
}

fn name<'t>(input: &mut Input<'t>) -> ModalResult<&'t str, Error> {
    any.verify_map(|(_, value, _): &Token<'t>| match value {
        Value::Name(name) => Some(*name),
        _ => None,
    })
    .parse_next(input)
}

/// Takes this token. At any other, the parser may try something else.
fn exactly<'t>(wanted: Value<'t>) -> impl Parser<Input<'t>, (), ErrMode<Error>> {
    any.verify(move |(_, value, _): &Token<'t>| *value == wanted)
        .void()
}

/// Takes this token. Any other ends the parse, with an error that says what was expected.
fn required<'t>(
    wanted: Value<'t>,
    description: &'static str,
) -> impl Parser<Input<'t>, (), ErrMode<Error>> {
    cut_err(exactly(wanted)).context(Problem::Expected(description))
}
