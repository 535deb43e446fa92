//! Lexing all of an input with the cursor alone.

use crate::lexer::cursor::Cursor;
use crate::lexer::driver::Bulk;
use crate::lexer::token::Token;
use crate::source::Source;

/// Lexes no further than it is asked to.
#[derive(Clone)]
pub(crate) struct Direct;

impl Bulk for Direct {
    const NEW: Self = Self;

    // On its own, the loop does not share registers with its caller.
    #[inline(never)]
    fn lex_all<const CHUNK: bool>(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
        out: &mut impl Extend<Token>,
    ) {
        let offset = cursor.chunk_offset;
        out.extend(Scans::<CHUNK> {
            cursor,
            source,
            offset,
        });
    }
}

/// The cursor's tokens, moved by `offset` in a chunk. A closure this large might not be inlined.
struct Scans<'a, 'src, const CHUNK: bool> {
    cursor: &'a mut Cursor<'src>,
    source: &'a Source,
    offset: usize,
}

impl<const CHUNK: bool> Iterator for Scans<'_, '_, CHUNK> {
    type Item = Token;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Token> {
        let token = self.cursor.lex_token::<CHUNK>(self.source)?;
        Some(if CHUNK {
            token.moved(self.offset)
        } else {
            token
        })
    }
}
