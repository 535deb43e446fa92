//! The lexer as its users see it.

use crate::generated::lexer::{BulkDriver, Kind, Mode, UserState};
use crate::lanes::driver::Lanes;
use crate::lexer::checkpoint::{Checkpoint, Progress};
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::Bulk;
use crate::lexer::lookahead::{LOOKAHEAD, Lookahead};
use crate::lexer::peek::peek_token;
use crate::lexer::recall::Recall;
use crate::lexer::spanned::Spanned;
use crate::lexer::token::Token;
use crate::source::{Source, boundary, bytes_of};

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
    for<'a> UserState<'a>: Default,
{
    lex_with(source, UserState::default())
}

/// The same as [`lex`], with the `state` that hooks start from.
#[inline]
#[must_use]
pub fn lex_with<'s>(source: &'s Source, state: UserState<'s>) -> Lexer<'s> {
    Lexer::new(source, Cursor::new(state))
}

/// The tokens from `offset` on: from the next character if that is inside one, and at most the end.
#[inline]
#[must_use]
pub fn lex_at(source: &Source, offset: usize) -> Lexer<'_>
where
    for<'a> UserState<'a>: Default,
{
    let mut cursor = Cursor::new(UserState::default());
    cursor.pos = boundary(bytes_of(source), offset);
    Lexer::new(source, cursor)
}

/// Adds all the tokens of `source` to `out`, by the fastest route.
#[inline]
pub fn lex_into(source: &Source, out: &mut impl Extend<Token>)
where
    for<'a> UserState<'a>: Default,
{
    let (mut driver, mut cursor) = (BulkDriver::NEW, Cursor::new(UserState::default()));
    #[cfg(borrows)]
    let mut cursor = cursor.lending(source);
    BulkDriver::lex_all::<false>(&mut driver, &mut cursor, source, out);
}

/// An iterator over tokens. A clone goes on from the same place, on its own.
pub struct Lexer<'s> {
    pub(crate) source: &'s Source,
    pub(crate) cursor: Cursor<'s>,
    #[cfg(lanes)]
    pub(crate) driver: Lanes,
    #[cfg(full)]
    pub(crate) ahead: Lookahead,
    #[cfg(full)]
    last_span: (usize, usize),
}

impl<'s> Lexer<'s> {
    #[inline]
    fn new(source: &'s Source, cursor: Cursor<'s>) -> Self {
        #[cfg(borrows)]
        let cursor = cursor.lending(source);
        #[cfg(full)]
        let last_span = (cursor.pos, cursor.pos);
        Self {
            source,
            cursor,
            #[cfg(lanes)]
            driver: Lanes::new(source.len()),
            #[cfg(full)]
            ahead: Lookahead::new(),
            #[cfg(full)]
            last_span,
        }
    }

    /// Goes on from `checkpoint` in an edited source. In the same one, `restore` is quicker.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn resume(source: &'s Source, checkpoint: Checkpoint<'s>) -> Self {
        let (mut cursor, mut ahead) = (Cursor::new(checkpoint.state), Lookahead::new());
        #[cfg(borrows)]
        let mut cursor = cursor.lending(source);
        cursor.pos = boundary(bytes_of(source), checkpoint.offset);
        let last_span = (cursor.pos, cursor.pos);
        #[cfg(memo)]
        checkpoint.recall.hand_to(&mut cursor, source);
        #[cfg(any(modes, empties))]
        checkpoint.progress.hand_to(&mut cursor, &mut ahead, source);
        Self {
            source,
            cursor,
            #[cfg(lanes)]
            driver: Lanes::resumed_behind(ahead.count),
            ahead,
            last_span,
        }
    }

    /// Goes back or forth to a `checkpoint` in the same source, and keeps what it knows of that.
    #[cfg(full)]
    #[inline]
    pub fn restore(&mut self, checkpoint: Checkpoint<'s>) {
        let offset = boundary(bytes_of(self.source), checkpoint.offset);
        (self.cursor.pos, self.ahead.count) = (offset, 0);
        self.last_span = (offset, offset);
        self.cursor.state = checkpoint.state;
        #[cfg(any(modes, empties))]
        checkpoint
            .progress
            .hand_to(&mut self.cursor, &mut self.ahead, self.source);
        #[cfg(lanes)]
        self.driver.follow(&self.cursor);
        #[cfg(lanes)]
        #[cfg(stateful)]
        self.ahead.go_before(&mut self.driver);
    }

    /// All that it takes to go on from after the last token.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn checkpoint(&self) -> Checkpoint<'s>
    where
        for<'a> UserState<'a>: Clone,
    {
        Checkpoint {
            offset: self.offset(),
            #[cfg(any(modes, empties))]
            progress: Progress::of(&self.cursor, &self.ahead),
            state: self.cursor.state.clone(),
            #[cfg(memo)]
            recall: Recall::of(self),
        }
    }

    /// The next token, without moving on. A hook that changes the state gets a copy of it.
    #[cfg(full)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn peek(&self) -> Option<Token>
    where
        for<'a> UserState<'a>: Clone,
    {
        #[cfg(lanes)]
        if let Some(token) = self.driver.known_token() {
            return Some(token);
        }
        if self.ahead.count > 0 {
            return self.ahead.held(0)?.token();
        }
        peek_token(&self.cursor, self.source)
    }

    /// The token `n` after the next, for `n` below 8. What it lexes is kept, so hooks run once.
    #[cfg(full)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek_nth(&mut self, n: usize) -> Option<Token> {
        #[cfg(lanes)]
        if let Some(token) = self.driver.queue.nth(n.min(LOOKAHEAD)) {
            return (n < LOOKAHEAD).then_some(token);
        }
        self.ahead.lex_up_to(
            n,
            #[cfg(lanes)]
            &mut self.driver,
            &mut self.cursor,
            self.source,
        )
    }

    /// Takes the next token if it is of this `kind`.
    #[cfg(full)]
    #[inline]
    pub fn next_if(&mut self, kind: Kind) -> Option<Token> {
        self.peek_nth(0).filter(|token| token.kind == kind)?;
        self.next()
    }

    /// Adds the remaining tokens to `out`, by the fastest route.
    #[cfg(full)]
    #[inline]
    pub fn lex_into(&mut self, out: &mut impl Extend<Token>) {
        out.extend((0..self.ahead.count).filter_map(|_| self.ahead.take_held(&mut self.cursor)));
        if self.ahead.count == 0 {
            let mut driver = BulkDriver::NEW;
            BulkDriver::lex_all::<false>(&mut driver, &mut self.cursor, self.source, out);
            #[cfg(lanes)]
            self.driver.follow(&self.cursor);
        }
        self.last_span = (self.offset(), self.offset());
    }

    /// The bytes of the last token given. It is empty at first, and after `restore` or `lex_into`.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub const fn span(&self) -> ::core::ops::Range<usize> {
        self.last_span.0..self.last_span.1
    }

    /// The text of the last token given.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'s Source {
        self.source.get(self.span()).unwrap_or_default()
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
        if self.ahead.count > 0 {
            self.ahead.offset
        } else {
            self.cursor.pos
        }
    }

    /// The source after the last token.
    #[cfg(full)]
    #[inline]
    #[must_use]
    pub fn rest(&self) -> &'s Source {
        self.source.get(self.offset()..).unwrap_or_default()
    }

    /// The mode for the next token.
    #[cfg(any(full, modes))]
    #[inline]
    #[must_use]
    pub const fn mode(&self) -> Mode {
        #[cfg(full)]
        #[cfg(modes)]
        if let Some(first) = self.ahead.held(0) {
            return first.modes.current;
        }
        self.cursor.mode()
    }

    /// How many modes are waiting for a `pop`.
    #[cfg(any(full, stack))]
    #[inline]
    #[must_use]
    pub const fn depth(&self) -> usize {
        #[cfg(full)]
        #[cfg(modes)]
        if let Some(first) = self.ahead.held(0) {
            return first.modes.depth as usize;
        }
        self.cursor.depth()
    }

    /// The `state` that hooks share.
    #[cfg(user_state)]
    #[inline]
    #[must_use]
    pub const fn state(&self) -> &UserState<'s> {
        &self.cursor.state
    }

    /// The `state`, to change between two tokens. No hook runs before its token is asked for.
    #[cfg(user_state)]
    #[inline]
    pub const fn state_mut(&mut self) -> &mut UserState<'s> {
        &mut self.cursor.state
    }

    /// The next token, where the queue does not have it as a plain one.
    #[cfg(full)]
    #[cfg(lanes)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_unlisted(&mut self) -> Option<Token> {
        let (kind, start) = if self.driver.queue.is_parked() {
            self.driver.next_by_cursor(&mut self.cursor, self.source)?
        } else if self.ahead.count > 0 {
            return self.ahead.take_held(&mut self.cursor);
        } else {
            self.driver.next_unlisted(&mut self.cursor, self.source)?
        };
        let end = self.cursor.pos;
        Some(Token { kind, start, end })
    }

    /// A clone with this `driver`, of a lexer that holds no token ahead.
    #[cfg(full)]
    #[cfg(lanes)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone_with_driver(&self, driver: Lanes) -> Self
    where
        for<'a> UserState<'a>: Clone,
    {
        Self {
            source: self.source,
            last_span: (::core::hint::black_box(self.last_span.0), self.last_span.1),
            cursor: self.cursor.fork(),
            driver,
            ahead: Lookahead::new(),
        }
    }

    /// It is generic only so that it is not compiled for a lexer that is never cloned.
    #[cfg(full)]
    #[inline(never)]
    fn clone_in_full(lexer: impl ::core::ops::Deref<Target = Self>) -> Self
    where
        for<'a> UserState<'a>: Clone,
    {
        #[cfg(lanes)]
        if lexer.ahead.count == 0 {
            return lexer.clone_with_driver(lexer.driver.forked());
        }
        Self {
            cursor: lexer.cursor.clone(),
            #[cfg(lanes)]
            driver: Lanes::resumed_behind(lexer.ahead.count),
            ahead: lexer.ahead.clone(),
            ..*lexer
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Token> {
        #[cfg(full)]
        {
            #[cfg(lanes)]
            let Token { kind, start, end } = match self.driver.queue.pop_plain(&mut self.cursor) {
                Some(token) => token,
                None => self.next_unlisted()?,
            };
            #[cfg(not(lanes))]
            let Token { kind, start, end } = match self.ahead.count {
                0 => self.cursor.lex_token::<false>(self.source)?,
                _ => self.ahead.take_held(&mut self.cursor)?,
            };
            self.last_span = (start, end);
            Some(Token { kind, start, end })
        }
        #[cfg(not(full))]
        #[cfg(lanes)]
        {
            self.driver.next_token(&mut self.cursor, self.source)
        }
        #[cfg(not(full))]
        #[cfg(not(lanes))]
        {
            self.cursor.lex_token::<false>(self.source)
        }
    }

    #[cfg(not(any(hooks, empties)))]
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        #[cfg(full)]
        {
            (0, Some(self.source.len() - self.offset()))
        }
        #[cfg(not(full))]
        {
            (0, Some(self.source.len() - self.cursor.pos))
        }
    }
}

impl ::core::iter::FusedIterator for Lexer<'_> {}

impl Clone for Lexer<'_>
where
    for<'a> UserState<'a>: Clone,
{
    #[cfg(full)]
    #[cfg(lanes)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        match self.driver.queue.nth(0) {
            Some(token) => self.clone_with_driver(Lanes::inheriting(token)),
            None => Self::clone_in_full(self),
        }
    }

    #[cfg(full)]
    #[cfg(not(lanes))]
    #[inline]
    fn clone(&self) -> Self {
        if self.ahead.count > 0 {
            return Self::clone_in_full(self);
        }
        let last_span = (::core::hint::black_box(self.last_span.0), self.last_span.1);
        Self {
            cursor: self.cursor.fork(),
            ahead: Lookahead::new(),
            last_span,
            ..*self
        }
    }

    #[cfg(not(full))]
    #[inline]
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            cursor: self.cursor.clone(),
            #[cfg(lanes)]
            driver: self.driver.forked(),
        }
    }
}

impl ::core::fmt::Debug for Lexer<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        #[cfg(full)]
        let offset = self.offset();
        #[cfg(not(full))]
        let offset = self.cursor.pos;
        #[cfg(any(full, modes))]
        {
            f.debug_struct("Lexer")
                .field("offset", &offset)
                .field("mode", &self.mode())
                .finish_non_exhaustive()
        }
        #[cfg(not(any(full, modes)))]
        {
            f.debug_struct("Lexer")
                .field("offset", &offset)
                .finish_non_exhaustive()
        }
    }
}
