//! What a callback may return, and what that means.
//!
//! There is a trait for each place where a callback can stand. Each turns a result into a
//! [`Verdict`].

use crate::{Lexer, Logos};

/// From a callback, it drops the match.
pub struct Skip;

/// From a callback, it gives a token or drops the match.
pub enum Filter<T> {
    /// A token with this field. For a variant without one, it is `()` or a whole token.
    Emit(T),
    /// No token.
    Skip,
}

/// The same as [`Filter`], where the callback can also fail.
pub enum FilterResult<T, E> {
    /// A token with this field. For a variant without one, it is `()` or a whole token.
    Emit(T),
    /// No token.
    Skip,
    /// An error, which `Into` makes the lexer's own.
    Error(E),
}

/// The callback that drops every match.
#[allow(
    clippy::must_use_candidate,
    reason = "programs that drop it must not warn"
)]
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// Calls a closure, and so tells the compiler the type of its parameter.
#[inline]
pub fn call_closure<'a, 's, T: Logos<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    closure: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    closure(lexer)
}

/// What the `result` of a callback means for a `variant` with a field. That comes first, so that
/// the compiler knows the field's type when it looks at the result.
#[inline]
pub fn fill_field<'s, F, T: Logos<'s>>(
    variant: fn(F) -> T,
    result: impl ForField<'s, F, T>,
) -> Verdict<'s, T> {
    result.verdict(variant)
}

/// What becomes of a match.
pub enum Verdict<'s, T: Logos<'s>> {
    /// It gives this token.
    Token(T),
    /// It gives this error.
    Error(T::Error),
    /// It gives the error for text that no rule matches.
    Rejected,
    /// It gives nothing.
    Skip,
}

/// The result of a callback on a variant whose field is an `F`.
#[diagnostic::on_unimplemented(
    message = "a callback that returns `{Self}` cannot fill a field of the type `{F}`",
    note = "return the field, or an `Option`, a `Result`, a `Filter` or a `FilterResult` of it",
    note = "the lexer's error type needs `From` of the error in a result"
)]
pub trait ForField<'s, F, T: Logos<'s>> {
    /// Its meaning, where `variant` makes the token.
    fn verdict(self, variant: impl FnOnce(F) -> T) -> Verdict<'s, T>;
}

#[diagnostic::do_not_recommend]
impl<'s, F, T: Logos<'s>> ForField<'s, F, T> for F {
    #[inline]
    fn verdict(self, variant: impl FnOnce(F) -> T) -> Verdict<'s, T> {
        Verdict::Token(variant(self))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F, T: Logos<'s>> ForField<'s, F, T> for Option<F> {
    #[inline]
    fn verdict(self, variant: impl FnOnce(F) -> T) -> Verdict<'s, T> {
        self.map_or(Verdict::Rejected, |field| Verdict::Token(variant(field)))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F, T: Logos<'s>, E: Into<T::Error>> ForField<'s, F, T> for Result<F, E> {
    #[inline]
    fn verdict(self, variant: impl FnOnce(F) -> T) -> Verdict<'s, T> {
        match self {
            Ok(field) => Verdict::Token(variant(field)),
            Err(error) => Verdict::Error(error.into()),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F, T: Logos<'s>> ForField<'s, F, T> for Filter<F> {
    #[inline]
    fn verdict(self, variant: impl FnOnce(F) -> T) -> Verdict<'s, T> {
        match self {
            Self::Emit(field) => Verdict::Token(variant(field)),
            Self::Skip => Verdict::Skip,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F, T: Logos<'s>, E: Into<T::Error>> ForField<'s, F, T> for FilterResult<F, E> {
    #[inline]
    fn verdict(self, variant: impl FnOnce(F) -> T) -> Verdict<'s, T> {
        match self {
            Self::Emit(field) => Verdict::Token(variant(field)),
            Self::Skip => Verdict::Skip,
            Self::Error(error) => Verdict::Error(error.into()),
        }
    }
}

/// The result of a callback on a variant without a field.
#[diagnostic::on_unimplemented(
    message = "a callback on a variant without a field cannot return `{Self}`",
    note = "return `()`, `bool`, `Skip`, `Option<()>` or a token",
    note = "or a `Result`, a `Filter` or a `FilterResult` of `()` or of a token",
    note = "the lexer's error type needs `From` of the error in a result"
)]
pub trait ForUnit<'s, T: Logos<'s>> {
    /// Its meaning, where `variant` makes the token.
    fn verdict(self, variant: impl FnOnce() -> T) -> Verdict<'s, T>;
}

/// These results mean what they would for a field of the type `()`.
macro_rules! as_for_an_empty_field {
    ($($result:ty $(, where $error:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Logos<'s>, $($error: Into<T::Error>)?> ForUnit<'s, T> for $result {
            #[inline]
            fn verdict(self, variant: impl FnOnce() -> T) -> Verdict<'s, T> {
                ForField::<(), T>::verdict(self, |()| variant())
            }
        }
    )*};
}

as_for_an_empty_field! {
    ();
    Option<()>;
    Filter<()>;
    Result<(), E>, where E;
    FilterResult<(), E>, where E;
}

/// These results hold a whole token, which takes the place of the variant.
macro_rules! with_any_token {
    ($($result:ty $(, where $error:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Logos<'s>, $($error: Into<T::Error>)?> ForUnit<'s, T> for $result {
            #[inline]
            fn verdict(self, _: impl FnOnce() -> T) -> Verdict<'s, T> {
                ForField::<T, T>::verdict(self, |token| token)
            }
        }
    )*};
}

with_any_token! {
    T;
    Filter<T>;
    Result<T, E>, where E;
    FilterResult<T, E>, where E;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>> ForUnit<'s, T> for bool {
    #[inline]
    fn verdict(self, variant: impl FnOnce() -> T) -> Verdict<'s, T> {
        ForUnit::verdict(self.then_some(()), variant)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>> ForUnit<'s, T> for Skip {
    #[inline]
    fn verdict(self, _: impl FnOnce() -> T) -> Verdict<'s, T> {
        Verdict::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>, E: Into<T::Error>> ForUnit<'s, T> for Result<Skip, E> {
    #[inline]
    fn verdict(self, _: impl FnOnce() -> T) -> Verdict<'s, T> {
        ForSkip::verdict(self)
    }
}

/// The result of a callback on a `skip`.
#[diagnostic::on_unimplemented(
    message = "a callback on a `skip` cannot return `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either",
    note = "the lexer's error type needs `From` of the error in a result"
)]
pub trait ForSkip<'s, T: Logos<'s>> {
    /// Its meaning.
    fn verdict(self) -> Verdict<'s, T>;
}

macro_rules! skips {
    ($($result:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Logos<'s>> ForSkip<'s, T> for $result {
            #[inline]
            fn verdict(self) -> Verdict<'s, T> {
                Verdict::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'s, T: Logos<'s>, E: Into<T::Error>> ForSkip<'s, T> for Result<$result, E> {
            #[inline]
            fn verdict(self) -> Verdict<'s, T> {
                self.map_or_else(|error| Verdict::Error(error.into()), |_| Verdict::Skip)
            }
        }
    )*};
}

skips!((), Skip);
