//! A problem as a call of `compile_error!`, which is how a macro reports one.
//!
//! Stable Rust can point neither into a literal nor into another file. For such a place the call
//! points at the nearest token of the macro's input, and the message shows the place itself.

use super::diagnostic::Details;
use super::source::{Place, SourceFiles, Token};
use crate::error::Location;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;
use std::fmt::Write;

pub(super) fn compile_error(diagnostic: &Details, sources: &SourceFiles) -> TokenStream {
    let (start, end) = spans(diagnostic.place, sources);
    // The compiler underlines the whole call, so its two ends carry the two ends of the place.
    let mut message = Literal::string(&full_message(diagnostic, sources));
    message.set_span(end);
    let mut call = quote_spanned!(start=> ::core::compile_error!);
    call.extend(quote_spanned!(end=> { #message }));
    call
}

pub(super) fn full_message(diagnostic: &Details, sources: &SourceFiles) -> String {
    let mut message = diagnostic.message.clone();
    if let Some(location) = sources.locate(diagnostic.place) {
        let _ = write!(message, "\n --> {location}{}", excerpt(&location));
    } else if let Some(location) = sources.locate_in_literal(diagnostic.place) {
        message += &excerpt(&location);
    }
    for (place, role) in &diagnostic.related {
        let _ = write!(message, "\nnote: {role}: {}", describe(*place, sources));
    }
    if let Some(help) = &diagnostic.help {
        let _ = write!(message, "\nhelp: {help}");
    }
    message
}

/// The first and the last token of `place`, or of the path in the macro's input that led to its
/// file.
pub(super) fn spans(mut place: Place, sources: &SourceFiles) -> (Span, Span) {
    while let Some(outer) = sources.files[place.file].loaded_at {
        place = outer;
    }
    let tokens = &sources.files[place.file].tokens;
    match place.tokens {
        Some((first, last)) => (tokens[first].span(), tokens[last].span()),
        None => (Span::call_site(), Span::call_site()),
    }
}

/// `place` by its line and column if it is in a file, and otherwise by what stands there.
fn describe(place: Place, sources: &SourceFiles) -> String {
    const MAX_SHOWN: usize = 40;
    if let Some(location) = sources.locate(place) {
        return location.to_string();
    }
    let Some((first, last)) = place.tokens else {
        return "the macro's input".into();
    };
    let end = (last + 1).min(first + MAX_SHOWN);
    format!(
        "`{}`",
        spaced(&sources.files[place.file].tokens[first..end])
    )
}

/// The text of `tokens`, with spaces roughly where a person would put them.
fn spaced(tokens: &[Token]) -> String {
    let is_word = |c: char| c.is_alphanumeric() || "_\"'".contains(c);
    let mut text = String::new();
    for token in tokens {
        let next = token.text();
        let needs_space = match text.chars().next_back() {
            Some(':') => !text.ends_with("::") && next != ":",
            Some('>' | '|' | ',' | '=') => next != ">",
            Some(last) => is_word(last) && next.starts_with(|c| is_word(c) || "-=|".contains(c)),
            None => false,
        };
        if needs_space {
            text.push(' ');
        }
        text += &next;
    }
    text
}

/// The line of `location`, cut to a readable width, with carets under the place.
fn excerpt(location: &Location) -> String {
    const CONTEXT: usize = 40;
    let Location { text, range, .. } = location;
    let earlier = &text[..range.start];
    let before = &earlier[earlier.rfind('\n').map_or(0, |end| end + 1)..];
    let cut_off = before.chars().count().saturating_sub(CONTEXT);
    let before = &before[line_start(before, cut_off).len()..];
    let marked = line_start(&text[range.clone()], CONTEXT).chars().count();
    let after = line_start(&text[range.start..], marked + CONTEXT);

    let line = format!("{before}{after}").replace('\t', " ");
    let indent = " ".repeat(before.chars().count());
    format!("\n    {line}\n    {indent}{}", "^".repeat(marked.max(1)))
}

/// At most `count` characters from the start of the first line of `text`.
fn line_start(text: &str, mut count: usize) -> &str {
    for (at, c) in text.char_indices() {
        if count == 0 || c == '\n' {
            return &text[..at];
        }
        count -= 1;
    }
    text
}
