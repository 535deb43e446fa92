//! The body of the `dfa!` macro.

use super::select;
use crate::compile::Compiler;
use dfagen_backend::emit::Emitter;
use dfagen_syntax::formats::ReadOptions;
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::{self, Parsed, Root};
use dfagen_theory::Domain;
use proc_macro2::TokenStream;
use quote::quote;
use std::path::Path;

/// The code for `input`, whose paths are relative to `directory`. It serves the `dfagen` crate of
/// the same version only, and is not part of the public API.
#[must_use]
pub fn expand(input: TokenStream, directory: &Path) -> TokenStream {
    let Parsed {
        module,
        sources,
        diagnostics,
        warnings,
    } = spec::parse(Root::Tokens(input), directory, &ReadOptions::new());
    // A macro has no stable way to raise a warning of the compiler's, but Cargo shows what it
    // prints.
    for warning in warnings.into_error(&sources).problems() {
        eprintln!("{warning}\n");
    }
    let mut compiler = Compiler {
        diagnostics,
        overrides: Settings::default(),
    };
    module
        .assertions
        .iter()
        .for_each(|assertion| compiler.assertion(assertion));
    let bare = module.bare.as_ref().map(|(expr, settings)| Item {
        visibility: TokenStream::new(),
        domain: Domain::Text,
        element: None,
        kind: select::whole(expr),
        ..select::recognizer(expr, *settings)
    });
    let items = module
        .items
        .iter()
        .chain(&bare)
        .map(|item| compiler.item(item, Emitter { comments: false }));
    let mut code: TokenStream = items.collect();
    code.extend(compiler.diagnostics.into_tokens(&sources));

    // Including a file is the stable way to make the compiler rebuild when it changes.
    let paths = sources.paths.iter().filter_map(|path| path.to_str());
    code.extend(quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*));
    match bare {
        Some(Item { name, .. }) => {
            quote!({ #code #name as fn(&::core::primitive::str) -> ::core::primitive::bool })
        }
        None => code,
    }
}
