//! Tokens for parser generators, and the explanation of errors.

use super::{
    DEAD, ENTRIES, Kind, Lexer, Position, Source, State, TRAILS, Token, Trails, bytes_of,
    expected_in, scan_carefully,
};

/// Why a token is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// No token starts with this character.
    Unexpected,
    /// A token began, and then the line or the input ended.
    Unterminated,
    /// A token began, and then came a character that it cannot hold.
    Malformed,
    /// A hook failed it, perhaps with a message.
    Rejected(Option<&'static str>),
    /// Its `push` found the stack of modes full.
    TooDeep,
    /// Its `pop` found the stack of modes empty.
    NothingToPop,
}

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
        Token {
            kind: Kind::Error,
            start: self.start,
            end: self.end,
        }
        .position(source)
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
        f.write_str(self.expected.first().map_or("token", |kind| kind.name()))?;
        self.expected
            .iter()
            .skip(1)
            .try_for_each(|kind| ::core::write!(f, " or {}", kind.name()))
    }
}

impl ::core::error::Error for LexError {}

/// The tokens as `(start, kind, end)`, the form that LALRPOP takes. It goes on after an error.
#[derive(Clone)]
pub struct Spanned<'s> {
    lexer: Lexer<'s>,
    /// Explaining an error scans it again. Each trail notes where its scan stopped.
    trails: Trails<(usize, State), TRAILS>,
}

impl<'s> Spanned<'s> {
    #[inline]
    pub(super) const fn new(lexer: Lexer<'s>) -> Self {
        Self {
            lexer,
            trails: Trails::new((0, DEAD)),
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
        let Lexer { source, cursor, .. } = &self.lexer;
        if let Some(cause) = cursor.cause {
            return LexError {
                start,
                end,
                reached: end,
                expected: &[],
                cause,
            };
        }
        let input = bytes_of(source);
        let scanned = scan_carefully(
            input,
            start,
            ENTRIES[cursor.entry(input, start)],
            self.trails.at(input, start),
        );
        let (reached, state) = scanned.met.unwrap_or(scanned.stop);
        self.trails.remember(input, &scanned, (reached, state));
        let cause = match input.get(reached) {
            _ if reached == start => Cause::Unexpected,
            None | Some(b'\n' | b'\r') => Cause::Unterminated,
            Some(_) => Cause::Malformed,
        };
        LexError {
            start,
            end,
            reached,
            expected: if reached == start {
                &[]
            } else {
                expected_in(state)
            },
            cause,
        }
    }
}

impl Iterator for Spanned<'_> {
    type Item = Result<(usize, Kind, usize), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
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
