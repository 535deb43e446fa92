//! What one cell says, once quotes, Markdown and LaTeX are taken off.

use super::latex;
use crate::formats::text::{between, has_any, is_blank, strip_any_prefix};
use dfagen_theory::order::Order;

/// A name of more bytes than this is its own [`key`], and so is known only as it is written.
const MAX_KEY_BYTES: usize = 1 << 16;

/// The text of a cell without the quotes of CSV, the emphasis of Markdown or the commands of LaTeX.
pub(super) fn clean(cell: &str) -> String {
    if cell.len() < 2 || !has_any(cell, "\"`$\\*_") {
        return cell.into();
    }
    let unquoted = enclosed(cell, "\"").map(|inner| inner.replace("\"\"", "\""));
    let mut cell = match unquoted.as_deref() {
        None => cell,
        Some(" ") => " ",
        Some(inner) => inner.trim_matches(is_blank),
    };
    for mark in &["**", "`"] {
        if let Some(inner) = enclosed(cell, mark)
            && !inner.is_empty()
        {
            cell = inner;
        }
    }
    let is_latex = cell.len() > 1
        && (cell.contains('\\') || cell.matches('$').count() > 1 || cell.contains("_{"));
    if is_latex && !is_regex(cell) {
        latex::to_plain(cell)
    } else {
        cell.into()
    }
}

/// What stands between `mark` at the start of `text` and `mark` at its end.
pub(super) fn enclosed<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    text.strip_prefix(mark)?.strip_suffix(mark)
}

/// Whether a heading is a class in the syntax of regexes.
pub(super) fn is_regex(cell: &str) -> bool {
    let is_class = between(cell, '[', ']').is_some_and(|inner| !matches!(inner, "" | "," | ", "));
    is_class || cell.starts_with("(?-u:")
}

/// The first cell of a row: a state's name, and the marks before it.
pub(super) struct Marked<'a> {
    pub name: &'a str,
    pub start: bool,
    pub accepting: bool,
}

impl<'a> Marked<'a> {
    pub fn new(cell: &'a str) -> Self {
        const ARROWS: [&str; 11] = ["-->", "->", "=>", "–>", "—>", "→", ">", "⇒", "⟶", "➔", "➜"];
        const STARS: [&str; 4] = ["*", "∗", "⋆", "★"];
        let mut name = cell;
        let mut start = false;
        let mut accepting = false;
        loop {
            name = name.trim_start_matches(is_blank);
            if let Some(rest) = strip_any_prefix(name, &ARROWS) {
                name = rest;
                start = true;
            } else if let Some(rest) = strip_any_prefix(name, &STARS).or(name.strip_suffix('*')) {
                name = rest;
                accepting = true;
            } else {
                break;
            }
        }
        Self {
            name: name.trim_end_matches(is_blank),
            start,
            accepting,
        }
    }
}

pub(super) fn means_no_move(cell: &str) -> bool {
    const DASHES: [&str; 6] = ["", "-", "--", "–", "—", "−"];
    const EMPTY_SETS: [&str; 10] = ["∅", "{}", "{ }", "{∅}", "Ø", "ø", "⌀", "φ", "ϕ", "Φ"];
    DASHES.contains(&cell) || EMPTY_SETS.contains(&cell)
}

/// The members of a set, written with braces or without. Brackets hold a member together.
pub(super) fn members(cell: &str) -> Vec<&str> {
    let inner = between(cell, '{', '}').unwrap_or(cell);
    let separators = if has_any(inner, ",;") { ",;" } else { " " };
    let mut depth = 0;
    let is_separator = |c| {
        match c {
            '{' | '[' | '(' => depth += 1,
            '}' | ']' | ')' => depth -= 1,
            _ => {}
        }
        depth == 0 && separators.contains(c)
    };
    let mut members = Vec::new();
    for member in inner.split(is_separator) {
        let member = member.trim_matches(is_blank);
        if !member.is_empty() {
            members.push(member);
        }
    }
    members
}

/// A form that is the same for the usual ways to write one name: `q_0`, `q₀` and `q0`, or `{a, b}`
/// and `{b,a}`.
pub(super) fn key(name: &str) -> String {
    if name.len() > MAX_KEY_BYTES {
        return name.into();
    }
    let mut plain = String::new();
    for c in name.chars() {
        match c {
            '₀'..='₉' => plain.push(char::from(b'0' + (c as u32 - '₀' as u32) as u8)),
            _ if c == '_' || is_blank(c) => {}
            _ => plain.push(c),
        }
    }
    if between(&plain, '{', '}').is_none() {
        return plain;
    }
    let mut members = members(&plain);
    members.order();
    format!("{{{}}}", members.join(","))
}
