//! The lexer as its users see it.

use crate::generated::lexer::{BulkDriver, IteratorDriver, Mode, UserState};
use crate::lexer::checkpoint::Checkpoint;
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::{Bulk, Driver};
use crate::lexer::peek::peek_token;
use crate::lexer::source::{Source, boundary, bytes_of};
use crate::lexer::spanned::Spanned;
use crate::lexer::token::Token;

/// The tokens of `source`, one by one.
#[cfg(not(user_state))]
#[inline]
#[must_use]
pub fn lex(source: &Source) -> Lexer<'_> {
    Lexer::new(source, Cursor::new())
}

/// The tokens of `source`, one by one.
#[cfg(user_state)]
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
    Lexer::new(source, Cursor::new(state))
}

/// Adds all the tokens of `source` to `out`, by the fastest route.
#[inline]
pub fn lex_into(source: &Source, out: &mut impl Extend<Token>)
where
    for<'a> UserState: Default,
{
    let (mut driver, mut cursor) = (BulkDriver::NEW, Cursor::new(UserState::default()));
    BulkDriver::lex_all::<false>(&mut driver, &mut cursor, source, out);
}

/// An iterator over tokens. A clone goes on from the same place, on its own.
pub struct Lexer<'s> {
    pub(crate) source: &'s Source,
    pub(crate) cursor: Cursor,
    #[cfg(driver)]
    driver: IteratorDriver,
}

impl<'s> Lexer<'s> {
    #[inline]
    fn new(source: &'s Source, cursor: Cursor) -> Self {
        Self {
            source,
            #[cfg(driver)]
            driver: IteratorDriver::new(source.len()),
            cursor,
        }
    }

    /// Goes on from `checkpoint`. The source may have been edited since. If it has not,
    /// [`restore`](Self::restore) can be far quicker.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn resume(source: &'s Source, checkpoint: Checkpoint) -> Self {
        let mut cursor = Cursor::new(checkpoint.state);
        cursor.pos = boundary(bytes_of(source), checkpoint.offset);
        #[cfg(actions)]
        {
            cursor.modes = checkpoint.modes;
        }
        Self {
            source,
            cursor,
            driver: IteratorDriver::resumed(),
        }
    }

    /// Goes back or forth to a `checkpoint` in the same source. Unlike [`resume`](Self::resume), it
    /// keeps the tokens that the lexer has found ahead, and what it knows of failed matches.
    #[cfg(full)]
    #[inline]
    pub fn restore(&mut self, checkpoint: Checkpoint) {
        self.cursor.pos = boundary(bytes_of(self.source), checkpoint.offset);
        #[cfg(actions)]
        {
            self.cursor.modes = checkpoint.modes;
        }
        self.cursor.state = checkpoint.state;
        IteratorDriver::follow(&mut self.driver, &self.cursor);
    }

    /// All that it takes to go on from after the last token.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            offset: self.offset(),
            #[cfg(actions)]
            modes: self.cursor.modes.clone(),
            state: self.cursor.state.clone(),
        }
    }

    /// The next token, without moving on. A hook that changes the state gets a copy of it.
    #[cfg(full)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn peek(&self) -> Option<Token> {
        IteratorDriver::known_token(&self.driver).or_else(|| peek_token(&self.cursor, self.source))
    }

    /// Adds the remaining tokens to `out`, by the fastest route.
    #[cfg(full)]
    #[inline]
    pub fn lex_into(&mut self, out: &mut impl Extend<Token>) {
        let mut driver = BulkDriver::NEW;
        BulkDriver::lex_all::<false>(&mut driver, &mut self.cursor, self.source, out);
        IteratorDriver::follow(&mut self.driver, &self.cursor);
    }

    /// The tokens as parser generators take them, with an explanation for each error.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn spanned(self) -> Spanned<'s> {
        Spanned::new(self)
    }

    /// The whole source.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub const fn source(&self) -> &'s Source {
        self.source
    }

    /// The offset just past the last token.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.cursor.pos
    }

    /// The source after the last token.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn rest(&self) -> &'s Source {
        self.source.get(self.offset()..).unwrap_or_default()
    }

    /// The mode for the next token.
    #[cfg(any(full, actions))]
    #[inline]
    #[must_use]
    pub const fn mode(&self) -> Mode {
        self.cursor.mode()
    }

    /// How many modes are waiting for a `pop`.
    #[cfg(any(full, stack))]
    #[inline]
    #[must_use]
    pub const fn depth(&self) -> usize {
        self.cursor.depth()
    }

    /// The `state` that hooks share.
    #[cfg(user_state)]
    #[inline]
    #[must_use]
    pub const fn state(&self) -> &UserState {
        &self.cursor.state
    }

    /// The `state`, to change between two tokens. No hook runs before its token is asked for.
    #[cfg(user_state)]
    #[inline]
    pub const fn state_mut(&mut self) -> &mut UserState {
        &mut self.cursor.state
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        #[cfg(driver)]
        {
            IteratorDriver::next_token(&mut self.driver, &mut self.cursor, self.source)
        }
        #[cfg(not(driver))]
        {
            self.cursor.lex_token::<false>(self.source)
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.source.len() - self.cursor.pos))
    }
}

impl ::core::iter::FusedIterator for Lexer<'_> {}

impl Clone for Lexer<'_> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            // Copied along with its neighbor, the position would have to wait for its last store.
            #[cfg(lanes)]
            cursor: Cursor {
                pos: ::core::hint::black_box(self.cursor.pos),
                ..self.cursor.clone()
            },
            #[cfg(not(lanes))]
            cursor: self.cursor.clone(),
            #[cfg(driver)]
            driver: IteratorDriver::fork(&self.driver),
        }
    }
}

impl ::core::fmt::Debug for Lexer<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        #[cfg(any(full, actions))]
        {
            f.debug_struct("Lexer")
                .field("offset", &self.cursor.pos)
                .field("mode", &self.mode())
                .finish_non_exhaustive()
        }
        #[cfg(not(any(full, actions)))]
        {
            f.debug_struct("Lexer")
                .field("offset", &self.cursor.pos)
                .finish_non_exhaustive()
        }
    }
}
