//! What one cell says, once quotes, Markdown and LaTeX are off.

use crate::formats::text::is_blank;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::order::Order;

/// A longer name is known only as it is spelt.
const LONGEST_KEY: usize = 1 << 16;

pub(super) fn clean(cell: &str) -> String {
    if cell.len() < 2 || !cell.contains(['"', '`', '$', '\\', '*', '_']) {
        return cell.into();
    }
    let quoted = enclosed(cell, "\"").map(|inner| inner.replace("\"\"", "\""));
    let mut cell = quoted.as_deref().map_or(cell, |inner| {
        if inner == " " {
            inner
        } else {
            inner.trim_matches(is_blank)
        }
    });
    for mark in ["**", "`"] {
        cell = enclosed(cell, mark)
            .filter(|inner| !inner.is_empty())
            .unwrap_or(cell);
    }
    let is_latex = cell.len() > 1
        && (cell.contains('\\') || cell.matches('$').count() > 1 || cell.contains("_{"));
    if is_latex && !is_regex(cell) {
        without_latex(cell)
    } else {
        cell.into()
    }
}

pub(super) fn enclosed<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    text.strip_prefix(mark)?.strip_suffix(mark)
}

/// Whether a heading is a class in the syntax of regexes.
pub(super) fn is_regex(cell: &str) -> bool {
    (cell.len() > 2
        && cell.starts_with('[')
        && cell.ends_with(']')
        && !["[,]", "[, ]"].contains(&cell))
        || cell.starts_with("(?-u:")
}

fn without_latex(cell: &str) -> String {
    let mut plain = String::new();
    // For each open brace, whether it only groups the argument of a command, `_` or `^`.
    let mut braces = Vec::new();
    let mut takes_argument = false;
    let mut rest = cell;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let is_argument = std::mem::take(&mut takes_argument);
        match c {
            '$' => {}
            '{' => {
                braces.push(is_argument);
                plain.extend((!is_argument).then_some('{'));
            }
            '}' => plain.extend((braces.pop() != Some(true)).then_some('}')),
            '_' | '^' => {
                takes_argument = true;
                plain.extend((c == '_').then_some('_'));
            }
            '\\' => {
                let letters = rest
                    .find(|c: char| !c.is_ascii_alphabetic())
                    .unwrap_or(rest.len());
                let (command, after) = rest.split_at(if letters > 0 {
                    letters
                } else {
                    rest.chars().next().map_or(0, char::len_utf8)
                });
                rest = after;
                takes_argument = ["text", "math", "emph", "bold"]
                    .iter()
                    .any(|font| command.starts_with(font));
                match command {
                    _ if takes_argument => {}
                    "rightarrow" | "to" | "longrightarrow" | "Rightarrow" => plain.push('→'),
                    "ast" | "star" => plain.push('*'),
                    "emptyset" | "varnothing" | "empty" | "phi" => plain.push('∅'),
                    "epsilon" | "varepsilon" | "lambda" | "Lambda" => plain.push('ε'),
                    "delta" => plain.push('δ'),
                    "dots" | "ldots" | "cdots" => plain.push('…'),
                    "lbrace" => plain.push('{'),
                    "rbrace" => plain.push('}'),
                    "left" | "right" | "quad" | "," | ";" | "!" | " " | "(" | ")" => {}
                    _ if letters > 0 || command.is_empty() => plain.extend(["\\", command]),
                    _ => plain += command,
                }
            }
            _ => plain.push(c),
        }
    }
    plain.trim().into()
}

/// The first cell of a row: a state's name, and the marks before it.
pub(super) struct Marked<'a> {
    pub name: &'a str,
    pub start: bool,
    pub accepting: bool,
}

impl<'a> Marked<'a> {
    pub fn new(cell: &'a str) -> Self {
        let mut marked = Self {
            name: cell,
            start: false,
            accepting: false,
        };
        loop {
            let name = marked.name.trim_start_matches(is_blank);
            let arrow = ["-->", "->", "=>", "–>", "—>"]
                .iter()
                .find_map(|arrow| name.strip_prefix(arrow));
            if let Some(rest) = arrow.or(name.strip_prefix(['→', '>', '⇒', '⟶', '➔', '➜']))
            {
                (marked.name, marked.start) = (rest, true);
            } else if let Some(rest) = name
                .strip_prefix(['*', '∗', '⋆', '★'])
                .or(name.strip_suffix('*'))
            {
                (marked.name, marked.accepting) = (rest, true);
            } else {
                return Self {
                    name: name.trim_end_matches(is_blank),
                    ..marked
                };
            }
        }
    }
}

pub(super) fn means_no_move(cell: &str) -> bool {
    matches!(
        cell,
        "" | "∅"
            | "-"
            | "--"
            | "–"
            | "—"
            | "−"
            | "{}"
            | "{ }"
            | "{∅}"
            | "Ø"
            | "ø"
            | "⌀"
            | "φ"
            | "ϕ"
            | "Φ"
    )
}

/// The members of a set, written with braces or without.
pub(super) fn members(cell: &str) -> impl Iterator<Item = &str> {
    let inner = cell
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .unwrap_or(cell);
    let separators: &[char] = if inner.contains([',', ';']) {
        &[',', ';']
    } else {
        &[' ']
    };
    let mut depth = 0;
    let parts = inner.split(move |c| {
        depth += i32::from("{[(".contains(c)) - i32::from("}])".contains(c));
        depth == 0 && separators.contains(&c)
    });
    parts
        .map(|member| member.trim_matches(is_blank))
        .filter(|member| !member.is_empty())
}

/// The same for the ways to spell one name: `q_0`, `q₀` and `q0`, or `{a, b}` and `{b,a}`.
pub(super) fn key(name: &str) -> String {
    if name.len() > LONGEST_KEY {
        return name.into();
    }
    let plain = |c: char| match c {
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        _ => (c != '_' && !is_blank(c)).then_some(c),
    };
    let name: String = name.chars().filter_map(plain).collect();
    if !name.starts_with('{') || !name.ends_with('}') {
        return name;
    }
    let mut members = members(&name).collect_vec();
    members.order();
    format!("{{{}}}", members.join(","))
}
