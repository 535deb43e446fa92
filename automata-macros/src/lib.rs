//! Regexes and finite automata, compiled to Rust while your crate builds. See [`dfa!`].

use proc_macro::TokenStream;
use std::path::PathBuf;

/// Generates recognizers from patterns. The output needs no set-up and no crate at run time.
///
/// One pattern alone is an expression, a `fn(&str) -> bool` that tests the whole input:
///
/// ```
/// let is_hex = dfagen::dfa!("0x[0-9a-f]+");
/// assert!(is_hex("0xff") && !is_hex("0xff!"));
/// ```
///
/// Otherwise the body declares items:
///
/// ```
/// dfagen::dfa! {
///     let word = r"\p{XID_Start}\p{XID_Continue}*";
///     pub fn is_name(&str) -> bool = word - (lit("if") | lit("else"));
///     pub const fn is_zip(&[u8]) -> bool = repeat("[0-9]", 5);
///     assert lit("if") <= word;
/// }
/// assert!(is_name("été") && !is_name("if"));
/// const _: () = assert!(is_zip(b"90210"));
/// ```
///
/// The manual, under `docs/` in the repository, has the whole language.
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    let directory = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| ".".into()));
    dfagen_core::expand(input.into(), &std::path::absolute(&directory).unwrap_or(directory)).into()
}
