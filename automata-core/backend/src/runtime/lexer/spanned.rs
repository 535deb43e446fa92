//! Tokens for parser generators, and the explanation of errors.

use crate::generated::lexer::{Kind, expected_in};
use crate::generated::scan::{DEAD, ENTRIES, State};
use crate::lexer::cause::Cause;
use crate::lexer::iterator::Lexer;
use crate::lexer::position::{Locator, Position};
use crate::lexer::source::{Source, bytes_of};
use crate::lexer::token::Token;
use crate::scan::memo::FailureMemo;
use crate::scan::table::scan_by_table;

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
#[derive(Clone)]
pub struct Spanned<'s> {
    lexer: Lexer<'s>,
    /// Explaining an error scans it again. Each failure notes where its scan stopped.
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

    #[cold]
    #[inline]
    fn explain(&mut self, Token { start, end, .. }: Token) -> LexError {
        let error = |reached, expected, cause| LexError {
            start,
            end,
            reached,
            expected,
            cause,
        };
        #[cfg(actions)]
        if let Some(cause) = self.lexer.cursor.cause {
            return error(end, &[], cause);
        }
        let input = bytes_of(self.lexer.source);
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
        match input.get(reached) {
            _ if reached == start => error(reached, &[], Cause::Unexpected),
            None | Some(b'\n' | b'\r') => error(reached, expected_in(state), Cause::Unterminated),
            Some(_) => error(reached, expected_in(state), Cause::Malformed),
        }
    }
}

impl Iterator for Spanned<'_> {
    type Item = Result<(usize, Kind, usize), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // Lanes give an error that no rule matched without telling the cursor.
        #[cfg(actions)]
        {
            self.lexer.cursor.cause = None;
        }
        let token = self.lexer.next()?;
        Some(if token.kind == Kind::Error {
            Err(self.explain(token))
        } else {
            Ok((token.start, token.kind, token.end))
        })
    }
}

impl ::core::iter::FusedIterator for Spanned<'_> {}

impl ::core::fmt::Debug for Spanned<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_tuple("Spanned").field(&self.lexer).finish()
    }
}
