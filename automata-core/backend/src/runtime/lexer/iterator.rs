//! The lexer as its users see it.

use super::{
    Ahead, Bulk, Cursor, Mode, Modes, Source, Spanned, Token, UserState, boundary, bytes_of,
};

/// The tokens of `source`, one by one.
#[inline]
#[must_use]
pub fn lex(source: &Source) -> Lexer<'_>
where
    for<'a> UserState: Default,
{
    lex_with(source, UserState::default())
}

/// The same as [`lex`], with the `state` that hooks start from.
#[inline]
#[must_use]
pub fn lex_with(source: &Source, state: UserState) -> Lexer<'_> {
    Lexer::new(source, Cursor::new(0, Modes::START, state))
}

/// Adds all the tokens of `source` to `out`, by the fastest route.
#[inline]
pub fn lex_into(source: &Source, out: &mut impl Extend<Token>)
where
    for<'a> UserState: Default,
{
    Bulk::run::<false>(
        &mut Cursor::new(0, Modes::START, UserState::default()),
        source,
        out,
    );
}

/// An iterator over tokens. A clone goes on from the same place, on its own.
pub struct Lexer<'s> {
    pub(super) source: &'s Source,
    pub(super) cursor: Cursor,
    ahead: Ahead,
}

impl<'s> Lexer<'s> {
    #[inline]
    fn new(source: &'s Source, cursor: Cursor) -> Self {
        Self {
            source,
            ahead: Ahead::new(cursor.pos),
            cursor,
        }
    }

    /// Goes on from `checkpoint`. The source may have been edited since.
    #[inline]
    #[must_use]
    pub fn resume(source: &'s Source, checkpoint: Checkpoint) -> Self {
        let Checkpoint {
            offset,
            modes,
            state,
        } = checkpoint;
        Self::new(
            source,
            Cursor::new(boundary(bytes_of(source), offset), modes, state),
        )
    }

    /// All that it takes to go on from after the last token.
    #[inline]
    #[must_use]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            offset: self.offset(),
            modes: self.cursor.modes,
            state: self.cursor.state.clone(),
        }
    }

    /// The next token, without moving on. Hooks run on a copy of the state.
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<Token> {
        self.ahead.peek().or_else(|| self.clone().next())
    }

    /// Adds the remaining tokens to `out`, by the fastest route.
    #[inline]
    pub fn lex_into(&mut self, out: &mut impl Extend<Token>) {
        Bulk::run::<false>(&mut self.cursor, self.source, out);
        self.ahead = Ahead::new(self.cursor.pos);
    }

    /// The tokens as parser generators take them, with an explanation for each error.
    #[inline]
    #[must_use]
    pub fn spanned(self) -> Spanned<'s> {
        Spanned::new(self)
    }

    /// The whole source.
    #[inline]
    #[must_use]
    pub const fn source(&self) -> &'s Source {
        self.source
    }

    /// The offset just past the last token.
    #[inline]
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.cursor.pos
    }

    /// The source after the last token.
    #[inline]
    #[must_use]
    pub fn rest(&self) -> &'s Source {
        self.source.get(self.offset()..).unwrap_or_default()
    }

    /// The mode for the next token.
    #[inline]
    #[must_use]
    pub const fn mode(&self) -> Mode {
        self.cursor.modes.current
    }

    /// How many modes are waiting for a `pop`.
    #[inline]
    #[must_use]
    pub const fn depth(&self) -> usize {
        self.cursor.modes.depth
    }

    /// The `state` that hooks share.
    #[inline]
    #[must_use]
    pub const fn state(&self) -> &UserState {
        &self.cursor.state
    }

    /// The `state`, to change between two tokens. No hook runs before its token is asked for.
    #[inline]
    pub const fn state_mut(&mut self) -> &mut UserState {
        &mut self.cursor.state
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.ahead.next(&mut self.cursor, self.source)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.source.len() - self.offset()))
    }
}

impl ::core::iter::FusedIterator for Lexer<'_> {}

impl Clone for Lexer<'_> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.source, self.cursor.clone())
    }
}

impl ::core::fmt::Debug for Lexer<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_struct("Lexer")
            .field("offset", &self.offset())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}

/// A lexer between two tokens, without its source. Two that are equal give the same tokens on the
/// same text, so an editor can stop lexing again where it meets an old one.
#[derive(Clone)]
pub struct Checkpoint {
    /// Where lexing goes on. Move it when text before it is inserted or removed.
    pub offset: usize,
    modes: Modes,
    state: UserState,
}

impl PartialEq for Checkpoint
where
    for<'a> UserState: PartialEq,
{
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.offset == other.offset && self.modes == other.modes && self.state == other.state
    }
}

impl Eq for Checkpoint where for<'a> UserState: Eq {}

impl ::core::fmt::Debug for Checkpoint {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_struct("Checkpoint")
            .field("offset", &self.offset)
            .field("mode", &self.modes.current)
            .finish_non_exhaustive()
    }
}
