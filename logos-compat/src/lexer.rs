//! The lexer as its users see it.

use crate::matcher::Matcher;
use crate::{Logos, Source, SpannedIter};
use core::fmt;

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of a source. Callbacks are given it too.
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(crate) source: &'source Token::Source,
    /// Where the present token starts. The matcher stands at its end.
    pub(crate) start: usize,
    /// Whether more input may come after the source.
    pub(crate) is_partial: bool,
    pub(crate) matcher: Token::Matcher,
    /// The state that callbacks share with each other and with the parser.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// The same, with the `extras` that callbacks start from.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at_start(source, extras, false)
    }

    /// A lexer for the first part of an input. It gives `None` before a token that the rest could
    /// change, and its [`span`](Self::span) then says where to go on from.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// The same, with the `extras` that callbacks start from.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at_start(source, extras, true)
    }

    #[inline]
    fn at_start(source: &'source Token::Source, extras: Token::Extras, is_partial: bool) -> Self {
        Self {
            source,
            start: 0,
            is_partial,
            matcher: Matcher::for_length(source.len()),
            extras,
        }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The same items, each with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    #[doc(hidden)]
    #[deprecated = "it is now called `span`"]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The bytes of the present token. After `None` it is empty, and lies where lexing stopped.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.matcher.match_end()
    }

    /// The text of the present token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.span())
    }

    /// The source after the present token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.matcher.match_end()..self.source.len())
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        debug_assert!(self.source.slice(span.clone()).is_some());
        // SAFETY: the matcher keeps to boundaries. It is given only this source, the place of
        // another such matcher in it, and the offsets that `bump` has checked.
        unsafe { self.source.slice_unchecked(span) }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        let part = self.source.slice(span);
        part.expect("a lexer stands between two characters")
    }

    /// A lexer for another enum, at the same token. The extras are converted by `Into`.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// The same as [`morph`](Self::morph), with these `extras` in the place of the old ones.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// The same as [`morph`](Self::morph), where `f` makes the new extras from the old ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer {
            source: self.source,
            start: self.start,
            is_partial: self.is_partial,
            matcher: Matcher::taking_over(self.matcher.match_end()),
            extras: f(self.extras),
        }
    }

    /// The same as [`morph`](Self::morph), with default extras in the place of the old ones.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Token2::Extras::default())
    }

    /// Makes the present token `n` bytes longer.
    ///
    /// # Panics
    /// If it would end past the source, or inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.matcher.match_end().saturating_add(n);
        // Programs may match on this message, so it is the one that they know.
        assert!(self.source.is_boundary(end), "Invalid Lexer bump");
        if n > 0 {
            self.matcher.lengthen_to(end);
        }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token> Clone for Lexer<'source, Token>
where
    Token: Logos<'source> + Clone,
    Token::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            matcher: self.matcher.forked(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source>,
    Token::Source: fmt::Debug,
    Token::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
