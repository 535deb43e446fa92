//! The plain way to drive a cursor. `lanes.rs` has the other, with the same methods.

use super::{Cursor, Source, Token};

/// Lexes no further than it is asked to.
pub(super) struct Direct;

impl Direct {
    #[inline]
    pub const fn new(_: usize) -> Self {
        Self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, cursor: &mut Cursor, source: &Source) -> Option<Token> {
        cursor.next::<false>(source)
    }

    #[inline]
    pub const fn peek(&self) -> Option<Token> {
        None
    }

    /// On its own, the loop does not share registers with its caller.
    #[inline(never)]
    pub fn run<const CHUNK: bool>(
        cursor: &mut Cursor,
        source: &Source,
        out: &mut impl Extend<Token>,
    ) {
        let offset = if CHUNK { cursor.origin.0 } else { 0 };
        let tokens = ::core::iter::from_fn(|| cursor.next::<CHUNK>(source));
        out.extend(tokens.map(|token| token.moved(offset)));
    }
}
