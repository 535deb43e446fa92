//! Lexing input that arrives in pieces.

use crate::generated::lexer::{BulkDriver, Mode, UserState};
use crate::generated::scan::{DEAD, ENTRIES, State, advance, has_moves};
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::Bulk;
#[cfg(not(text))]
use crate::lexer::source::whole_characters;
use crate::lexer::source::{Source, bytes_of};
use crate::lexer::token::Token;
use crate::scan::look_around::neighbor_before;
use crate::scan::memo::FailureMemo;

/// A lexer for input that comes in chunks. Its tokens are those of `lex` on the whole
/// input, with offsets in the whole input.
#[derive(Clone)]
pub struct Chunked {
    cursor: Cursor,
    driver: BulkDriver,
    /// How far the held-back token has been followed, so that a long one is not read anew each
    /// time.
    held: Option<(State, usize)>,
}

impl Chunked {
    /// A lexer at the start of the input.
    #[inline]
    #[must_use]
    pub fn new() -> Self
    where
        for<'a> UserState: Default,
    {
        Self::with_state(UserState::default())
    }

    /// The same as [`new`](Self::new), with the `state` that hooks start from.
    #[inline]
    #[must_use]
    pub const fn with_state(state: UserState) -> Self {
        let mut cursor = Cursor::new(state);
        // A scan that fails at the end of a chunk must be looked at again.
        #[cfg(memo)]
        #[cfg(full)]
        {
            cursor.may_forget = false;
        }
        Self {
            cursor,
            driver: BulkDriver::NEW,
            held: None,
        }
    }

    /// Adds the tokens that are certain to `out`, and returns how many bytes of `chunk` it
    /// consumed. The others may be the start of a longer token: the next chunk must begin with
    /// them.
    #[inline]
    #[must_use = "the bytes that were not consumed must be given again"]
    pub fn feed(&mut self, chunk: &Source, out: &mut impl Extend<Token>) -> usize {
        #[cfg(unicode_words)]
        #[cfg(not(text))]
        let chunk = whole_characters(chunk);
        let input = bytes_of(chunk);
        let entry = ENTRIES[self.cursor.entry(input, 0)];
        let (mut state, mut pos) = self.held.take().unwrap_or((entry, 0));
        while pos < input.len() && state != DEAD {
            (state, pos) = advance(state, input, pos);
        }
        if has_moves(state) {
            self.held = Some((state, pos));
            return 0;
        }
        BulkDriver::lex_all::<true>(&mut self.driver, &mut self.cursor, chunk, out);
        self.consume(input)
    }

    /// Adds the tokens of `rest` to `out`: the bytes that were not consumed, and any that end the
    /// input.
    #[inline]
    pub fn finish(&mut self, rest: &Source, out: &mut impl Extend<Token>) {
        // Hooks now change the state alone, so its copy would fall behind.
        #[cfg(hooks)]
        {
            self.cursor.state_copy = None;
        }
        #[cfg(lanes)]
        BulkDriver::lex_all::<false>(&mut self.driver, &mut self.cursor, rest, out);
        // Without lanes, `lex_all` adds the offset only to the tokens of a `CHUNK`.
        #[cfg(not(lanes))]
        {
            let offset = self.offset();
            let tokens = ::core::iter::from_fn(|| self.cursor.lex_token::<false>(rest));
            out.extend(tokens.map(|token| token.moved(offset)));
        }
        self.held = None;
        self.consume(bytes_of(rest));
    }

    /// Leaves behind what the cursor has passed of `input`, and gives its length.
    #[inline]
    fn consume(&mut self, input: &[u8]) -> usize {
        let consumed = ::core::mem::take(&mut self.cursor.pos);
        self.cursor.chunk_offset += consumed;
        #[cfg(look_around)]
        if consumed > 0 {
            self.cursor.before_chunk = neighbor_before(input, consumed);
        }
        // Failed scans in one state end together, so a byte is read anew at most once a state.
        #[cfg(memo)]
        {
            self.cursor.memo = FailureMemo::new(());
        }
        consumed
    }

    /// How many bytes were consumed in all: the offset at which the next chunk starts.
    #[inline]
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.cursor.chunk_offset
    }

    /// The mode for the next token.
    #[inline]
    #[must_use]
    pub const fn mode(&self) -> Mode {
        self.cursor.mode()
    }

    /// How many modes are waiting for a `pop`.
    #[inline]
    #[must_use]
    pub const fn depth(&self) -> usize {
        self.cursor.depth()
    }

    /// The `state` that hooks share.
    #[inline]
    #[must_use]
    pub const fn state(&self) -> &UserState {
        &self.cursor.state
    }
}

impl Default for Chunked
where
    for<'a> UserState: Default,
{
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl ::core::fmt::Debug for Chunked {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_struct("Chunked")
            .field("offset", &self.offset())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
