//! The bodies of the macros. They serve the `dfagen` crate of the same version only, and are not
//! part of the public API.

use super::{placement, prove_assertions, select};
use crate::compile::{Compiler, Config};
use crate::options::Options;
use dfagen_backend::output::{Audience, Output, Placement};
use dfagen_syntax::formats::ReadOptions;
use dfagen_syntax::spec::ast::{Bare, Item, ItemKind, RegexItem};
use dfagen_syntax::spec::groups::warn_of_unread_groups;
use dfagen_syntax::spec::{self, Parsed, Root};
use dfagen_theory::Domain;
use proc_macro2::{Ident, Span, TokenStream};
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

/// The code for the `input` of a `dfa!`.
#[must_use]
pub fn expand_call(input: TokenStream, call: &MacroCall) -> TokenStream {
    let mut parsed = spec::parse(Root::Tokens(input), call.directory, &ReadOptions::new());
    let Some(bare) = &parsed.module.bare else {
        return code_of(parsed, call);
    };
    let mut items = vec![Item {
        kind: select::whole(&bare.pattern),
        ..local_item(bare, Domain::Text)
    }];
    warn_of_unread_groups(&mut items);
    let name = items[0].name.clone();
    parsed.module.items = items;
    let code = code_of(parsed, call);
    quote!({ #code #name as fn(&::core::primitive::str) -> ::core::primitive::bool })
}

/// The expression for the `input` of a `regex!`.
#[must_use]
pub fn expand_regex_call(input: TokenStream, call: &MacroCall) -> TokenStream {
    let mut parsed = spec::parse(Root::RegexCall(input), call.directory, &ReadOptions::new());
    let Some(bare) = &parsed.module.bare else {
        let mut errors = parsed.diagnostics.into_tokens(&parsed.sources);
        if errors.is_empty() {
            let message = "`regex!` takes one pattern\nhelp: as in `regex!(r\"[a-z]+\")`; \
                           declare items with `dfa!`";
            errors = quote!(::core::compile_error!(#message););
        }
        return quote!({ #errors });
    };
    let domain = if parsed.module.has_byte_regex {
        Domain::Bytes
    } else {
        Domain::Text
    };
    let name = Ident::new("Regex", Span::call_site());
    parsed.module.items = vec![Item {
        name: name.clone(),
        kind: ItemKind::Regex(RegexItem {
            pattern: bare.pattern.clone(),
            written: bare.written.clone(),
        }),
        ..local_item(bare, domain)
    }];
    let code = code_of(parsed, call);
    quote!({ #code #name })
}

/// An item for a pattern that stands alone, which only the macro's own expression can see.
fn local_item(bare: &Bare, domain: Domain) -> Item {
    Item {
        visibility: TokenStream::new(),
        domain,
        element: None,
        ..select::recognizer(&bare.pattern, bare.settings)
    }
}

/// The items of a spec, its errors and its warnings.
fn code_of(parsed: Parsed, call: &MacroCall) -> TokenStream {
    let (module, sources) = (parsed.module, parsed.sources);
    let mut warning_items = parsed.warnings.into_warning_tokens(&sources, &[]);
    let mut diagnostics = parsed.diagnostics;
    let options = Options::new();
    prove_assertions(&module, &options, &mut diagnostics);

    let items = module.items;
    let is_in_module =
        || (call.source_before)().is_some_and(|text| placement::ends_in_module(&text));
    let placement = if items.len() > 1 && is_in_module() {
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
    code
}
