//! Grammars as text: `S -> aS | b`, with `→` or `::=`.
//!
//! A variable is whatever stands on a left side. On a right side the longest such name is taken,
//! and any other character is a terminal; spaces do not count.

use super::text::{self, Excerpt};
use super::textbook::unicode_escape;
use super::{Document, Fault, Label, LabelId, Labels, Warnings, limits};
use crate::formats::encoding;
use dfagen_theory::Grammar;
use dfagen_theory::grammar::{Part, Rule, VariableId};
use dfagen_theory::id::Numbering;
use dfagen_theory::order::Order;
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

/// The two sides of the first arrow in `line`, if it has one.
fn sides(line: Excerpt) -> Option<(Excerpt, Excerpt)> {
    let mut first: Option<(&str, &str)> = None;
    for &arrow in &ARROWS {
        if let Some((left, right)) = line.text.split_once(arrow)
            && first.is_none_or(|(shortest, _)| left.len() < shortest.len())
        {
            first = Some((left, right));
        }
    }
    let (left, right) = first?;
    Some((line.part(left).trim(), line.part(right).trim()))
}

fn is_variable(name: &str) -> bool {
    let is_bracketed = |open, close| name.len() > 2 && text::between(name, open, close).is_some();
    let is_word = name.starts_with(char::is_alphabetic)
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "_'′".contains(c));
    is_word || is_bracketed('<', '>') || is_bracketed('⟨', '⟩')
}

/// Whether `line` shows a file to be a grammar.
pub(super) fn is_rule(line: &Excerpt) -> bool {
    line.text
        .starts_with(|c: char| c.is_alphabetic() || c == '<' || c == '⟨')
        && !line.text.starts_with('δ')
        && sides(*line).is_some_and(|(left, _)| is_variable(left.text))
}

pub(super) fn read(text: &str, warnings: &mut Warnings) -> Result<Document, Fault> {
    // A right side can be cut into symbols only once all the variables are known.
    let mut names = Numbering::new();
    let right_sides = split_rules(text, &mut names)?;
    let mut reader = RuleReader {
        lossy: encoding::may_have_lost_characters(text),
        ..RuleReader::default()
    };
    for (variable, name) in names.values.entries() {
        reader.variables.push((name, variable));
    }
    reader.variables.order();

    let is_terminated = right_sides
        .iter()
        .all(|(_, right)| right.text.ends_with(';'));
    if is_terminated && let [(_, first), ..] = right_sides[..] {
        let end = first.range().end;
        let message = "the `;` at the end of each line is read as the end of its rule";
        let help = "leave it out, or write `';'` if it is a terminal";
        warnings.add(end - 1..end, message, help);
    }
    for &(left, right) in &right_sides {
        let length = right.text.len() - usize::from(is_terminated);
        reader.alternatives(left, right.part(&right.text[..length]), warnings)?;
    }
    let RuleReader {
        labels,
        rules,
        ranges,
        ..
    } = reader;
    let grammar = Grammar {
        names: names.values,
        start: VariableId(0),
        rules,
    };
    Ok(Document::Grammar(grammar, labels, ranges))
}

/// The variable and the right side of each line. The variables are numbered in `names`.
fn split_rules<'a>(
    text: &'a str,
    names: &mut Numbering<VariableId, String>,
) -> Result<Vec<(VariableId, Excerpt<'a>)>, Fault> {
    let mut rules: Vec<(VariableId, Excerpt)> = Vec::new();
    let mut has_long_name = false;
    for line in &text::lines(text)? {
        let line = line.trim();
        if line.is_comment() {
            continue;
        }
        if let Some(rest) = line.text.strip_prefix('|')
            && let [.., (left, _)] = rules[..]
        {
            rules.push((left, line.part(rest)));
        } else if let Some((left, right)) = sides(line) {
            limits::NAME_BYTES.check(left.text.len(), left.start)?;
            let follows_letters = !rules.is_empty() && !has_long_name;
            if !is_variable(left.text) || (follows_letters && has_context(left.text)) {
                let help = "a rule rewrites one variable; \
                    unrestricted and context-sensitive grammars are not read";
                return Err(left.fault("this left side is not one variable", help));
            }
            has_long_name |= left.text.chars().count() > 1;
            rules.push((names.id(left.text.into()), right));
        } else if let Some(at) = line.text.find(" ? ") {
            let mark = line.start + at + 1;
            return Err(Fault::lost(mark..mark + 1, "an arrow", "`->`"));
        } else if !rules.is_empty() || line.text.contains('|') {
            // Only a title may stand above the rules.
            return Err(line.fault("this line is not a rule", "a rule is written `S -> aS | b`"));
        }
    }
    Ok(rules)
}

/// Whether a left side such as `aB` or `CB`, among names of one letter, is a variable with
/// something beside it.
fn has_context(left: &str) -> bool {
    left.chars().count() <= 3
        && left.chars().all(char::is_alphabetic)
        && left.chars().skip(1).any(char::is_uppercase)
}

/// The last search for each kind of closing bracket. Without these, a line of brackets that open
/// and never close would be searched to its end from each of them.
#[derive(Default)]
struct Closers(Vec<CloserSearch>);

struct CloserSearch {
    close: char,
    /// The offset in the file at which the search stopped.
    stop: usize,
    is_found: bool,
}

impl Closers {
    /// What stands between `open` at the start of `rest` and the first `close`.
    fn enclosed<'a>(&mut self, open: &str, close: char, rest: Excerpt<'a>) -> Option<&'a str> {
        let inside = rest.part(rest.text.strip_prefix(open)?);
        self.0.retain(|search| search.stop > inside.start);
        if self.0.iter().all(|search| search.close != close) {
            let found = inside.text.find(close);
            let stop = inside.start + found.unwrap_or(inside.text.len());
            self.0.push(CloserSearch {
                close,
                stop,
                is_found: found.is_some(),
            });
        }
        let search = self.0.iter().find(|search| search.close == close)?;
        search
            .is_found
            .then(|| &inside.text[..search.stop - inside.start])
    }
}

/// Cuts right sides into symbols.
#[derive(Default)]
struct RuleReader<'a> {
    /// In the order of their names.
    variables: Vec<(&'a str, VariableId)>,
    closers: Closers,
    /// How many right sides and symbols there have been.
    parts: usize,
    /// Whether a `?` may be what an encoding left of an `ε`.
    lossy: bool,
    labels: Labels,
    rules: Vec<Rule<LabelId>>,
    /// Where each rule stands.
    ranges: Vec<Range<usize>>,
}

impl RuleReader<'_> {
    /// Adds a rule of `left` for each of the choices in `rest`.
    fn alternatives(
        &mut self,
        left: VariableId,
        mut rest: Excerpt,
        warnings: &mut Warnings,
    ) -> Result<(), Fault> {
        loop {
            rest = rest.trim();
            let start = rest.start;
            let whole = rest
                .part(rest.text.split('|').next().unwrap_or_default())
                .trim();
            // A variable with the name of a keyword takes precedence.
            let variable = self.variable(whole.text);
            let is_variable = variable.is_some_and(|(_, length)| length == whole.text.len());
            let is_empty_word = EMPTY_WORDS
                .iter()
                .any(|word| word.eq_ignore_ascii_case(whole.text));
            let is_keyword = (is_empty_word || whole.text == "∅") && !is_variable;
            if whole.text == "?" && self.lossy {
                return Err(Fault::lost(
                    whole.range(),
                    "an `ε`",
                    "`eps`; the character itself is `'?'`",
                ));
            }
            if whole.text.is_empty() {
                let help = "write `ε` or `eps` if that is meant; to go on in the next line, \
                    start that line with `|`";
                let message = "this empty right side is read as the empty word";
                warnings.add(whole.range(), message, help);
            }
            let mut right = Vec::new();
            if is_keyword {
                rest = rest.part(&rest.text[whole.text.len()..]).trim();
            }
            while !rest.text.is_empty() && !rest.text.starts_with('|') {
                let (part, length) = self.part(rest, warnings)?;
                if let Some(part) = part {
                    right.push(part);
                }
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

    fn count(&mut self, at: Excerpt) -> Result<(), Fault> {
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
            let mut shared = 0;
            while shared < name.len()
                && shared < text.len()
                && name.as_bytes()[shared] == text[shared]
            {
                shared += 1;
            }
            if shared == name.len() {
                return Some((variable, shared));
            }
            // No name is a longer prefix of `text` than this, or it would be ordered between the
            // two.
            text = &text[..shared];
        }
    }

    /// The variable or terminal that `rest` starts with, and its length. An `ε` is neither.
    fn part(
        &mut self,
        rest: Excerpt,
        warnings: &mut Warnings,
    ) -> Result<(Option<Part<LabelId>>, usize), Fault> {
        let first = rest.text.chars().next().unwrap_or_default();
        let (label, length) = if let Some(regex) = self.closers.enclosed("r\"", '"', rest) {
            (Label::Regex(regex.into()), regex.len() + "r\"\"".len())
        } else if let Some((variable, length)) = self.variable(rest.text) {
            return Ok((Some(Part::Variable(variable)), length));
        } else if let Some(found) = self.delimited_terminal(rest) {
            found
        } else if "εϵλ".contains(first) {
            return Ok((None, first.len_utf8()));
        } else {
            self.check_plain_character(first, rest, warnings)?;
            (Label::Text(first.into()), first.len_utf8())
        };
        let terminal = self.labels.add(label, rest.start..rest.start + length)?;
        Ok((Some(Part::Terminal(terminal)), length))
    }

    /// The terminal that `rest` starts with and its length, if it is like `'ab'`, `⟨10⟩` or
    /// `[a-z]`.
    fn delimited_terminal(&mut self, rest: Excerpt) -> Option<(Label, usize)> {
        if let Some((value, length)) = quoted(rest.text) {
            return Some((Label::Text(value), length));
        }
        if let Some(name) = self.closers.enclosed("⟨", '⟩', rest)
            && !name.is_empty()
        {
            return Some((Label::Symbol(name.into()), name.len() + "⟨⟩".len()));
        }
        let class = self.closers.enclosed("[", ']', rest)?;
        let starts_with_range = class.chars().nth(1) == Some('-') && class.chars().nth(2).is_some();
        starts_with_range.then(|| (Label::Regex(format!("[{class}]")), class.len() + "[]".len()))
    }

    /// Objects to reading `first`, which starts `rest`, as a terminal if it looks like something
    /// else.
    fn check_plain_character(
        &mut self,
        first: char,
        rest: Excerpt,
        warnings: &mut Warnings,
    ) -> Result<(), Fault> {
        let start = |length: usize| rest.part(&rest.text[..length]);
        let is_name = |inside: &str| {
            inside.len() > 1
                && inside
                    .chars()
                    .all(|c| c.is_alphanumeric() || "_- ".contains(c))
        };
        let undefined = match self.closers.enclosed("<", '>', rest) {
            Some(inside) if is_name(inside) => Some(start(inside.len() + "<>".len())),
            _ if first.is_uppercase() => Some(start(first.len_utf8())),
            _ => None,
        };
        if let Some(variable) = undefined {
            let name = variable.text;
            let help = format!("give it one, or write `'{name}'` if it is a terminal");
            return Err(variable.fault(&format!("the variable `{name}` has no rule"), &help));
        }
        if let Some(after) = text::strip_any_prefix(rest.text, &ARROWS) {
            let arrow = start(rest.text.len() - after.len());
            let help =
                "put each rule on a line of its own, or quote the characters if they are terminals";
            return Err(arrow.fault("this line has a second arrow", help));
        }
        if let Some(list) = self.closers.enclosed("[", ']', rest)
            && list.len() > 1
            && list
                .chars()
                .all(|c| c.is_ascii_digit() || c.is_ascii_lowercase())
            && self.variable(list).is_none()
        {
            let message = "this is read as characters in a row, and not as a class";
            let help =
                "write `r\"[…]\"` for one of its characters, or `'['` to confirm the bracket";
            warnings.add(start(list.len() + "[]".len()).range(), message, help);
        }
        Ok(())
    }
}

/// The value and the length of the quoted text that `text` starts with.
fn quoted(text: &str) -> Option<(String, usize)> {
    let quote = text.chars().next().filter(|c| "'\"".contains(*c))?;
    let mut value = String::new();
    let mut at = 1;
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
