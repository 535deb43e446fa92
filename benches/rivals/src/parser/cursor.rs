//! The parser's place in the tokens.

use super::tree::Span;
use super::{Kind, Result, SyntaxError};
use crate::Token;

pub struct Parser<'s, T> {
    text: &'s str,
    tokens: T,
    /// The kind of the token that is to be parsed next.
    pub(super) kind: Kind,
    /// The place of that token.
    pub(super) span: Span,
}

impl<'s, T: Iterator<Item = Token>> Parser<'s, T> {
    /// A parser that stands before the first token.
    pub(super) fn new(text: &'s str, tokens: T) -> Self {
        Self {
            text,
            tokens,
            kind: Kind::End,
            span: 0..0,
        }
    }

    /// Moves on by a token, and returns the place of the one passed.
    #[allow(
        clippy::inline_always,
        reason = "the lexer is to be called from many places"
    )]
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Span {
        let passed = self.span.clone();
        if let Some(token) = self.tokens.next() {
            self.kind = Kind::numbered(token.kind);
            self.span = token.start..token.end;
        } else {
            self.kind = Kind::End;
            self.span = self.text.len()..self.text.len();
        }
        passed
    }

    /// Passes the token if it is of this kind.
    #[inline]
    pub(super) fn accept(&mut self, kind: Kind) -> bool {
        let is_there = self.kind == kind;
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Passes the token, which must be of this kind.
    #[inline]
    pub(super) fn expect(&mut self, kind: Kind) -> Result<Span> {
        if self.kind != kind {
            return Err(self.error());
        }
        Ok(self.advance())
    }

    pub(super) fn token_text(&self) -> &'s str {
        &self.text[self.span.clone()]
    }

    pub(super) fn error(&self) -> SyntaxError {
        SyntaxError {
            offset: self.span.start,
        }
    }

    /// One element or more, with commas between them.
    pub(super) fn separated<E>(
        &mut self,
        element: impl Fn(&mut Self) -> Result<E>,
    ) -> Result<Vec<E>> {
        let mut elements = vec![element(self)?];
        while self.accept(Kind::Comma) {
            elements.push(element(self)?);
        }
        Ok(elements)
    }
}
