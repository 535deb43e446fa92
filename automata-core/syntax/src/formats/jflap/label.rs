//! What a label means: to JFLAP, and to its author where that is plainly something else.

use crate::formats::text::{between, comma_separated, has_any};
use crate::formats::{Fault, Label, Warnings, limits, symbol_list, textbook};
use dfagen_theory::collect::CollectVec;
use dfagen_theory::{Domain, Regex};
use std::ops::Range;

/// The choice between the two readings, and the warnings about where they differ.
pub(super) struct Reading<'a> {
    /// Whether JFLAP's own reading is wanted.
    pub literal: bool,
    /// Whether a label of several characters is one symbol.
    pub whole_symbols: bool,
    pub warnings: &'a mut Warnings,
}

/// Whether `text` is one of the letters that stand for the empty word.
pub fn is_lambda(text: &str) -> bool {
    matches!(text, "λ" | "ε" | "ϵ" | "Λ")
}

/// What JFLAP itself makes of the label of an acceptor's edge.
#[derive(Clone, Copy)]
enum JflapReading {
    Text,
    Range(char, char),
    BrokenRange,
}

impl JflapReading {
    /// Any `[` starts a range, whose ends are the first and the third character after it.
    fn of(label: &[char]) -> Self {
        let Some(bracket) = label.iter().position(|&c| c == '[') else {
            return Self::Text;
        };
        match label[bracket..] {
            [_, first, _, last, ..] => Self::Range(first, last),
            _ => Self::BrokenRange,
        }
    }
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
        let help = "choose a reading with `--labels author` or `--labels jflap`, \
            or `include(\"…\", labels = \"jflap\")`";
        self.warnings.add_once(
            range,
            &format!("`{text}` is read as {meant}, but JFLAP reads it as {read}"),
            help,
        );
    }

    /// The label of an edge. JFLAP knows ranges such as `[a-z]` only in an acceptor.
    pub fn edge(
        &mut self,
        text: &str,
        range: Range<usize>,
        is_acceptor: bool,
    ) -> Result<Label, Fault> {
        limits::LABEL_BYTES.check(text.len(), range.start)?;
        if self.whole_symbols && !text.is_empty() {
            return Ok(Label::Symbol(text.into()));
        }
        let chars = text.chars().collect_vec();
        let own = if is_acceptor {
            JflapReading::of(&chars)
        } else {
            JflapReading::Text
        };
        let is_exact_range = matches!(chars[..], ['[', first, '-', last, ']'] if first <= last);
        if self.literal || (is_acceptor && is_exact_range) {
            return match own {
                JflapReading::Text => Ok(plain(text, is_acceptor)),
                JflapReading::Range(first, last) if first > last => Ok(Label::Choice(Vec::new())),
                JflapReading::Range(first, last) => Ok(Label::range(first, last)),
                JflapReading::BrokenRange => {
                    let message = format!("JFLAP fails on `{text}`: it is too short for a range");
                    let help = "write `[[-[]` for the bracket itself";
                    Err(Fault::new(range, &message, help))
                }
            };
        }

        let has_bracket = !matches!(own, JflapReading::Text);
        let (label, meant) = match intended(text, is_acceptor) {
            Some(found) => found,
            None if has_bracket && chars.len() > 2 && between(text, '[', ']').is_some() => {
                let message = format!("`{text}` is not a class of characters");
                let help =
                    "write a class such as `[a-zA-Z]`, with the lower end of each range first";
                return Err(Fault::new(range, &message, help));
            }
            None if has_bracket => (plain(text, is_acceptor), "plain text"),
            None if !is_acceptor && chars.len() > 1 => {
                (plain(text, is_acceptor), "one whole symbol")
            }
            None => return Ok(plain(text, is_acceptor)),
        };
        let read = match own {
            JflapReading::Text if chars.len() == 1 => "a letter".into(),
            JflapReading::Text => format!("{} characters in a row", chars.len()),
            JflapReading::Range(first, last) => format!("one character from `{first}` to `{last}`"),
            JflapReading::BrokenRange => "a broken range".into(),
        };
        self.differ(range, text, meant, &read);
        Ok(label)
    }

    /// An expression. To JFLAP all but `+`, `*`, brackets, `!` and `λ` are letters.
    pub fn expression(&mut self, text: &str, range: Range<usize>) -> Result<Label, Fault> {
        limits::LABEL_BYTES.check(text.len(), range.start)?;
        // The same expression in course notation, and the characters that JFLAP would take as
        // letters.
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
                    course.push(c);
                }
                _ => {
                    course.push('\\');
                    course.push(c);
                }
            }
            if !means.is_empty() && !differing.contains(&(c, means)) {
                differing.push((c, means));
            }
        }
        let parsed = textbook::parse(&course, Domain::Text);
        let looks_like_regex = has_class(text) || (parsed.is_err() && text.contains('+'));
        if !self.literal && looks_like_regex && !has_any(text, "!λ") && is_regex(text) {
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

/// Whether `text` has brackets that start with a range, such as `[a-z]`.
fn has_class(text: &str) -> bool {
    let starts_class = |rest: &str| match rest.split_once(']') {
        Some((class, _)) => class.chars().nth(1) == Some('-'),
        None => false,
    };
    text.split_once('[')
        .is_some_and(|(_, rest)| rest.split('[').any(starts_class))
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

/// What an author means by `text`, with a phrase for it, if that is not the characters themselves.
fn intended(text: &str, is_acceptor: bool) -> Option<(Label, &'static str)> {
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
    let is_list_of_classes = trimmed.contains("],") || trimmed.contains("]|");
    if is_class(trimmed) && !is_list_of_classes {
        let regex = without_commas(trimmed).unwrap_or_else(|| trimmed.into());
        return is_regex(&regex).then_some((Label::Regex(regex), "a class of characters"));
    }
    let has_operator = has_any(trimmed, "*+") && trimmed.contains(char::is_alphanumeric);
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
    if !is_choice {
        return None;
    }
    let labels = symbol_list::read(&list, &|item| list_item(item, is_acceptor))?;
    Some((Label::choice(labels), "a choice of symbols"))
}

fn is_class(text: &str) -> bool {
    between(text, '[', ']').is_some() || text.starts_with("(?-u:")
}

/// The class `[ab-d]` for `[a, b-d]`, which is a list in brackets, and does not hold the comma.
fn without_commas(class: &str) -> Option<String> {
    let items = comma_separated(between(class, '[', ']')?);
    let is_item = |item: &&str| {
        item.starts_with(char::is_alphanumeric)
            && (item.chars().count() == 1 || symbol_list::ends(item).is_some())
    };
    (items.len() > 1 && items.iter().all(is_item)).then(|| format!("[{}]", items.concat()))
}

/// The label for one item of a list.
fn list_item(item: &str, is_acceptor: bool) -> Label {
    match between(item, '\'', '\'') {
        _ if is_lambda(item) => Label::EPSILON,
        _ if is_class(item) && is_regex(item) => Label::Regex(item.into()),
        Some("\\t") => Label::symbol("\t"),
        Some("\\n") => Label::symbol("\n"),
        Some(quoted) if !quoted.is_empty() => plain(quoted, is_acceptor),
        _ => plain(item, is_acceptor),
    }
}
