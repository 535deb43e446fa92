//! The API of logos 0.16. The package in `tests/logos` runs these same tests against logos itself.

mod callbacks;
mod generics;
mod lexers;
mod patterns;
mod sources;

use logos::Logos;
use std::fmt::Debug;

/// Each item of the source with its span, as in `Ok(Name) 0..3`.
fn items<'s, T: Logos<'s, Extras: Default> + Debug>(source: &'s T::Source) -> Vec<String> {
    let spanned = T::lexer(source).spanned();
    spanned
        .map(|(item, span)| format!("{item:?} {span:?}"))
        .collect()
}
