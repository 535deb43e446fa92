//! The body of the `dfa!` macro. It serves the `dfagen` crate of the same version only, and is not
//! part of the public API.

use super::{placement, prove_assertions, select};
use crate::compile::{Compiler, Config};
use crate::options::Options;
use dfagen_backend::output::{Audience, Output, Placement};
use dfagen_syntax::formats::ReadOptions;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::{self, Root};
use dfagen_theory::Domain;
use proc_macro2::TokenStream;
use quote::quote;
use std::path::Path;

/// What only the compiler can tell of a call, or do for it.
pub struct MacroCall<'a> {
    /// The folder that the paths in the spec are relative to.
    pub directory: &'a Path,
    /// The text of the call's file up to the call, if that can be had.
    pub source_before: fn() -> Option<String>,
    /// Turns generated text into tokens.
    pub lex: fn(&str) -> TokenStream,
    /// Whether the code should make the compiler give the spec's warnings.
    pub shows_warnings: bool,
}

/// The code for `input`, whose paths are relative to `directory`, where no compiler is at hand.
/// It leaves out the warnings about the spec, so that any warning about the code is a fault in it.
#[must_use]
#[inline]
pub fn expand(input: TokenStream, directory: &Path) -> TokenStream {
    let call = MacroCall {
        directory,
        source_before: || None,
        lex: |text| text.parse().expect("the generator writes whole tokens"),
        shows_warnings: false,
    };
    expand_call(input, &call)
}

/// The code for `input`.
#[must_use]
pub fn expand_call(input: TokenStream, call: &MacroCall) -> TokenStream {
    let parsed = spec::parse(Root::Tokens(input), call.directory, &ReadOptions::new());
    let (module, sources) = (parsed.module, parsed.sources);
    let mut warning_items = parsed.warnings.into_warning_tokens(&sources, &[]);
    let mut diagnostics = parsed.diagnostics;
    let options = Options::new();
    prove_assertions(&module, &options, &mut diagnostics);

    let mut items = module.items;
    let is_expression = module.bare.is_some();
    if let Some((expr, settings)) = &module.bare {
        items.push(Item {
            visibility: TokenStream::new(),
            domain: Domain::Text,
            element: None,
            kind: select::whole(expr),
            ..select::recognizer(expr, *settings)
        });
    }
    let is_in_module =
        || (call.source_before)().is_some_and(|text| placement::ends_in_module(&text));
    let placement = if items.len() > 1 && !is_expression && is_in_module() {
        Placement::InModule
    } else {
        Placement::Anywhere
    };
    let mut output = Output::new(Audience::Compiler, placement);
    for item in &items {
        let mut warnings = item.warnings.clone();
        let (signature, plan) =
            Compiler::new(&mut diagnostics, Config::new(&options, item.settings))
                .warning_into(&mut warnings)
                .item(item);
        output.add(&signature, &plan);
        warning_items.extend([warnings.into_warning_tokens(&sources, &item.attributes)]);
    }
    let mut code = output.into_tokens(call.lex);
    code.extend([diagnostics.into_tokens(&sources)]);
    if call.shows_warnings {
        code.extend([warning_items]);
    }

    // Including a file is the stable way to make the compiler rebuild when it changes.
    for path in &sources.paths {
        if let Some(path) = path.to_str() {
            code.extend([quote!(
                const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
            )]);
        }
    }
    match items.last() {
        Some(Item { name, .. }) if is_expression => {
            quote!({ #code #name as fn(&::core::primitive::str) -> ::core::primitive::bool })
        }
        _ => code,
    }
}
