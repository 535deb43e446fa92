//! What a label means: to JFLAP, and to its author where that is plainly something else.

use crate::formats::{Fault, Label, Warnings, limits, symbol_list, textbook};
use dfagen_theory::collect::CollectVec;
use dfagen_theory::{Domain, Regex};
use std::ops::Range;

pub(super) struct Reading<'a> {
    /// Whether JFLAP's own reading is wanted.
    pub literal: bool,
    /// Whether a label of several characters is one symbol.
    pub whole_symbols: bool,
    pub warnings: &'a mut Warnings,
}

pub fn is_lambda(text: &str) -> bool {
    matches!(text, "λ" | "ε" | "ϵ" | "Λ")
}

impl<'a> Reading<'a> {
    pub fn new(literal: bool, warnings: &'a mut Warnings) -> Self {
        Self {
            literal,
            whole_symbols: false,
            warnings,
        }
    }

    /// Records that `text` is taken as `meant`, where JFLAP takes it as `read`.
    pub fn differ(&mut self, range: Range<usize>, text: &str, meant: &str, read: &str) {
        let help = "choose a reading with `--labels author` or `--labels jflap`, or `include(\"…\", labels = \"jflap\")`";
        self.warnings.add_once(
            range,
            &format!("`{text}` is read as {meant}, but JFLAP reads it as {read}"),
            help,
        );
    }

    /// The label of an edge. JFLAP knows `ranges` only in a plain automaton.
    pub fn edge(&mut self, text: &str, range: Range<usize>, ranges: bool) -> Result<Label, Fault> {
        limits::LABEL_BYTES.check(text.len(), range.start)?;
        let chars = text.chars().collect_vec();
        let bracket = chars.iter().position(|&c| c == '[').filter(|_| ranges);
        let own_range = bracket.map(|at| chars.get(at + 1).zip(chars.get(at + 3)));
        if self.whole_symbols && !text.is_empty() {
            return Ok(Label::Symbol(text.into()));
        }
        if self.literal
            || (ranges && matches!(chars[..], ['[', first, '-', last, ']'] if first <= last))
        {
            return match own_range {
                None => Ok(plain(text, ranges)),
                Some(Some((first, last))) if first > last => Ok(Label::Choice(Vec::new())),
                Some(Some((&first, &last))) => Ok(Label::range(first, last)),
                Some(None) => {
                    let message = format!("JFLAP fails on `{text}`: it is too short for a range");
                    Err(Fault::new(
                        range,
                        &message,
                        "write `[[-[]` for the bracket itself",
                    ))
                }
            };
        }
        let read = match own_range {
            None if chars.len() == 1 => "a letter".into(),
            None => format!("{} characters in a row", chars.len()),
            Some(Some((first, last))) => format!("one character from `{first}` to `{last}`"),
            Some(None) => "a broken range".into(),
        };
        let (label, meant) = match meaning(text, ranges) {
            Some(found) => found,
            None if bracket.is_some()
                && chars.len() > 2
                && text.starts_with('[')
                && text.ends_with(']') =>
            {
                let help =
                    "write a class such as `[a-zA-Z]`, with the lower end of each range first";
                return Err(Fault::new(
                    range,
                    &format!("`{text}` is not a class of characters"),
                    help,
                ));
            }
            None if bracket.is_some() => (plain(text, ranges), "plain text"),
            None if !ranges && chars.len() > 1 => (plain(text, ranges), "one whole symbol"),
            None => return Ok(plain(text, ranges)),
        };
        self.differ(range, text, meant, &read);
        Ok(label)
    }

    /// An expression. To JFLAP all but `+`, `*`, brackets, `!` and `λ` are letters.
    pub fn expression(&mut self, text: &str, range: Range<usize>) -> Result<Label, Fault> {
        limits::LABEL_BYTES.check(text.len(), range.start)?;
        let mut course = String::new();
        let mut differing = Vec::new();
        for c in text.chars() {
            let means = match c {
                _ if self.literal => "",
                '|' | '∪' => "union",
                '?' => "optional",
                'ε' | 'ϵ' | 'Λ' => "the empty word",
                'ø' | '∅' => "the empty set",
                '·' => "concatenation",
                _ if c.is_whitespace() => "a mere space",
                _ => "",
            };
            match c {
                '!' => course.push('λ'),
                'ø' if !self.literal => course.push('∅'),
                _ if !means.is_empty() || "+*()λ".contains(c) || c.is_ascii_alphanumeric() => {
                    course.push(c)
                }
                _ => course.extend(['\\', c]),
            }
            differing.extend(
                Some((c, means)).filter(|found| !means.is_empty() && !differing.contains(found)),
            );
        }
        let parsed = textbook::parse(&course, Domain::Text);
        let has_class = text.split('[').skip(1).any(|rest| {
            rest.split_once(']')
                .is_some_and(|(class, _)| class.chars().nth(1) == Some('-'))
        });
        if !self.literal
            && (has_class || parsed.is_err() && text.contains('+'))
            && !text.contains(['!', 'λ'])
            && is_regex(text)
        {
            self.differ(
                range,
                text,
                "a regex",
                "course notation, in which `+` is union and `[` a letter",
            );
            return Ok(Label::Regex(text.into()));
        }
        parsed.map_err(|fault| Fault {
            range: range.clone(),
            ..fault
        })?;
        for (c, means) in differing {
            self.differ(range.clone(), &c.to_string(), means, "a letter");
        }
        Ok(Label::Textbook(course))
    }
}

fn is_regex(text: &str) -> bool {
    Regex::parse(text).is_ok_and(|regex| regex.check().is_ok())
}

/// A machine with outputs takes one symbol a step, so only an acceptor reads `text` as a sequence.
fn plain(text: &str, is_acceptor: bool) -> Label {
    if is_acceptor || text.is_empty() {
        Label::Text(text.into())
    } else {
        Label::symbol(text)
    }
}

/// What an author means by `text`, if that is not the characters themselves.
fn meaning(text: &str, is_acceptor: bool) -> Option<(Label, &'static str)> {
    let trimmed = text.trim();
    if is_lambda(trimmed) {
        return Some((Label::EPSILON, "the empty word"));
    }
    if trimmed.chars().count() < 2 {
        return (!trimmed.is_empty() && trimmed != text)
            .then(|| (plain(trimmed, is_acceptor), "one character"));
    }
    if let Some((class, except)) = trimmed
        .split_once("]^")
        .filter(|(class, _)| class.starts_with('['))
    {
        let regex = format!("[{class}]--[{}]]", regex_syntax::escape(except));
        return is_regex(&regex).then_some((
            Label::Regex(regex),
            "the class without the characters after `^`",
        ));
    }
    let is_class =
        |text: &str| text.starts_with('[') && text.ends_with(']') || text.starts_with("(?-u:");
    let is_list_of_classes = trimmed.contains("],") || trimmed.contains("]|");
    if is_class(trimmed) && !is_list_of_classes {
        // `[a, b]` is a list in brackets, and not a class that holds the comma.
        let inside = trimmed
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
            .unwrap_or_default();
        let items = inside.split(',').map(str::trim).collect_vec();
        let is_list = items.len() > 1
            && items.iter().all(|item| {
                item.starts_with(char::is_alphanumeric)
                    && (item.chars().count() == 1 || symbol_list::ends(item).is_some())
            });
        let regex = if is_list {
            format!("[{}]", items.concat())
        } else {
            trimmed.into()
        };
        return is_regex(&regex).then_some((Label::Regex(regex), "a class of characters"));
    }
    let item = |item: &str| match item
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
    {
        _ if is_lambda(item) => Label::EPSILON,
        _ if is_class(item) && is_regex(item) => Label::Regex(item.into()),
        Some("\\t") => Label::symbol("\t"),
        Some("\\n") => Label::symbol("\n"),
        Some(quoted) if !quoted.is_empty() => plain(quoted, is_acceptor),
        _ => plain(item, is_acceptor),
    };
    let has_operator = trimmed.contains(['*', '+']) && trimmed.contains(char::is_alphanumeric);
    let is_expression = has_operator
        && trimmed
            .chars()
            .all(|c| c.is_alphanumeric() || "*+|() ".contains(c));
    if is_expression && textbook::parse(trimmed, Domain::Text).is_ok() {
        return Some((Label::Textbook(trimmed.into()), "a regular expression"));
    }
    let list = if trimmed.contains(',') {
        trimmed.into()
    } else {
        trimmed.replace('|', ",")
    };
    let is_choice = list.contains(',') || symbol_list::ends(&list).is_some();
    let labels = symbol_list::read(&list, &item).filter(|_| is_choice)?;
    Some((Label::choice(labels), "a choice of symbols"))
}
