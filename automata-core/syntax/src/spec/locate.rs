//! From places to positions in the text.
//!
//! Inside a macro the compiler gives no positions for the tokens of a file that the macro read. So
//! the tokens are matched against the text again, which is needed only when there is an error.

use super::source::{Place, RustTokenKind, SourceFiles, Token};
use crate::error::Location;
use std::ops::Range;

impl SourceFiles {
    /// The location of `place` in a file, if it is in one.
    pub(super) fn locate(&self, place: Place) -> Option<Location> {
        let file = &self.files[place.file];
        let text = file.text.clone()?;
        let range = match place.tokens {
            None => place.bytes.map_or(0..text.len(), |(start, end)| start..end),
            Some((first, last)) => {
                let ranges = token_ranges(&text, &file.tokens, last);
                let start = ranges[first].start;
                match place.bytes {
                    None => start..ranges[last].end,
                    Some(bytes) => {
                        let inner = in_literal(&file.tokens[first].text(), bytes);
                        start + inner.start..start + inner.end
                    }
                }
            }
        };
        let range = floor_boundary(&text, range.start)..floor_boundary(&text, range.end);
        Some(Location {
            origin: file.origin.clone(),
            text,
            range,
        })
    }

    /// The location of `place` in its own literal, if it is only a part of one.
    pub(super) fn locate_in_literal(&self, place: Place) -> Option<Location> {
        let file = &self.files[place.file];
        let text = file.tokens[place.tokens?.0].text();
        Some(Location {
            range: in_literal(&text, place.bytes?),
            origin: file.origin.clone(),
            text: text.into(),
        })
    }
}

/// The last boundary between characters that is not past `offset`.
fn floor_boundary(text: &str, offset: usize) -> usize {
    let mut offset = offset.min(text.len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    offset
}

/// The byte ranges of the tokens, up to the one at `last`.
fn token_ranges(text: &str, tokens: &[Token], last: usize) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    let mut at = 0;
    while ranges.len() <= last {
        let rest = text.get(at..).unwrap_or("").trim_start();
        at = text.len() - rest.len();
        let comment = comment_length(rest);
        let length = comment.unwrap_or_else(|| tokens[ranges.len()].text().len());
        if comment.is_none() {
            ranges.push(at..at + length);
        } else if is_doc(rest) {
            // A doc comment stands for all the tokens of `#[doc = "…"]`.
            let close = tokens[ranges.len()..]
                .iter()
                .position(|token| token.kind == RustTokenKind::Close);
            ranges.resize(ranges.len() + close.unwrap_or(0) + 1, at..at + length);
        }
        at += length;
    }
    ranges
}

fn is_doc(comment: &str) -> bool {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| comment.starts_with(prefix));
    starts(&["///", "//!", "/**", "/*!"]) && !starts(&["////", "/***", "/**/"])
}

/// The length of the comment that `text` starts with, if there is one and it is closed.
pub fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    if !text.starts_with("/*") {
        return None;
    }
    // Block comments nest.
    let mut depth = 1;
    let mut at = 2;
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => depth += 1,
            b"*/" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    Some(at)
}

/// Maps bytes of a string's value to bytes of the literal that spells it.
fn in_literal(literal: &str, (start, end): (usize, usize)) -> Range<usize> {
    let opening = literal.find('"').map_or(0, |quote| quote + 1);
    let offset = |wanted: usize| {
        if literal.starts_with('r') {
            return (opening + wanted).min(literal.len());
        }
        let mut at = opening;
        let mut value = 0;
        while value < wanted && at < literal.len() {
            let (in_source, in_value) = first_character(&literal[at..]);
            at += in_source;
            value += in_value;
        }
        at.min(literal.len())
    };
    offset(start)..offset(end)
}

/// The length of the first character or escape of `text`: in the source, and in the string's value.
fn first_character(text: &str) -> (usize, usize) {
    match text.as_bytes() {
        [b'\\', b'x', ..] => (4, 1),
        [b'\\', b'\n', ..] => (text.len() - text[1..].trim_start().len(), 0),
        [b'\\', b'u', ..] => {
            let close = text.find('}').unwrap_or(3);
            let meant = u32::from_str_radix(&text[3..close].replace('_', ""), 16)
                .ok()
                .and_then(char::from_u32);
            (close + 1, meant.map_or(1, char::len_utf8))
        }
        [b'\\', ..] => (2, 1),
        _ => text
            .chars()
            .next()
            .map_or((1, 1), |c| (c.len_utf8(), c.len_utf8())),
    }
}
