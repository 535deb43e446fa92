//! What a `with(f)` hook is given.
//!
//! A lexer that has no hooks has the type all the same, but no value of it. The generator then
//! gives each public method a body that says so.

use crate::generated::lexer::{Kind, Mode, UserError, UserState};
use crate::lexer::action::Verdict;
use crate::lexer::cause::Cause;
use crate::lexer::emitted::Emitted;
use crate::lexer::loan::Access;
use crate::lexer::modes::Modes;
use crate::source::{Source, boundary, bytes_of};

/// A match, in the hands of a hook. This lexer has no hooks, so there is never one.
#[cfg(not(hooks))]
pub struct Hook<'a, 'src>(
    ::core::convert::Infallible,
    ::core::marker::PhantomData<&'a ()>,
    #[cfg(borrows)] ::core::marker::PhantomData<&'src ()>,
);

/// A match, in the hands of a hook: `fn f(hook: &mut Hook)`.
#[cfg(hooks)]
pub struct Hook<'a, 'src> {
    source: &'src Source,
    /// Where `source` starts in the whole input, when that comes in chunks.
    #[cfg(chunks)]
    pub(crate) chunk_offset: usize,
    span: ::core::ops::Range<usize>,
    kind: Option<Kind>,
    failure: Option<Cause>,
    #[cfg(user_error)]
    pub(crate) error: Option<UserError<'static>>,
    modes: &'a mut Modes,
    emitted: &'a mut Emitted,
    pub(crate) access: Access<'a, 'src>,
    /// Whether the hook has looked past the match.
    #[cfg(chunks)]
    has_read_on: ::core::cell::Cell<bool>,
}

impl<'a, 'src> Hook<'a, 'src> {
    #[cfg(hooks)]
    #[inline]
    pub(crate) const fn new(
        source: &'src Source,
        span: ::core::ops::Range<usize>,
        kind: Option<Kind>,
        modes: &'a mut Modes,
        emitted: &'a mut Emitted,
        access: Access<'a, 'src>,
    ) -> Self {
        Self {
            source,
            #[cfg(chunks)]
            chunk_offset: 0,
            span,
            kind,
            failure: None,
            #[cfg(user_error)]
            error: None,
            modes,
            emitted,
            access,
            #[cfg(chunks)]
            has_read_on: ::core::cell::Cell::new(false),
        }
    }

    #[cfg(hooks)]
    #[inline]
    pub(crate) fn verdict(&self) -> Verdict {
        let failure = match self.failure {
            None if self.kind == Some(Kind::Error) => Some(Cause::Rejected(None)),
            failure => failure,
        };
        Verdict {
            end: self.span.end,
            kind: self.kind,
            failure,
        }
    }

    /// Whether the hook may have met the end of a chunk, so that it must run again on more input.
    #[cfg(chunks)]
    #[inline]
    pub(crate) fn needs_more_input(&self) -> bool {
        const TRUSTED_MARGIN: usize = 64;
        let is_near_end = self.source.len() - self.span.end < TRUSTED_MARGIN;
        self.has_read_on.get() && (self.failure.is_some() || is_near_end)
    }

    /// The text of the token so far.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'src Source {
        self.source.get(self.span.clone()).unwrap_or_default()
    }

    /// The input after the token.
    #[inline]
    #[must_use]
    pub fn rest(&self) -> &'src Source {
        #[cfg(chunks)]
        self.has_read_on.set(true);
        self.source.get(self.span.end..).unwrap_or_default()
    }

    /// The bytes of the token so far.
    #[inline]
    #[must_use]
    pub fn span(&self) -> ::core::ops::Range<usize> {
        let span = self.span.clone();
        #[cfg(chunks)]
        let span = self.chunk_offset + span.start..self.chunk_offset + span.end;
        span
    }

    /// Adds `bytes` of the rest to the token: more if that would split a character, fewer at the
    /// end.
    #[inline]
    pub fn extend(&mut self, bytes: usize) {
        #[cfg(chunks)]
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

    /// Adds an empty token of this kind after this one. On a 33rd run of one kind, the token fails.
    #[inline]
    pub fn emit(&mut self, kind: Kind) {
        if !self.emitted.add(kind, 1) {
            self.fail_with("a hook emitted more than 32 runs of tokens");
        }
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

    /// The same as [`fail`](Self::fail), with the error that `values` gives for the token.
    #[cfg(user_error)]
    #[inline]
    pub fn fail_as(&mut self, error: UserError<'static>) {
        self.fail();
        self.error = Some(error);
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
        if let Err(cause) = self.modes.push(mode) {
            self.failure = Some(cause);
        }
    }

    /// Returns to the mode before the last `push`. On an empty stack the token fails.
    #[inline]
    pub fn pop(&mut self) {
        let result = match &self.access {
            Access::Direct(_) => self.modes.pop(),
            #[cfg(chunks)]
            Access::Lent(loan) => self.modes.pop_over(loan.base),
        };
        if let Err(cause) = result {
            self.failure = Some(cause);
        }
    }

    /// Replaces the current mode.
    #[inline]
    pub fn goto(&mut self, mode: Mode) {
        self.modes.current = mode;
    }

    /// The lexer's `state`.
    #[inline]
    #[must_use]
    pub fn state(&self) -> &UserState<'src> {
        match &self.access {
            Access::Direct(state) => state,
            #[cfg(chunks)]
            Access::Lent(loan) => loan.for_reading(),
        }
    }

    /// The lexer's `state`, to change. Under `peek`, this makes a copy of it.
    #[inline]
    pub fn state_mut(&mut self) -> &mut UserState<'src> {
        match &mut self.access {
            Access::Direct(state) => state,
            #[cfg(chunks)]
            Access::Lent(loan) => loan.for_writing(),
        }
    }
}

impl ::core::fmt::Debug for Hook<'_, '_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_struct("Hook")
            .field("span", &self.span())
            .field("kind", &self.kind())
            .finish_non_exhaustive()
    }
}
