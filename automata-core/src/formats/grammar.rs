//! Grammars as text: `S -> aS | b`, with `→` or `::=`.
//!
//! A variable is whatever stands on a left side. On a right side the longest such name is taken,
//! and any other character is a terminal; spaces do not count.

use super::text::{self, Piece};
use super::textbook::unicode_escape;
use super::{Document, Fault, Label, LabelId, Labels};
use crate::automata::Grammar;
use crate::automata::grammar::{Part, Rule, VariableId};
use crate::automata::id::{IdVec, Numbering};
use crate::automata::order::Order;
use std::collections::HashMap;

const ARROWS: [&str; 8] = ["-->", "->", "→", "⟶", "::=", "=>", "\\rightarrow", "\\to"];
const EMPTY_WORDS: [&str; 9] = ["", "ε", "ϵ", "λ", "Λ", "eps", "epsilon", "\\epsilon", "\\varepsilon"];

/// The two sides of a line with an arrow.
fn sides(line: Piece) -> Option<(Piece, Piece)> {
    let (at, arrow) = ARROWS.iter().filter_map(|arrow| Some((line.text.find(arrow)?, arrow))).min()?;
    Some((line.part(&line.text[..at]).trim(), line.part(&line.text[at + arrow.len()..]).trim()))
}

fn is_variable(name: &str) -> bool {
    let bracketed = |open, close| name.len() > 2 && name.starts_with(open) && name.ends_with(close);
    bracketed('<', '>')
        || bracketed('⟨', '⟩')
        || (name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c)))
}

pub(super) fn is_rule(line: &Piece) -> bool {
    line.text.starts_with(|c: char| c.is_alphabetic() || c == '<' || c == '⟨')
        && !line.text.starts_with('δ')
        && sides(*line).is_some_and(|(left, _)| is_variable(left.text))
}

pub(super) fn read(text: &str, warnings: &mut Vec<Fault>) -> Result<Document, Fault> {
    let lines: Vec<_> = text::lines(text).into_iter().map(Piece::trim).filter(|line| !line.is_comment()).collect();
    let mut names: Numbering<VariableId, String> = Numbering::new();
    let mut right_sides: Vec<(VariableId, Piece)> = Vec::new();
    for line in lines {
        if let (Some(rest), Some(&(left, _))) = (line.text.strip_prefix('|'), right_sides.last()) {
            right_sides.push((left, line.part(rest)));
        } else if let Some((left, right)) = sides(line) {
            let is_capital = left.text.starts_with(char::is_uppercase) && left.text.chars().count() == 1;
            if !is_variable(left.text) || (!is_capital && has_context(left.text, &names.values)) {
                let help = "a rule rewrites one variable; unrestricted and context-sensitive grammars are not read";
                return Err(Fault::new(left.range(), "this left side is not one variable", help));
            }
            right_sides.push((names.id(left.text.into()), right));
        } else if let Some(at) = line.text.find(" ? ") {
            return Err(Fault::lost(line.start + at + 1..line.start + at + 2, "an arrow", "`->`"));
        } else if !right_sides.is_empty() || line.text.contains('|') {
            // Only a title may stand above the rules.
            return Err(Fault::new(line.range(), "this line is not a rule", "a rule is written `S -> aS | b`"));
        }
    }

    let mut lengths: Vec<_> = names.values.iter().map(String::len).collect();
    lengths.order();
    lengths.dedup();
    let variables = names.values.entries().map(|(variable, name)| (name.as_str(), variable)).collect();
    let lossy = text::may_have_lost_characters(text);
    let mut reader = Reader { variables, lengths, lossy, labels: IdVec::new(), rules: Vec::new(), ranges: Vec::new() };
    let is_terminated = right_sides.iter().all(|(_, right)| right.text.ends_with(';'));
    if let Some((_, first)) = right_sides.first().filter(|_| is_terminated) {
        let help = "leave it out, or write `';'` if it is a terminal";
        warnings.push(Fault::new(
            first.range().end - 1..first.range().end,
            "the `;` at the end of each line is read as the end of its rule",
            help,
        ));
    }
    for (left, right) in right_sides {
        reader.alternatives(
            left,
            right.part(&right.text[..right.text.len() - usize::from(is_terminated)]),
            warnings,
        )?;
    }
    let Reader { labels, rules, ranges, .. } = reader;
    Ok(Document::Grammar(Grammar { names: names.values, start: VariableId(0), rules }, labels, ranges))
}

/// Whether a left side such as `aB` or `CB` is a variable with something beside it, and not a long name.
fn has_context(left: &str, known: &[String]) -> bool {
    let is_short = left.chars().count() <= 3 && left.chars().all(char::is_alphabetic);
    is_short
        && left.chars().skip(1).any(char::is_uppercase)
        && known.iter().all(|name| name.chars().count() == 1)
        && !known.is_empty()
}

struct Reader<'a> {
    variables: HashMap<&'a str, VariableId>,
    /// The lengths of their names, in order.
    lengths: Vec<usize>,
    lossy: bool,
    labels: Labels,
    rules: Vec<Rule<LabelId>>,
    ranges: Vec<std::ops::Range<usize>>,
}

impl Reader<'_> {
    fn alternatives(&mut self, left: VariableId, mut rest: Piece, warnings: &mut Vec<Fault>) -> Result<(), Fault> {
        loop {
            rest = rest.trim();
            let start = rest.start;
            let whole = rest.part(rest.text.split('|').next().unwrap_or_default()).trim();
            let is_keyword = !self.variables.contains_key(whole.text)
                && (whole.text == "∅" || EMPTY_WORDS.contains(&whole.text.to_ascii_lowercase().as_str()));
            if whole.text == "?" && self.lossy {
                return Err(Fault::lost(whole.range(), "an `ε`", "`eps`; the character itself is `'?'`"));
            }
            if whole.text.is_empty() {
                let help = "write `ε` or `eps` if that is meant; to go on in the next line, start that line with `|`";
                warnings.push(Fault::new(whole.range(), "this empty right side is read as the empty word", help));
            }
            let mut right = Vec::new();
            rest = if is_keyword { rest.part(&rest.text[whole.text.len()..]).trim() } else { rest };
            while !rest.text.is_empty() && !rest.text.starts_with('|') {
                let (part, length) = self.part(rest)?;
                right.extend(part);
                rest = rest.part(&rest.text[length..]).trim();
            }
            if whole.text != "∅" {
                self.rules.push(Rule { left, right });
                self.ranges.push(start..rest.start.max(start));
            }
            let Some(after) = rest.text.strip_prefix('|') else { return Ok(()) };
            rest = rest.part(after);
        }
    }

    /// The variable or terminal that `rest` starts with, and its length.
    fn part(&mut self, rest: Piece) -> Result<(Option<Part<LabelId>>, usize), Fault> {
        let text = rest.text;
        let first = text.chars().next().unwrap_or_default();
        let enclosed = |open: &str, close: char| Some(text.strip_prefix(open)?.split_once(close)?.0);
        let variable =
            self.lengths.iter().rev().find_map(|&length| Some((*self.variables.get(text.get(..length)?)?, length)));
        let is_class = |inside: &&str| inside.chars().nth(1) == Some('-') && inside.chars().count() > 2;
        let is_name =
            |inside: &&str| inside.len() > 1 && inside.chars().all(|c| c.is_alphanumeric() || "_- ".contains(c));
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
            let help = "put each rule on a line of its own, or quote the characters if they are terminals";
            return Err(Fault::new(rest.start..rest.start + arrow.len(), "this line has a second arrow", help));
        } else {
            (Label::Text(first.into()), first.len_utf8())
        };
        Ok((Some(Part::Terminal(self.labels.push((label, rest.start..rest.start + length)))), length))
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
