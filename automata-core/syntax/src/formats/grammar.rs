//! Grammars as text: `S -> aS | b`, with `→` or `::=`.
//!
//! A variable is whatever stands on a left side. On a right side the longest such name is taken,
//! and any other character is a terminal; spaces do not count.

use super::text::{self, Piece};
use super::textbook::unicode_escape;
use super::{Document, Fault, Label, LabelId, Labels, Warnings, limits};
use dfagen_theory::Grammar;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::grammar::{Part, Rule, VariableId};
use dfagen_theory::id::Numbering;
use dfagen_theory::order::Order;
use std::collections::HashMap;
use std::ops::Range;

const ARROWS: [&str; 8] = ["-->", "->", "→", "⟶", "::=", "=>", "\\rightarrow", "\\to"];
const EMPTY_WORDS: [&str; 9] = [
    "",
    "ε",
    "ϵ",
    "λ",
    "Λ",
    "eps",
    "epsilon",
    "\\epsilon",
    "\\varepsilon",
];

/// The two sides of a line with an arrow.
fn sides(line: Piece) -> Option<(Piece, Piece)> {
    let (at, arrow) = ARROWS
        .iter()
        .filter_map(|arrow| Some((line.text.find(arrow)?, arrow)))
        .min()?;
    Some((
        line.part(&line.text[..at]).trim(),
        line.part(&line.text[at + arrow.len()..]).trim(),
    ))
}

fn is_variable(name: &str) -> bool {
    let bracketed = |open, close| name.len() > 2 && name.starts_with(open) && name.ends_with(close);
    bracketed('<', '>')
        || bracketed('⟨', '⟩')
        || (name.starts_with(char::is_alphabetic)
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || "_'′".contains(c)))
}

pub(super) fn is_rule(line: &Piece) -> bool {
    line.text
        .starts_with(|c: char| c.is_alphabetic() || c == '<' || c == '⟨')
        && !line.text.starts_with('δ')
        && sides(*line).is_some_and(|(left, _)| is_variable(left.text))
}

pub(super) fn read(text: &str, warnings: &mut Warnings) -> Result<Document, Fault> {
    let mut names: Numbering<VariableId, String> = Numbering::new();
    let mut right_sides: Vec<(VariableId, Piece)> = Vec::new();
    let mut has_long_name = false;
    for line in text::lines(text)?
        .into_iter()
        .map(Piece::trim)
        .filter(|line| !line.is_comment())
    {
        if let (Some(rest), Some(&(left, _))) = (line.text.strip_prefix('|'), right_sides.last()) {
            right_sides.push((left, line.part(rest)));
        } else if let Some((left, right)) = sides(line) {
            limits::NAME_BYTES.check(left.text.len(), left.start)?;
            if !is_variable(left.text)
                || (!right_sides.is_empty() && !has_long_name && has_context(left.text))
            {
                let help = "a rule rewrites one variable; unrestricted and context-sensitive grammars are not read";
                return Err(Fault::new(
                    left.range(),
                    "this left side is not one variable",
                    help,
                ));
            }
            has_long_name |= left.text.chars().count() > 1;
            right_sides.push((names.id(left.text.into()), right));
        } else if let Some(at) = line.text.find(" ? ") {
            return Err(Fault::lost(
                line.start + at + 1..line.start + at + 2,
                "an arrow",
                "`->`",
            ));
        } else if !right_sides.is_empty() || line.text.contains('|') {
            // Only a title may stand above the rules.
            return Err(Fault::new(
                line.range(),
                "this line is not a rule",
                "a rule is written `S -> aS | b`",
            ));
        }
    }

    let mut variables = names
        .values
        .entries()
        .map(|(variable, name)| (name.as_str(), variable))
        .collect_vec();
    variables.order();
    let mut reader = Reader {
        variables,
        lossy: text::may_have_lost_characters(text),
        ..Reader::default()
    };
    let is_terminated = right_sides
        .iter()
        .all(|(_, right)| right.text.ends_with(';'));
    if let Some((_, first)) = right_sides.first().filter(|_| is_terminated) {
        let help = "leave it out, or write `';'` if it is a terminal";
        let end = first.range().end;
        warnings.add(
            end - 1..end,
            "the `;` at the end of each line is read as the end of its rule",
            help,
        );
    }
    for (left, right) in right_sides {
        reader.alternatives(
            left,
            right.part(&right.text[..right.text.len() - usize::from(is_terminated)]),
            warnings,
        )?;
    }
    let Reader {
        labels,
        rules,
        ranges,
        ..
    } = reader;
    Ok(Document::Grammar(
        Grammar {
            names: names.values,
            start: VariableId(0),
            rules,
        },
        labels,
        ranges,
    ))
}

/// Whether a left side such as `aB` or `CB`, among names of one letter, is a variable with
/// something beside it.
fn has_context(left: &str) -> bool {
    left.chars().count() <= 3
        && left.chars().all(char::is_alphabetic)
        && left.chars().skip(1).any(char::is_uppercase)
}

/// For each closing bracket, the offset in the file at which the last search for it stopped, and
/// whether it found one. Many brackets that open then take one search between them.
#[derive(Default)]
struct Closers(HashMap<char, (usize, bool)>);

impl Closers {
    /// What stands in `rest` before the first `close`.
    fn before<'a>(&mut self, close: char, rest: Piece<'a>) -> Option<&'a str> {
        let known = self
            .0
            .get(&close)
            .copied()
            .filter(|&(stop, _)| stop > rest.start);
        let search = || {
            rest.text
                .find(close)
                .map_or((rest.range().end, false), |at| (rest.start + at, true))
        };
        let (stop, is_found) = known.unwrap_or_else(search);
        self.0.insert(close, (stop, is_found));
        is_found.then(|| &rest.text[..stop - rest.start])
    }
}

#[derive(Default)]
struct Reader<'a> {
    /// In the order of their names.
    variables: Vec<(&'a str, VariableId)>,
    closers: Closers,
    parts: usize,
    lossy: bool,
    labels: Labels,
    rules: Vec<Rule<LabelId>>,
    ranges: Vec<Range<usize>>,
}

impl Reader<'_> {
    fn alternatives(
        &mut self,
        left: VariableId,
        mut rest: Piece,
        warnings: &mut Warnings,
    ) -> Result<(), Fault> {
        loop {
            rest = rest.trim();
            let start = rest.start;
            let whole = rest
                .part(rest.text.split('|').next().unwrap_or_default())
                .trim();
            let is_keyword = (whole.text == "∅"
                || EMPTY_WORDS
                    .iter()
                    .any(|word| word.eq_ignore_ascii_case(whole.text)))
                && self
                    .variable(whole.text)
                    .is_none_or(|(_, length)| length < whole.text.len());
            if whole.text == "?" && self.lossy {
                return Err(Fault::lost(
                    whole.range(),
                    "an `ε`",
                    "`eps`; the character itself is `'?'`",
                ));
            }
            if whole.text.is_empty() {
                let help = "write `ε` or `eps` if that is meant; to go on in the next line, start that line with `|`";
                warnings.add(
                    whole.range(),
                    "this empty right side is read as the empty word",
                    help,
                );
            }
            let mut right = Vec::new();
            rest = if is_keyword {
                rest.part(&rest.text[whole.text.len()..]).trim()
            } else {
                rest
            };
            while !rest.text.is_empty() && !rest.text.starts_with('|') {
                let (part, length) = self.part(rest, warnings)?;
                right.extend(part);
                self.count(rest)?;
                rest = rest.part(&rest.text[length..]).trim();
            }
            if whole.text != "∅" {
                self.count(rest)?;
                self.rules.push(Rule { left, right });
                self.ranges.push(start..rest.start.max(start));
            }
            let Some(after) = rest.text.strip_prefix('|') else {
                return Ok(());
            };
            rest = rest.part(after);
        }
    }

    fn count(&mut self, at: Piece) -> Result<(), Fault> {
        self.parts += 1;
        limits::GRAMMAR_PARTS.check(self.parts, at.start)
    }

    /// The variable with the longest name that `text` starts with, and the length of that.
    fn variable(&self, text: &str) -> Option<(VariableId, usize)> {
        let mut text = text.as_bytes();
        loop {
            let before = self
                .variables
                .partition_point(|(name, _)| name.as_bytes() <= text)
                .checked_sub(1)?;
            let (name, variable) = self.variables[before];
            let shared = name.bytes().zip(text).take_while(|(a, b)| a == *b).count();
            if shared == name.len() {
                return Some((variable, shared));
            }
            // A longer start of `text` would be ordered between `name` and `text`.
            text = &text[..shared];
        }
    }

    /// The variable or terminal that `rest` starts with, and its length.
    fn part(
        &mut self,
        rest: Piece,
        warnings: &mut Warnings,
    ) -> Result<(Option<Part<LabelId>>, usize), Fault> {
        let text = rest.text;
        let first = text.chars().next().unwrap_or_default();
        let variable = self.variable(text);
        let mut enclosed = |open: &str, close: char| {
            self.closers
                .before(close, rest.part(text.strip_prefix(open)?))
        };
        let is_class =
            |inside: &&str| inside.chars().nth(1) == Some('-') && inside.chars().nth(2).is_some();
        let is_name = |inside: &&str| {
            inside.len() > 1
                && inside
                    .chars()
                    .all(|c| c.is_alphanumeric() || "_- ".contains(c))
        };
        let (label, length) = if let Some(regex) = enclosed("r\"", '"') {
            (Label::Regex(regex.into()), regex.len() + 3)
        } else if let Some((variable, length)) = variable {
            return Ok((Some(Part::Variable(variable)), length));
        } else if let Some((value, length)) = quoted(text) {
            (Label::Text(value), length)
        } else if let Some(name) = enclosed("⟨", '⟩').filter(|name| !name.is_empty()) {
            (Label::Symbol(name.into()), name.len() + "⟨⟩".len())
        } else if let Some(class) = enclosed("[", ']').filter(is_class) {
            (Label::Regex(format!("[{class}]")), class.len() + 2)
        } else if "εϵλ".contains(first) {
            return Ok((None, first.len_utf8()));
        } else if let Some(length) = enclosed("<", '>')
            .filter(is_name)
            .map(|name| name.len() + 2)
            .or(first.is_uppercase().then(|| first.len_utf8()))
        {
            let name = &text[..length];
            let help = format!("give it one, or write `'{name}'` if it is a terminal");
            return Err(Fault::new(
                rest.start..rest.start + length,
                &format!("the variable `{name}` has no rule"),
                &help,
            ));
        } else if let Some(arrow) = ARROWS.iter().find(|arrow| text.starts_with(**arrow)) {
            let help =
                "put each rule on a line of its own, or quote the characters if they are terminals";
            return Err(Fault::new(
                rest.start..rest.start + arrow.len(),
                "this line has a second arrow",
                help,
            ));
        } else {
            let is_list = |inside: &&str| {
                inside.len() > 1
                    && inside
                        .bytes()
                        .all(|byte| byte.is_ascii_digit() || byte.is_ascii_lowercase())
            };
            if let Some(list) = enclosed("[", ']')
                .filter(is_list)
                .filter(|list| self.variable(list).is_none())
            {
                let help =
                    "write `r\"[…]\"` for one of its characters, or `'['` to confirm the bracket";
                warnings.add(
                    rest.start..rest.start + list.len() + 2,
                    "this is read as characters in a row, and not as a class",
                    help,
                );
            }
            (Label::Text(first.into()), first.len_utf8())
        };
        Ok((
            Some(Part::Terminal(
                self.labels.add(label, rest.start..rest.start + length)?,
            )),
            length,
        ))
    }
}

/// The value and the length of the quoted text that `text` starts with.
fn quoted(text: &str) -> Option<(String, usize)> {
    let quote = text.chars().next().filter(|c| "'\"".contains(*c))?;
    let (mut value, mut at) = (String::new(), 1);
    loop {
        let rest = &text[at..];
        let mut chars = rest.chars();
        let (c, length) = match chars.next()? {
            c if c == quote => return Some((value, at + 1)),
            '\\' => unicode_escape(rest).or_else(|| {
                let escaped = chars.next()?;
                let c = match escaped {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    other => other,
                };
                Some((c, 1 + escaped.len_utf8()))
            })?,
            c => (c, c.len_utf8()),
        };
        value.push(c);
        at += length;
    }
}
