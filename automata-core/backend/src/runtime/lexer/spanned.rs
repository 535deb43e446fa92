//! Tokens for parser generators, and the explanation of errors.

use crate::generated::lexer::{Kind, UserState, expected_in};
use crate::generated::scan::{DEAD, ENTRIES, State};
use crate::lexer::cause::Cause;
use crate::lexer::iterator::Lexer;
use crate::lexer::position::{Locator, Position};
use crate::lexer::token::Token;
use crate::scan::memo::FailureMemo;
use crate::scan::table::scan_by_table;
use crate::source::{Source, bytes_of};

/// An error token, explained.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LexError {
    /// The offset of the token's first byte.
    pub start: usize,
    /// The offset just past the token.
    pub end: usize,
    /// How far the match got.
    pub reached: usize,
    /// The kinds that it might have become, if there are at most four.
    pub expected: &'static [Kind],
    /// Why it is an error.
    pub cause: Cause,
}

impl LexError {
    /// The error for a `token` whose match did not fail.
    #[inline]
    pub(crate) const fn new(token: Token, cause: Cause) -> Self {
        Self {
            start: token.start,
            end: token.end,
            reached: token.end,
            expected: &[],
            cause,
        }
    }

    /// The bytes of the error token.
    #[inline]
    #[must_use]
    pub const fn span(&self) -> ::core::ops::Range<usize> {
        self.start..self.end
    }

    /// The line and column at which it starts.
    #[inline]
    #[must_use]
    pub fn position(&self, source: &Source) -> Position {
        Locator::new(source).locate(self.start)
    }
}

impl ::core::fmt::Display for LexError {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.write_str(match self.cause {
            Cause::Unterminated => "unterminated ",
            Cause::Malformed => "malformed ",
            Cause::Unexpected => return f.write_str("unexpected character"),
            Cause::Rejected(message) => return f.write_str(message.unwrap_or("invalid token")),
            Cause::TooDeep => return f.write_str("nested too deep"),
            Cause::NothingToPop => return f.write_str("closes what was never opened"),
            #[cfg(values)]
            Cause::Conversion(message) => return f.write_str(message.as_str()),
        })?;
        let [first, others @ ..] = self.expected else {
            return f.write_str("token");
        };
        f.write_str(first.name())?;
        for kind in others {
            ::core::write!(f, " or {}", kind.name())?;
        }
        Ok(())
    }
}

impl ::core::error::Error for LexError {}

/// The tokens as `(start, kind, end)`, the form that LALRPOP takes. It goes on after an error.
#[cfg_attr(not(own_state), derive(Clone))]
pub struct Spanned<'s> {
    pub(crate) lexer: Lexer<'s>,
    #[cfg(memo)]
    memo: FailureMemo<(usize, State)>,
}

impl<'s> Spanned<'s> {
    #[inline]
    pub(crate) const fn new(lexer: Lexer<'s>) -> Self {
        Self {
            lexer,
            #[cfg(memo)]
            memo: FailureMemo::new((0, DEAD)),
        }
    }

    /// The lexer, for its mode or its state.
    #[inline]
    pub const fn lexer(&mut self) -> &mut Lexer<'s> {
        &mut self.lexer
    }

    /// The next token. If it is an error, it must be explained before any other is taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_to_explain(&mut self) -> Option<Token> {
        // Lanes give an error that no rule matched without telling the cursor.
        #[cfg(actions)]
        {
            self.lexer.cursor.cause = None;
        }
        self.lexer.next()
    }

    /// Scans an error again. In the memo, each failure notes where its scan stopped.
    #[cold]
    #[inline]
    pub(crate) fn explain(&mut self, token: Token) -> LexError {
        #[cfg(actions)]
        if let Some(cause) = self.lexer.cursor.cause {
            return LexError::new(token, cause);
        }
        let (input, start) = (bytes_of(self.lexer.source), token.start);
        #[cfg(modes)]
        let entry = ENTRIES[self.lexer.cursor.entry_in(self.lexer.mode(), input, start)];
        #[cfg(not(modes))]
        let entry = ENTRIES[self.lexer.cursor.entry(input, start)];
        #[cfg(memo)]
        let (scan, earlier_stop) = self.memo.scan(input, start, entry);
        #[cfg(memo)]
        let (reached, state) = earlier_stop.unwrap_or((scan.pos, scan.state));
        #[cfg(memo)]
        self.memo.remember(input, &scan, (reached, state));
        #[cfg(not(memo))]
        let scan = scan_by_table(input, start, entry);
        #[cfg(not(memo))]
        let (reached, state) = (scan.pos, scan.state);
        let (cause, expected) = match input.get(reached) {
            _ if reached == start => (Cause::Unexpected, &[][..]),
            None | Some(b'\n' | b'\r') => (Cause::Unterminated, expected_in(state)),
            Some(_) => (Cause::Malformed, expected_in(state)),
        };
        LexError {
            reached,
            expected,
            ..LexError::new(token, cause)
        }
    }
}

impl Iterator for Spanned<'_> {
    type Item = Result<(usize, Kind, usize), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.next_to_explain()?;
        if token.kind == Kind::Error {
            return Some(Err(self.explain(token)));
        }
        Some(Ok((token.start, token.kind, token.end)))
    }
}

impl ::core::iter::FusedIterator for Spanned<'_> {}

#[cfg(own_state)]
impl Clone for Spanned<'_>
where
    for<'a> UserState<'a>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            #[cfg(memo)]
            memo: self.memo,
        }
    }
}

impl ::core::fmt::Debug for Spanned<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_tuple("Spanned").field(&self.lexer).finish()
    }
}
