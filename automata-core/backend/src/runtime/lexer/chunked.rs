//! Lexing input that arrives in pieces.

use crate::generated::lexer::{BulkDriver, Mode, UserState};
use crate::generated::scan::{CONTEXT, DEAD, ENTRIES, State, advance, has_moves};
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::Bulk;
use crate::lexer::token::Token;
use crate::scan::look_around::neighbor_before;
use crate::scan::memo::FailureMemo;
#[cfg(not(text))]
use crate::source::whole_characters;
use crate::source::{Source, boundary, bytes_of};

/// A lexer for input in chunks. Its tokens and their offsets are those of `lex` on the whole input.
#[cfg_attr(not(own_state), derive(Clone))]
pub struct Chunked {
    cursor: Cursor<'static>,
    driver: BulkDriver,
    /// How far the held-back token has been followed, so that a long one is read only once.
    held: Option<(State, usize)>,
}

impl Chunked {
    /// A lexer at the start of the input.
    #[inline]
    #[must_use]
    pub fn new() -> Self
    where
        for<'a> UserState<'a>: Clone + Default,
    {
        Self::with_state(UserState::default())
    }

    /// The same as [`new`](Self::new), with the `state` that hooks start from.
    #[inline]
    #[must_use]
    pub const fn with_state(state: UserState<'static>) -> Self
    where
        for<'a> UserState<'a>: Clone,
    {
        let mut cursor = Cursor::new(state);
        #[cfg(hooks)]
        {
            cursor.state_copier = Some(UserState::clone);
        }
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
    /// consumed. The others may start a longer token: the next chunk must begin with them.
    #[inline]
    #[must_use = "the bytes that were not consumed must be given again"]
    pub fn feed(&mut self, chunk: &Source, out: &mut impl Extend<Token>) -> usize {
        #[cfg(unicode_words)]
        #[cfg(not(text))]
        let chunk = whole_characters(chunk);
        let input = bytes_of(chunk);
        #[cfg(any(looks_back, empties))]
        self.pass_context(input);
        let start = self.cursor.pos;
        let entry = ENTRIES[self.cursor.entry(input, start)];
        let (mut state, mut pos) = self.held.take().unwrap_or((entry, start));
        while pos < input.len() && state != DEAD {
            (state, pos) = advance(state, input, pos);
        }
        if has_moves(state) {
            self.held = Some((state, pos));
            return 0;
        }
        BulkDriver::lex_all::<true>(&mut self.driver, &mut self.cursor, chunk, out);
        #[cfg(any(looks_back, empties))]
        {
            self.consume(input, context_start(input, self.cursor.pos))
        }
        #[cfg(not(any(looks_back, empties)))]
        {
            self.consume(input, self.cursor.pos)
        }
    }

    /// Adds the tokens of `rest` to `out`: the bytes not consumed, and any that end the input.
    #[inline]
    pub fn finish(&mut self, rest: &Source, out: &mut impl Extend<Token>) {
        #[cfg(any(looks_back, empties))]
        self.pass_context(bytes_of(rest));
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
        self.consume(bytes_of(rest), self.cursor.pos);
    }

    /// A chunk starts with text that has been lexed, for guards to read. This keeps the cursor in
    /// one that lacks it.
    #[inline]
    fn pass_context(&mut self, input: &[u8]) {
        self.cursor.pos = boundary(input, self.cursor.pos);
    }

    /// Leaves behind the bytes of `input` that are `consumed`, and gives how many those are.
    #[inline]
    fn consume(&mut self, input: &[u8], consumed: usize) -> usize {
        self.cursor.pos -= consumed;
        #[cfg(empties)]
        #[cfg(actions)]
        {
            self.cursor.empties.pos = self.cursor.empties.pos.wrapping_sub(consumed);
        }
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
    pub const fn state(&self) -> &UserState<'static> {
        &self.cursor.state
    }
}

/// Where the text starts that the guards of a token at `pos` can read.
#[inline]
fn context_start(input: &[u8], pos: usize) -> usize {
    boundary(input, pos.saturating_sub(CONTEXT))
}

#[cfg(own_state)]
impl Clone for Chunked
where
    for<'a> UserState<'a>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            cursor: self.cursor.clone(),
            driver: self.driver.clone(),
            held: self.held,
        }
    }
}

impl Default for Chunked
where
    for<'a> UserState<'a>: Clone + Default,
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
