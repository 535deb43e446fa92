//! Tokens with their values.

use crate::generated::lexer::{Kind, UserError, UserState, UserValue};
use crate::lexer::cause::Cause;
use crate::lexer::conversion::DfaText;
use crate::lexer::iterator::Lexer;
use crate::lexer::spanned::Spanned;
use crate::lexer::token::Token;
use crate::source::Source;

impl Token {
    /// Its value, made from its text in the source that it came from.
    #[inline]
    pub fn value<'s>(&self, source: &'s Source) -> Result<UserValue<'s>, UserError<'s>> {
        let token = *self;
        DfaText { token, source }.dfa_value()
    }
}

impl<'s> Lexer<'s> {
    /// The tokens as `(start, value, end)`, with an explanation for each error.
    #[inline]
    #[must_use]
    pub fn values(self) -> Values<'s> {
        Values {
            spanned: Spanned::new(self),
            types: ::core::marker::PhantomData,
        }
    }
}

/// The tokens as `(start, value, end)`, the form that LALRPOP takes. It goes on after an error.
// With the user's types as parameters, those may be private.
pub struct Values<'s, V = UserValue<'s>, E = UserError<'s>> {
    spanned: Spanned<'s>,
    types: ::core::marker::PhantomData<fn() -> (V, E)>,
}

impl<'s> Values<'s> {
    /// The lexer, to look ahead with or to steer.
    #[inline]
    pub const fn lexer(&mut self) -> &mut Lexer<'s> {
        self.spanned.lexer()
    }

    #[cold]
    #[inline(never)]
    fn error_at(&mut self, start: usize, end: usize) -> UserError<'s> {
        let kind = Kind::Error;
        let error = self.spanned.explain(Token { kind, start, end });
        #[cfg(hooks)]
        #[cfg(user_error)]
        if let (Cause::Rejected(_), Some(own)) = (error.cause, self.lexer().cursor.error.0.take()) {
            return own;
        }
        DfaText::dfa_error(error)
    }
}

impl<'s> Iterator for Values<'s> {
    type Item = Result<(usize, UserValue<'s>, usize), UserError<'s>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        // A whole token that a call is given would be kept in memory, and slow to read back.
        let Token { kind, start, end } = self.spanned.next_to_explain()?;
        if kind == Kind::Error {
            return Some(Err(self.error_at(start, end)));
        }
        let (token, source) = (Token { kind, start, end }, self.spanned.lexer.source);
        let value = DfaText { token, source }.dfa_value();
        Some(value.map(|value| (start, value, end)))
    }
}

impl ::core::iter::FusedIterator for Values<'_> {}

impl Clone for Values<'_>
where
    for<'a> UserState<'a>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            spanned: self.spanned.clone(),
            types: self.types,
        }
    }
}

impl ::core::fmt::Debug for Values<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_tuple("Values").field(&self.spanned.lexer).finish()
    }
}
