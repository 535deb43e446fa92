//! What a `with(f)` hook is given.

use super::{Cause, Kind, Mode, Modes, Source, UserState, boundary, bytes_of};

/// A match, in the hands of a hook: `fn f(hook: &mut Hook)`.
pub struct Hook<'a> {
    pub(super) source: &'a Source,
    /// Where `source` starts in the whole input, when that comes in chunks.
    pub(super) offset: usize,
    pub(super) span: ::core::ops::Range<usize>,
    pub(super) kind: Option<Kind>,
    pub(super) failure: Option<Cause>,
    pub(super) modes: &'a mut Modes,
    pub(super) state: &'a mut UserState,
    pub(super) has_read_on: ::core::cell::Cell<bool>,
}

impl<'a> Hook<'a> {
    /// The text of the token so far.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'a Source {
        self.source.get(self.span.clone()).unwrap_or_default()
    }

    /// The input after the token.
    #[inline]
    #[must_use]
    pub fn rest(&self) -> &'a Source {
        self.has_read_on.set(true);
        self.source.get(self.span.end..).unwrap_or_default()
    }

    /// The bytes of the token so far.
    #[inline]
    #[must_use]
    pub fn span(&self) -> ::core::ops::Range<usize> {
        self.offset + self.span.start..self.offset + self.span.end
    }

    /// Adds `bytes` of the rest to the token: more if that would split a character, fewer at the end.
    #[inline]
    pub fn extend(&mut self, bytes: usize) {
        self.has_read_on.set(true);
        self.span.end = boundary(bytes_of(self.source), self.span.end.saturating_add(bytes));
    }

    /// The kind of the token, or `None` if it is skipped.
    #[inline]
    #[must_use]
    pub fn kind(&self) -> Option<Kind> {
        self.kind
    }

    /// Gives the token this kind, even if it was to be skipped.
    #[inline]
    pub fn set_kind(&mut self, kind: Kind) {
        self.kind = Some(kind);
    }

    /// Leaves the token out.
    #[inline]
    pub fn skip(&mut self) {
        self.kind = None;
    }

    /// Makes the token an error, whatever else the hook does.
    #[inline]
    pub fn fail(&mut self) {
        self.failure = Some(Cause::Rejected(None));
    }

    /// The same as [`fail`](Self::fail), with the message for the `LexError`.
    #[inline]
    pub fn fail_with(&mut self, message: &'static str) {
        self.failure = Some(Cause::Rejected(Some(message)));
    }

    /// The mode for the next token.
    #[inline]
    #[must_use]
    pub fn mode(&self) -> Mode {
        self.modes.current
    }

    /// How many modes are waiting for a `pop`.
    #[inline]
    #[must_use]
    pub fn depth(&self) -> usize {
        self.modes.depth
    }

    /// Enters `mode`, to return with `pop`. On a full stack the token fails.
    #[inline]
    pub fn push(&mut self, mode: Mode) {
        self.failure = self.modes.push(mode).err().or(self.failure);
    }

    /// Returns to the mode before the last `push`. On an empty stack the token fails.
    #[inline]
    pub fn pop(&mut self) {
        self.failure = self.modes.pop().err().or(self.failure);
    }

    /// Replaces the current mode.
    #[inline]
    pub fn goto(&mut self, mode: Mode) {
        self.modes.current = mode;
    }

    /// The lexer's `state`.
    #[inline]
    #[must_use]
    pub fn state(&self) -> &UserState {
        self.state
    }

    /// The lexer's `state`, to change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut UserState {
        self.state
    }
}

impl ::core::fmt::Debug for Hook<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_struct("Hook")
            .field("span", &self.span())
            .field("kind", &self.kind)
            .finish_non_exhaustive()
    }
}
