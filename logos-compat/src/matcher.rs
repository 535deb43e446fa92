//! The seam between a [`Lexer`] and the automaton that the derive generates.
//!
//! The lexer checks each slice that it makes, so no matcher can make it unsound.

#![allow(clippy::inline_always, reason = "these are the hot paths")]

use crate::{Lexer, Logos};
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Finds one match after another, and keeps its place. The bounds let a lexer be sent to another
/// thread, say, whenever its source and its extras can be.
pub trait Matcher<S: ?Sized>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// Tells which rule has matched, or that none has.
    type Kind;

    /// A matcher at the start of a source of `length` bytes.
    fn for_length(length: usize) -> Self;

    /// A matcher that takes over from another at `offset`.
    fn taking_over(offset: usize) -> Self;

    /// A matcher that goes on from the same place, on its own.
    #[must_use]
    fn forked(&self) -> Self;

    /// The offset just past the last match.
    fn match_end(&self) -> usize;

    /// Moves that forward to `end`.
    fn lengthen_to(&mut self, end: usize);

    /// The kind and the start of the next match that is not skipped.
    fn next_match(&mut self, source: &S) -> Option<(Self::Kind, usize)>;

    /// The same in the first part of an input.
    fn next_certain_match(&mut self, source: &S) -> Option<(Self::Kind, usize)>;

    /// Gives the error that begins at `start` its whole length. Only text needs that.
    fn complete_error(&mut self, _source: &S, _start: usize) {}
}

/// Moves `lexer` to its next match, and gives the kind of that.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_match<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
) -> Option<<T::Matcher as Matcher<T::Source>>::Kind> {
    let found = if lexer.is_partial {
        lexer.matcher.next_certain_match(lexer.source)
    } else {
        lexer.matcher.next_match(lexer.source)
    };
    let Some((kind, start)) = found else {
        lexer.start = lexer.matcher.match_end();
        return None;
    };
    lexer.start = start;
    Some(kind)
}

/// Gives the error at which `lexer` stands its whole length.
#[inline]
pub fn complete_error<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.matcher.complete_error(lexer.source, lexer.start);
}
