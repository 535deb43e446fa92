//! How a parser moves a lexer, or changes its mode.

use crate::generated::lexer::{MODE_DEPTH, Mode};
use crate::lexer::cursor::Cursor;
use crate::lexer::emitted::Emitted;
use crate::lexer::empty::EmptyMatches;
use crate::lexer::iterator::Lexer;
use crate::source::{boundary, bytes_of};

/// Why a lexer could not be steered. It is then as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SteerError {
    /// The offset is past the end of the source, or inside a character.
    #[cfg(full)]
    BadOffset,
    /// The stack of modes is full.
    #[cfg(steers)]
    TooDeep,
    /// The stack of modes is empty.
    #[cfg(steers)]
    NothingToPop,
}

impl ::core::fmt::Display for SteerError {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.write_str(match self {
            #[cfg(full)]
            Self::BadOffset => "no character starts at this offset",
            #[cfg(steers)]
            Self::TooDeep => "the stack of modes is full",
            #[cfg(steers)]
            Self::NothingToPop => "the stack of modes is empty",
        })
    }
}

impl ::core::error::Error for SteerError {}

impl Lexer<'_> {
    /// Goes on from `offset`, with the same modes and state. Tokens lexed ahead are dropped.
    #[cfg(full)]
    #[inline]
    pub fn seek(&mut self, offset: usize) -> Result<(), SteerError> {
        if boundary(bytes_of(self.source), offset) != offset {
            return Err(SteerError::BadOffset);
        }
        self.steer(|cursor| {
            #[cfg(empties)]
            if offset != cursor.pos {
                cursor.empties = EmptyMatches::NONE;
            }
            cursor.pos = offset;
            #[cfg(hooks)]
            {
                cursor.emitted = Emitted::NONE;
            }
        });
        Ok(())
    }

    /// Replaces the mode for the next token. Tokens lexed ahead are dropped.
    #[cfg(steers)]
    #[inline]
    pub fn goto(&mut self, mode: Mode) {
        self.steer(|cursor| cursor.modes.current = mode);
    }

    /// Enters `mode`, to return with `pop`. Tokens lexed ahead are dropped.
    #[cfg(steers)]
    #[inline]
    pub fn push(&mut self, mode: Mode) -> Result<(), SteerError> {
        if self.depth() >= MODE_DEPTH {
            return Err(SteerError::TooDeep);
        }
        let pushed = self.steer(|cursor| cursor.modes.push(mode));
        pushed.map_err(|_| SteerError::TooDeep)
    }

    /// Returns to the mode before the last `push`. Tokens lexed ahead are dropped.
    #[cfg(steers)]
    #[inline]
    pub fn pop(&mut self) -> Result<(), SteerError> {
        if self.depth() == 0 {
            return Err(SteerError::NothingToPop);
        }
        let popped = self.steer(|cursor| cursor.modes.pop());
        popped.map_err(|_| SteerError::NothingToPop)
    }

    /// Makes a `change` to the cursor as it was after the last token given.
    #[inline]
    fn steer<T>(&mut self, change: impl FnOnce(&mut Cursor) -> T) -> T {
        #[cfg(full)]
        self.ahead.rewind(&mut self.cursor);
        #[cfg(empties)]
        #[cfg(actions)]
        {
            self.cursor.empties.in_a_row = 0;
        }
        #[cfg(lanes)]
        {
            let result = change(&mut self.cursor);
            self.driver.follow(&self.cursor);
            result
        }
        #[cfg(not(lanes))]
        {
            change(&mut self.cursor)
        }
    }
}
