//! The derive of `dfagen-logos`. Programs use it through that crate.
//!
//! | Module | Takes | Gives |
//! | --- | --- | --- |
//! | `parse` | the enum's tokens | a `Definition` |
//! | `pattern` | one of its rules | a pattern with a priority |
//! | `automaton` | all of those | the rules of a lexer, as dfagen's planner takes them |
//! | `expand` | both | the matcher's module, and the impl of `Logos` over it |

mod automaton;
mod definition;
mod error;
mod expand;
mod parse;
mod pattern;

use error::Errors;
use proc_macro::TokenStream;

/// Implements `Logos` for an enum, from the attributes `#[token]`, `#[regex]` and `#[logos]`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let mut output = proc_macro2::TokenStream::new();
    // An enum in error still gets its impl, so that its users give no further errors.
    if let Some(definition) = parse::definition(input.into(), &mut errors) {
        let automaton = automaton::build(&definition, &mut errors);
        output = expand::expand(&definition, &automaton);
    }
    output.extend([errors.into_tokens()]);
    output.into()
}
