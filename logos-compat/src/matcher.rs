//! The seam between a [`Lexer`] and the automaton that the derive generates.

use crate::{Lexer, Logos};
use core::panic::{RefUnwindSafe, UnwindSafe};

/// A promise about a [`Matcher`], which lets a lexer cut its source without a check.
///
/// # Safety
/// While it is given one source, and offsets that are boundaries of that, each start and end that
/// it gives must be a boundary too. No end may lie before the last start.
#[cfg(not(feature = "forbid_unsafe"))]
pub unsafe trait KeepsToBoundaries<S: ?Sized> {}

/// Each slice is checked, so nothing has to be promised.
#[cfg(feature = "forbid_unsafe")]
pub trait KeepsToBoundaries<S: ?Sized> {}

/// Finds one match after another, and keeps its place. The bounds let a lexer be sent to another
/// thread, say, whenever its source and its extras can be.
pub trait Matcher<S: ?Sized>:
    KeepsToBoundaries<S> + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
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

    /// The kind and the start of the next match that is not skipped. If the source `is_partial`, it
    /// stops before a match that more input could change.
    fn next_match(&mut self, source: &S, is_partial: bool) -> Option<(Self::Kind, usize)>;

    /// Gives the error that begins at `start` its whole length. Only text needs that.
    fn complete_error(&mut self, _source: &S, _start: usize) {}
}

/// The kinds of match that the enum `T` tells apart.
pub type KindOf<'s, T> = <<T as Logos<'s>>::Matcher as Matcher<<T as Logos<'s>>::Source>>::Kind;

/// Moves `lexer` to its next match, and gives the kind of that.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_match<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) -> Option<KindOf<'s, T>> {
    let Some((kind, start)) = lexer.matcher.next_match(lexer.source, lexer.is_partial) else {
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
