#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![allow(clippy::inline_always, reason = "these are the hot paths")]

mod callback;
mod lexer;
mod matcher;
pub mod source;
mod spanned;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Span};
#[cfg(feature = "export_derive")]
pub use logos_derive::Logos;
pub use source::Source;
pub use spanned::SpannedIter;

/// What the derived code uses. None of it is promised.
#[doc(hidden)]
pub mod internal {
    pub use crate::callback::{ForField, ForSkip, ForUnit, Verdict, call_closure, fill_field};
    pub use crate::matcher::{KeepsToBoundaries, Matcher, complete_error, next_match};
}

use core::fmt::Debug;

/// An enum of tokens. Implement it with `#[derive(Logos)]`.
pub trait Logos<'source>: Sized {
    /// What callbacks share, as [`Lexer::extras`]. It is `()` without `#[logos(extras = …)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What the lexer gives in the place of a token. It is `()` without `#[logos(error = …)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    #[doc(hidden)]
    type Matcher: matcher::Matcher<Self::Source>;

    /// The next item of `lexer`, just as its `next` gives it.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// The same, where `lexer` has just found a match of this `kind` that takes more work.
    #[doc(hidden)]
    fn lex_from(
        lexer: &mut Lexer<'source, Self>,
        kind: matcher::KindOf<'source, Self>,
    ) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// The same, with the `extras` that callbacks start from.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}
