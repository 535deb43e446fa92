//! Lexing input that arrives in pieces.

use super::{
    Bulk, Cursor, DEAD, ENTRIES, Mode, Modes, Source, State, Token, Trails, UserState, advance,
    before, bytes_of, has_moves, whole_characters,
};

/// A lexer for input that comes in chunks. Its tokens are those of `lex` on the whole
/// input, with offsets in the whole input.
#[derive(Clone)]
pub struct Chunked {
    cursor: Cursor,
    /// How far the held-back token has been followed, so that a long one is not read anew each time.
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
        Self {
            cursor: Cursor::new(0, Modes::START, state),
            held: None,
        }
    }

    /// Adds the tokens that are certain to `out`, and returns how many bytes of `chunk` it consumed.
    /// The others may be the start of a longer token: the next chunk must begin with them.
    #[inline]
    #[must_use = "the bytes that were not consumed must be given again"]
    pub fn feed(&mut self, chunk: &Source, out: &mut impl Extend<Token>) -> usize {
        let chunk = whole_characters(chunk);
        let input = bytes_of(chunk);
        let (mut state, mut pos) = self
            .held
            .take()
            .unwrap_or((ENTRIES[self.cursor.entry(input, 0)], 0));
        while pos < input.len() && state != DEAD {
            (state, pos) = advance(state, input, pos);
        }
        if has_moves(state) {
            self.held = Some((state, pos));
            return 0;
        }
        Bulk::run::<true>(&mut self.cursor, chunk, out);
        self.consume(input)
    }

    /// Adds the tokens of `rest` to `out`: the bytes that were not consumed, and any that end the input.
    #[inline]
    pub fn finish(&mut self, rest: &Source, out: &mut impl Extend<Token>) {
        let offset = self.offset();
        let tokens = ::core::iter::from_fn(|| self.cursor.next::<false>(rest));
        out.extend(tokens.map(|token| token.moved(offset)));
        self.held = None;
        self.consume(bytes_of(rest));
    }

    #[inline]
    fn consume(&mut self, input: &[u8]) -> usize {
        let consumed = ::core::mem::take(&mut self.cursor.pos);
        if consumed > 0 {
            self.cursor.origin = (self.offset() + consumed, before(input, consumed));
        }
        self.cursor.trails = Trails::new(());
        consumed
    }

    /// How many bytes were consumed in all: the offset at which the next chunk starts.
    #[inline]
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.cursor.origin.0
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
