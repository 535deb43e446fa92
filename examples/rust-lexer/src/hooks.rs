//! The parts of Rust's lexical grammar that are not regular.

use crate::rust::{Hook, Kind, lex};

const MAX_HASHES: usize = 255;

/// Extends the opening of a comment to its end. Comments nest.
pub fn block_comment(hook: &mut Hook) {
    let rest = hook.rest().as_bytes();
    let (mut depth, mut length) = (1_usize, 0);
    while depth > 0 && length < rest.len() {
        match rest[length..] {
            [b'/', b'*', ..] => (depth, length) = (depth + 1, length + 2),
            [b'*', b'/', ..] => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    hook.extend(length);
    if depth > 0 {
        hook.fail_with("unterminated comment");
    }
}

/// Extends the opening of a raw string to the first quote with as many hashes, and over its suffix.
pub fn raw_string(hook: &mut Hook) {
    let (hashes, rest) = (hook.text().trim_matches(|c| c != '#'), hook.rest());
    let Some((quote, _)) = rest
        .match_indices('"')
        .find(|(quote, _)| rest[quote + 1..].starts_with(hashes))
    else {
        hook.extend(rest.len());
        return hook.fail_with("unterminated raw string");
    };
    hook.extend(quote + 1 + hashes.len());
    hook.extend(crate::suffix(hook.rest()).unwrap_or(0));
    if hashes.len() > MAX_HASHES {
        hook.fail_with("a raw string has at most 255 hashes");
    }
}

/// Makes the first line a shebang, unless its `#!` opens an attribute.
pub fn shebang(hook: &mut Hook) {
    let mut after_bang = lex(hook.rest()).skip(1).map(|token| token.kind);
    let next = after_bang.find(|kind| {
        !matches!(
            kind,
            Kind::Whitespace | Kind::LineComment | Kind::BlockComment
        )
    });
    if next != Some(Kind::OpenBracket) {
        hook.extend(hook.rest().lines().next().map_or(0, str::len));
        hook.set_kind(Kind::Shebang);
    }
}
