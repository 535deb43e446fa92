//! Users' text, made fit to show.

use std::borrow::Borrow;
use std::collections::{HashMap, HashSet};
use std::fmt::Write;

/// Whether `c` would be unseen or would act on a terminal, or XML forbids it.
fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// `text` on one line, with its control characters spelt out.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_hidden(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// Whether XML has a way to write `c`.
pub fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// `text` as the content of an element, or as an attribute in double quotes. What XML cannot hold
/// is spelt out.
pub fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '"' => escaped += "&quot;",
            _ if !is_xml(c) => escaped.extend(c.escape_default()),
            _ if is_hidden(c) => _ = write!(escaped, "&#{};", u32::from(c)),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// `text` in at most `most` characters.
pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        text.into()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

/// A number with its noun, as in `1 state` and `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The names, made distinct by a number after each repeat: `a`, `a` become `a`, `a_1`.
pub fn distinct(mut names: Vec<String>) -> Vec<String> {
    let mut seen = HashSet::with_capacity(names.len());
    let repeats: Vec<_> = (0..names.len())
        .filter(|&index| !seen.insert(names[index].as_str()))
        .collect();
    let mut unused_numbers = HashMap::new();
    let mut renamed = Vec::new();
    for index in repeats {
        let numbers = unused_numbers.entry(&names[index]).or_insert(1usize..);
        let mut candidates = numbers.map(|number| format!("{}_{number}", names[index]));
        if let Some(name) = candidates.find(|name| !seen.contains(name.as_str())) {
            renamed.push((index, name));
        }
    }
    for (index, name) in renamed {
        names[index] = name;
    }
    names
}

/// The `parts` with `separator` between them.
pub fn joined(parts: impl IntoIterator<Item = impl Borrow<str>>, separator: &str) -> String {
    Vec::from_iter(parts).join(separator)
}

/// The `parts` with spaces between them, or `ε` if that leaves nothing to see.
pub fn spaced(parts: impl IntoIterator<Item = String>) -> String {
    let text = joined(parts, " ");
    if text.is_empty() { "ε".into() } else { text }
}
