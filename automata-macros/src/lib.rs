#![doc = include_str!("../README.md")]

use proc_macro::TokenStream;
use std::path::PathBuf;

#[doc = include_str!("dfa.md")]
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    // The paths in a spec are relative to the folder of the user's `Cargo.toml`.
    let manifest_dir = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| ".".into());
    let directory = PathBuf::from(manifest_dir);
    let directory = std::path::absolute(&directory).unwrap_or(directory);
    dfagen_core::expand(input.into(), &directory).into()
}
