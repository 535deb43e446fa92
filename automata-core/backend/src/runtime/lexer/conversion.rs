//! Turning the text of a token into its value.
//!
//! The generator writes `dfa_value` and `dfa_error` beside the lexer's module, where the user's
//! names are known, and those call the methods here. The traits are there for their messages, which
//! the compiler shows on the rule that is at fault.

use crate::generated::lexer::{Kind, UserError, UserValue};
use crate::generated::scan::{DEAD, Outcome, advance};
use crate::lexer::cause::Cause;
use crate::lexer::message::Message;
use crate::lexer::spanned::LexError;
use crate::lexer::token::Token;
use crate::scan::table::{Match, TableScan, entry_of_group};
use crate::source::{Source, boundary, bytes_of};

/// A token in its source.
#[derive(Clone, Copy)]
pub struct DfaText<'s> {
    pub token: Token,
    pub(crate) source: &'s Source,
}

impl<'s> DfaText<'s> {
    #[inline]
    pub fn whole_text(self) -> &'s Source {
        self.token.text(self.source)
    }

    /// The groups that `routine` finds in the match that ends at `end`.
    #[inline]
    pub fn groups_by<T>(self, routine: fn(&[u8], usize, usize) -> T, end: usize) -> T {
        let input = bytes_of(self.source);
        routine(input, boundary(input, self.token.start), end)
    }

    /// The text of one of those, if it takes part.
    #[inline]
    pub fn group_text(self, (start, end): (usize, usize)) -> Option<&'s Source> {
        self.source.get(start..end)
    }

    #[inline]
    pub fn checked_str(self, text: &'s Source) -> Result<&'s str, UserError<'s>> {
        #[cfg(text)]
        {
            Ok(text)
        }
        #[cfg(not(text))]
        {
            let checked = ::core::str::from_utf8(text);
            checked.map_err(|error| Self::dfa_error(failed_conversion(self.token, &error)))
        }
    }

    #[inline]
    pub fn parsed<T: FromText<E>, E: ConversionError<'s>>(
        self,
        text: &'s Source,
    ) -> Result<T, UserError<'s>> {
        T::from_text(self.checked_str(text)?).map_err(|error| error.at_token(self.token))
    }

    #[inline]
    pub fn converted<T>(self, function: impl FnOnce(&'s Source) -> T) -> T {
        function(self.token.text(self.source))
    }

    #[inline]
    pub fn try_converted<T, E: ConversionError<'s>>(
        self,
        function: impl FnOnce(&'s Source) -> Result<T, E>,
    ) -> Result<T, UserError<'s>> {
        function(self.token.text(self.source)).map_err(|error| error.at_token(self.token))
    }

    /// The index of the rule that has matched the token, and the end of its match. The `rules` are
    /// each given by their mode, their outcome, and whether a hook can lengthen their match.
    #[inline]
    pub fn rule_among(self, rules: &[(usize, Outcome, bool)]) -> Option<(usize, usize)> {
        let mut known: Option<(usize, Match)> = None;
        let index = rules.iter().position(|&(mode, outcome, has_hook)| {
            known = known.filter(|known| known.0 == mode);
            let (_, found) = *known.get_or_insert_with(|| (mode, self.match_in(mode)));
            found.outcome == outcome && (has_hook || found.end == self.token.end)
        })?;
        Some((index, known?.1.end))
    }

    /// The longest match within the token, for the rules of `mode`.
    #[inline]
    fn match_in(self, mode: usize) -> Match {
        let input = bytes_of(self.source);
        let start = boundary(input, self.token.start);
        let mut scan = TableScan::new(input, start, entry_of_group(mode, input, start));
        while scan.pos < self.token.end && scan.take_symbol(input) {}
        scan.found
    }

    /// The error for an error token. Only the lexer knew more than its first symbol tells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unmatched(self) -> UserError<'s> {
        let input = bytes_of(self.source);
        Self::dfa_error(error_by_text(input, self.token.start, self.token.end))
    }

    #[inline]
    pub fn user_error<E: FromLexError>(error: LexError) -> E {
        E::from_lex_error(error)
    }

    #[inline]
    pub fn user_variant(variant: impl Variant<'s>) -> UserValue<'s> {
        variant.into_user_value()
    }
}

#[cold]
#[inline(never)]
fn error_by_text(input: &[u8], start: usize, end: usize) -> LexError {
    let kind = Kind::Error;
    let mut error = LexError::new(Token { kind, start, end }, Cause::Rejected(None));
    if start < input.len() && boundary(input, start) == start {
        let first_step = advance(entry_of_group(0, input, start), input, start);
        if first_step == (DEAD, end) {
            (error.cause, error.reached) = (Cause::Unexpected, start);
        }
    }
    error
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn failed_conversion(token: Token, error: &dyn ::core::fmt::Display) -> LexError {
    LexError::new(token, Cause::Conversion(Message::of(error)))
}

#[diagnostic::on_unimplemented(message = "`{Self}` has no `FromStr` to read a token with")]
#[diagnostic::on_unimplemented(label = "the token's text cannot become this")]
#[diagnostic::on_unimplemented(note = "give the rule `=> value(f)` or `=> try_value(f)`")]
pub trait FromText<E>: Sized {
    fn from_text(text: &str) -> Result<Self, E>;
}

#[diagnostic::do_not_recommend]
impl<T: ::core::str::FromStr> FromText<T::Err> for T {
    #[inline]
    fn from_text(text: &str) -> Result<T, T::Err> {
        text.parse()
    }
}

#[cfg(not(user_error))]
#[diagnostic::on_unimplemented(message = "the error `{Self}` has no `Display` for its message")]
#[diagnostic::on_unimplemented(label = "this conversion can fail with it")]
#[diagnostic::on_unimplemented(note = "implement that, or give the lexer an `error` type")]
pub trait ConversionError<'s> {
    fn at_token(self, token: Token) -> UserError<'s>;
}

#[cfg(not(user_error))]
#[diagnostic::do_not_recommend]
impl<'s, T: ::core::fmt::Display> ConversionError<'s> for T {
    #[inline]
    fn at_token(self, token: Token) -> UserError<'s> {
        failed_conversion(token, &self)
    }
}

#[cfg(user_error)]
#[diagnostic::on_unimplemented(message = "the lexer's `error` type has no `From<{Self}>`")]
#[diagnostic::on_unimplemented(label = "this conversion can fail with that")]
#[diagnostic::on_unimplemented(note = "implement it, or map the error in `try_value(f)`")]
pub trait ConversionError<'s> {
    fn at_token(self, token: Token) -> UserError<'s>;
}

#[cfg(user_error)]
#[diagnostic::do_not_recommend]
impl<'s, T> ConversionError<'s> for T
where
    UserError<'s>: From<T>,
{
    #[inline]
    fn at_token(self, _: Token) -> UserError<'s> {
        self.into()
    }
}

#[diagnostic::on_unimplemented(message = "`{Self}` has no `From<LexError>`")]
#[diagnostic::on_unimplemented(label = "where no rule matches, the lexer needs that")]
pub trait FromLexError {
    fn from_lex_error(error: LexError) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: From<LexError>> FromLexError for T {
    #[inline]
    fn from_lex_error(error: LexError) -> T {
        error.into()
    }
}

#[diagnostic::on_unimplemented(message = "the lexer's enum has no variant that fits `{Self}`")]
#[diagnostic::on_unimplemented(label = "this kind needs a variant of its name")]
#[diagnostic::on_unimplemented(note = "it has one field if the kind has a type, else none")]
pub trait Variant<'s> {
    fn into_user_value(self) -> UserValue<'s>;
}

#[diagnostic::do_not_recommend]
impl<'s> Variant<'s> for UserValue<'s> {
    #[inline]
    fn into_user_value(self) -> Self {
        self
    }
}
