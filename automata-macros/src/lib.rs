#![doc = include_str!("../README.md")]

use dfagen_core::MacroCall;
use proc_macro::{Span, TokenStream};
use std::path::PathBuf;

#[doc = include_str!("dfa.md")]
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    with_call(&|call| dfagen_core::expand_call(input.clone().into(), call).into())
}

#[doc = include_str!("regex.md")]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    with_call(&|call| dfagen_core::expand_regex_call(input.clone().into(), call).into())
}

fn with_call(expand: &dyn Fn(&MacroCall) -> TokenStream) -> TokenStream {
    // The paths in a spec are relative to the folder of the user's `Cargo.toml`.
    let manifest_dir = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| ".".into());
    let directory = PathBuf::from(manifest_dir);
    let directory = std::path::absolute(&directory).unwrap_or(directory);
    let call = MacroCall {
        directory: &directory,
        source_before,
        lex: |text| lex(text).into(),
        shows_warnings: true,
    };
    expand(&call)
}

/// The compiler's own lexer is many times faster than any that a debug build runs in a macro.
fn lex(text: &str) -> TokenStream {
    text.parse().expect("the generator writes whole tokens")
}

/// The text of the calling file up to this call. None unless the call is written there as it is,
/// and not made by another macro.
fn source_before() -> Option<String> {
    let span = Span::call_site();
    let call = span.source_text()?;
    let (path, _) = call.split_once('!')?;
    if path.rsplit(':').next()?.trim() != "dfa" {
        return None;
    }
    let mut source = std::fs::read_to_string(span.local_file()?).ok()?;
    let mut start = 0;
    for _ in 1..span.line() {
        start += source[start..].find('\n')? + 1;
    }
    start += source[start..]
        .char_indices()
        .nth(span.column().checked_sub(1)?)?
        .0;
    if !source[start..].starts_with(path) {
        return None;
    }
    source.truncate(start);
    Some(source)
}
