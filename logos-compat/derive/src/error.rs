//! Errors, which all come out together.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

pub(crate) struct Error {
    place: Span,
    message: String,
}

impl Error {
    /// `help` says what to write instead.
    pub fn new(place: Span, message: &str, help: &str) -> Self {
        let message = format!("{message}\nhelp: {help}");
        Self { place, message }
    }
}

#[derive(Default)]
pub(crate) struct Errors(Vec<Error>);

impl Errors {
    pub fn report(&mut self, error: Error) {
        self.0.push(error);
    }

    /// The value of `result`, or nothing once its error is reported.
    pub fn value_of<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }

    pub fn into_tokens(self) -> TokenStream {
        let mut tokens = TokenStream::new();
        for Error { place, message } in self.0 {
            tokens.extend(quote_spanned!(place=> ::core::compile_error! { #message }));
        }
        tokens
    }
}
