//! Numbers, bytes and labels, spelt as a person would.

use super::tokens;
use crate::plan::bytes::ByteSet;
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

pub(super) fn hex(value: u64) -> TokenStream {
    tokens(&format!("{value:#X}"))
}

fn spell_byte(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".into(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04X}"),
    }
}

pub(super) fn byte(byte: u8) -> TokenStream {
    tokens(&spell_byte(byte))
}

/// A pattern that matches the bytes of `set`.
pub(super) fn byte_pattern(set: ByteSet) -> TokenStream {
    let spell = |range: std::ops::RangeInclusive<u8>| match range.into_inner() {
        (first, last) if first == last => spell_byte(first),
        (first, last) => format!("{}..={}", spell_byte(first), spell_byte(last)),
    };
    tokens(
        &set.ranges()
            .into_iter()
            .map(spell)
            .collect::<Vec<_>>()
            .join("|"),
    )
}

/// The set as a class of a regex, for a comment.
pub(super) fn byte_class(set: ByteSet) -> String {
    let (mark, shown) = if set.len() > 128 {
        ("^", !set)
    } else {
        ("", set)
    };
    let member = |byte: u8| match byte {
        b'"' | b'\'' => char::from(byte).to_string(),
        b'[' | b']' | b'^' | b'-' => format!("\\{}", char::from(byte)),
        _ => byte.escape_ascii().to_string(),
    };
    let spell = |range: std::ops::RangeInclusive<u8>| match range.into_inner() {
        (first, last) if first == last => member(first),
        (first, last) => format!("{}-{}", member(first), member(last)),
    };
    format!(
        "[{mark}{}]",
        shown.ranges().into_iter().map(spell).collect::<String>()
    )
}

pub(super) fn name(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub(super) fn label(text: &str) -> TokenStream {
    [
        TokenTree::from(Punct::new('\'', Spacing::Joint)),
        name(text).into(),
    ]
    .into_iter()
    .collect()
}
