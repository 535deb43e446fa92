//! Lexing from a `std::io::Read`.

use crate::generated::lexer::{Mode, UserState};
use crate::lexer::buffer::{Buffer, append};
use crate::lexer::chunked::Chunked;
use crate::lexer::token::Token;
use crate::source::Source;
use std::io::{Error, ErrorKind, Read};

const READ_SIZE: usize = 64 << 10;
const DEFAULT_LIMIT: usize = 16 << 20;

/// The tokens of what `reader` yields. See [`Reader`].
#[inline]
pub fn lex_reader<R: Read>(reader: R) -> Reader<R>
where
    for<'a> UserState<'a>: Clone + Default,
{
    Reader::with_state(reader, UserState::default())
}

/// An iterator over the tokens of a stream. It holds 64 KiB of input, the tokens in those, and the
/// token that they end in. After an error it ends.
#[derive(Debug)]
pub struct Reader<R> {
    stream: Option<R>,
    lexer: Chunked,
    /// The input from `start` on.
    buffer: Buffer,
    start: usize,
    /// The last read. Its first `partial` bytes are a character that is not yet whole.
    raw: std::vec::Vec<u8>,
    partial: usize,
    tokens: std::collections::VecDeque<Token>,
    error: Option<Error>,
    limit: usize,
}

impl<R: Read> Reader<R> {
    /// The same as [`lex_reader`], with the `state` that hooks start from.
    #[inline]
    pub fn with_state(reader: R, state: UserState<'static>) -> Self
    where
        for<'a> UserState<'a>: Clone,
    {
        Self {
            stream: Some(reader),
            lexer: Chunked::with_state(state),
            buffer: Buffer::new(),
            start: 0,
            raw: std::vec![0; READ_SIZE],
            partial: 0,
            tokens: std::collections::VecDeque::new(),
            error: None,
            limit: DEFAULT_LIMIT,
        }
    }

    /// Sets how many bytes may be held back for one token or skip, 16 MiB by default. More is an
    /// error.
    #[inline]
    #[must_use]
    pub fn limit(self, bytes: usize) -> Self {
        Self {
            limit: bytes,
            ..self
        }
    }

    /// The text of the token that was returned last. That of earlier ones may be gone, and is then
    /// empty.
    #[inline]
    pub fn text(&self, token: &Token) -> &Source {
        self.buffer
            .get(token.start.wrapping_sub(self.start)..token.end.wrapping_sub(self.start))
            .unwrap_or_default()
    }

    /// The mode after all that was read, which may be past the token that was returned last.
    #[inline]
    pub const fn mode(&self) -> Mode {
        self.lexer.mode()
    }

    /// How many modes are waiting for a `pop`, after all that was read.
    #[inline]
    pub const fn depth(&self) -> usize {
        self.lexer.depth()
    }

    /// The `state` that hooks share, after all that was read.
    #[inline]
    pub const fn state(&self) -> &UserState<'static> {
        self.lexer.state()
    }

    /// Reads and lexes once, and tells whether there may be more.
    fn read_and_lex(&mut self, reader: &mut R) -> std::io::Result<bool> {
        self.buffer.drain(..self.lexer.offset() - self.start);
        self.start = self.lexer.offset();
        let invalid = |what: &str, at: usize| {
            Error::new(ErrorKind::InvalidData, std::format!("{what}, at byte {at}"))
        };
        if self.buffer.len() > self.limit {
            return Err(invalid("a token is longer than the limit", self.start));
        }
        let count = match reader.read(&mut self.raw[self.partial..]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(true),
            result => result?,
        };
        let filled = self.partial + count;
        let (taken, is_broken) = append(&mut self.buffer, &self.raw[..filled]);
        self.raw.copy_within(taken..filled, 0);
        self.partial = filled - taken;
        if filled == 0 {
            self.lexer.finish(&self.buffer, &mut self.tokens);
            return Ok(false);
        }
        let _ = self.lexer.feed(&self.buffer, &mut self.tokens);
        if is_broken || count == 0 {
            return Err(invalid(
                "the input is not UTF-8",
                self.start + self.buffer.len(),
            ));
        }
        Ok(true)
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = std::io::Result<Token>;

    #[inline]
    fn next(&mut self) -> Option<std::io::Result<Token>> {
        while self.tokens.is_empty() {
            let Some(mut reader) = self.stream.take() else {
                return self.error.take().map(Err);
            };
            match self.read_and_lex(&mut reader) {
                Ok(goes_on) => self.stream = goes_on.then_some(reader),
                Err(error) => self.error = Some(error),
            }
        }
        self.tokens.pop_front().map(Ok)
    }
}

impl<R: Read> ::core::iter::FusedIterator for Reader<R> {}
