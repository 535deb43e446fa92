//! From the lines of a table to its cells: which separator it has, and what only decorates it.

use super::cell::{self, Marked};
use super::latex;
use crate::formats::text::{self, Excerpt, has_any, starts_in};
use crate::formats::{Fault, limits};
use dfagen_theory::id::Map;

#[derive(Clone)]
pub(super) struct Cell {
    /// The text without quotes and LaTeX.
    pub text: String,
    pub range: std::ops::Range<usize>,
}

impl Cell {
    /// A fault at this cell.
    pub fn fault(&self, message: &str, help: &str) -> Fault {
        Fault::new(self.range.clone(), message, help)
    }
}

pub(super) struct Row<'a> {
    pub line: Excerpt<'a>,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Character(char),
    Spaces,
}

/// More bytes than the marks before a state ever take.
const MAX_MARK_BYTES: usize = 32;

fn is_bar(c: char) -> bool {
    matches!(c, '|' | '│' | '║' | '┃')
}

/// The lines that are not rules or LaTeX's frame, without the `\\` that ends a row there.
pub(super) fn lines(text: &str) -> Result<Vec<Excerpt<'_>>, Fault> {
    let is_latex = text.contains('&') && text.contains("\\\\");
    let mut lines = Vec::new();
    let mut brackets = 0;
    for mut line in text::lines(text)? {
        limits::ROW_BYTES.check(line.text.len(), line.start)?;
        for byte in line.text.as_bytes() {
            brackets += usize::from(matches!(byte, b'{' | b'[' | b'('));
        }
        limits::BRACKETS.check(brackets, line.start)?;
        let mut content = line.trim().text;
        while is_latex && let Some(rest) = latex::strip_rule(content) {
            content = rest.trim();
            line = line.part(content);
        }
        if !latex::is_frame(content) && !is_rule(content) && !content.is_empty() {
            lines.push(line);
        }
    }
    Ok(lines)
}

/// Whether `line` is only a horizontal rule, drawn in ASCII or with box-drawing characters.
fn is_rule(line: &str) -> bool {
    let is_drawing = |c| "-=:+| \t".contains(c) || matches!(c, '\u{2500}'..='\u{257F}');
    line.chars().all(is_drawing) && (line.contains("--") || has_any(line, "=:─═") && line.len() > 5)
}

/// The separator of a table whose `lines` are the header and the rows, with `row` among them.
pub(super) fn separator(row: Excerpt, lines: &[Excerpt]) -> Result<Separator, Fault> {
    // A tab between cells is the surest sign. One at an end of the row is the last to be tried.
    let has_inner_tab = row.trim().text.contains('\t');
    let candidates = if has_inner_tab {
        "\t&|│║;,\t"
    } else {
        "&|│║;,\t"
    };
    for c in candidates.chars() {
        let cells = split(row, Separator::Character(c))?.cells;
        if cells.len() < 2 {
            continue;
        }
        let is_accidental = match c {
            // In a table laid out with spaces, a comma may be part of a set such as `q0,q1`.
            ',' => has_inner_space(&cells[0]) && !is_on_every_line(',', lines),
            // Tabs may only line up the real separators.
            '\t' => cells.iter().any(|cell| {
                starts_in(&cell.text, "&|") || cell.text.ends_with(|c| "&|".contains(c))
            }),
            // A table laid out with spaces may have one bar, after the states.
            _ => is_bar(c) && cells.len() == 2 && has_inner_space(&cells[1]),
        };
        if !is_accidental {
            return Ok(Separator::Character(c));
        }
    }
    Ok(Separator::Spaces)
}

/// Whether spaces would cut `cell` into several, marks aside.
fn has_inner_space(cell: &Cell) -> bool {
    let text = Marked::new(&cell.text).name;
    match split(Excerpt { text, start: 0 }, Separator::Spaces) {
        Ok(row) => row.cells.len() > 1,
        Err(_) => true,
    }
}

/// Only the last few `lines` are looked at.
fn is_on_every_line(c: char, lines: &[Excerpt]) -> bool {
    const SAMPLE: usize = 50;
    let sample = &lines[lines.len().saturating_sub(SAMPLE)..];
    sample.iter().all(|line| line.text.contains(c))
}

/// Cuts `line` into cells.
pub(super) fn split(line: Excerpt, separator: Separator) -> Result<Row, Fault> {
    let mut content = line;
    if matches!(separator, Separator::Character(c) if is_bar(c)) {
        // The outer bars of Markdown frame the row; they start no cell.
        let trimmed = line.trim().text;
        if let Some(inner) = trimmed.strip_prefix(is_bar) {
            content = line.part(inner.strip_suffix(is_bar).unwrap_or(inner));
        }
    }
    let mut cells = Vec::new();
    let mut rest = content.text;
    let brackets = if separator == Separator::Character('\t') {
        Brackets::default()
    } else {
        Brackets::new(rest)
    };
    loop {
        if separator == Separator::Spaces {
            rest = rest.trim_start_matches(text::is_blank);
            if rest.is_empty() {
                break;
            }
        }
        let length = cell_length(rest, separator, &brackets);
        let excerpt = content.part(&rest[..length]).trim();
        cells.push(Cell {
            text: cell::clean(excerpt.text),
            range: excerpt.range(),
        });
        limits::CELLS.check(cells.len(), excerpt.start)?;
        let Some(next) = rest[length..].chars().next() else {
            break;
        };
        rest = &rest[length + next.len_utf8()..];
    }
    if separator == Separator::Spaces {
        cells = rejoin(cells);
    }
    cells.shrink_to_fit();
    Ok(Row { line, cells })
}

/// The length of the first cell of `text`. Quotes and brackets hold a cell together.
fn cell_length(text: &str, separator: Separator, brackets: &Brackets) -> usize {
    let separates = |c: char| match separator {
        Separator::Character(wanted) => c == wanted || (is_bar(wanted) && is_bar(c)),
        Separator::Spaces => text::is_blank(c),
    };
    if separator == Separator::Character('\t') {
        return text.find('\t').unwrap_or(text.len());
    }
    let mut at = text.len() - text.trim_start_matches(' ').len();
    let mut is_first = true;
    while let Some(c) = text[at..].chars().next().filter(|&c| !separates(c)) {
        at += c.len_utf8();
        let rest = &text[at..];
        // A bracket that is alone in its cell is a symbol, and opens nothing.
        let holds_something = || {
            c == '{' && separator == Separator::Spaces
                || !rest
                    .trim_start_matches(|c| c == ' ' && !separates(c))
                    .starts_with(separates)
        };
        at += match c {
            '"' | '\'' | '$' | '`' if is_first => closing_quote(rest, c, &separates),
            '{' | '[' | '(' if holds_something() => brackets.distance(rest),
            '\\' if rest.starts_with(['|', '&']) => 1,
            _ => 0,
        };
        is_first = false;
    }
    at
}

/// The offset in `text` just after the `quote` that ends the cell, or 0 if none does. In CSV, a
/// doubled `"` stands for one.
fn closing_quote(text: &str, quote: char, separates: &dyn Fn(char) -> bool) -> usize {
    let mut at = 0;
    while let Some(found) = text[at..].find(quote) {
        at += found + 1;
        let after = text[at..].trim_start_matches(|c| c == ' ' && !separates(c));
        if quote == '"' && text[at..].starts_with('"') {
            at += 1;
        } else if after.is_empty() || after.starts_with(separates) {
            return at;
        } else {
            break;
        }
    }
    0
}

/// The matching brackets of a line, found in one pass. For each opening bracket that is closed, it
/// maps the length of the line after that bracket to the distance to its match.
#[derive(Default)]
struct Brackets(Map<usize, usize>);

impl Brackets {
    fn new(line: &str) -> Self {
        let mut distances = Map::new();
        // For each kind of bracket, the offsets of those that are open.
        let mut open = [const { Vec::new() }; 3];
        for (at, &byte) in line.as_bytes().iter().enumerate() {
            let kind = match byte {
                b'{' | b'}' => 0,
                b'[' | b']' => 1,
                b'(' | b')' => 2,
                _ => continue,
            };
            if matches!(byte, b'{' | b'[' | b'(') {
                open[kind].push(at);
            } else if let Some(start) = open[kind].pop() {
                distances.insert(line.len() - start - 1, at - start);
            }
        }
        Self(distances)
    }

    /// The offset in `rest` just after the match of the bracket that `rest` follows, or 0 if it has
    /// none.
    fn distance(&self, rest: &str) -> usize {
        self.0.get(&rest.len()).copied().unwrap_or(0)
    }
}

/// Joins what spaces cut apart: `→ * q0`, `q0, q1` and `q1 / 0`. A lone bar is only a line.
fn rejoin(words: Vec<Cell>) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let is_bars = |word: &Cell| word.text.chars().all(is_bar);
    let has_bar = words[..words.len().min(4)].iter().any(is_bars);
    let mut after_slash = false;
    for word in words {
        if has_bar && !word.text.is_empty() && is_bars(&word) {
            continue;
        }
        let joins = match cells.as_slice() {
            [only] if is_marks_of(only, &word) => true,
            [.., last] if word.range.start == last.range.end + 1 => {
                // A lone `,` or `/` is a symbol, and continues nothing.
                let continues =
                    last.text.len() > 1 && (word.text == "/" || last.text.ends_with(','));
                after_slash || continues
            }
            _ => false,
        };
        after_slash = joins && word.text == "/";
        match cells.last_mut() {
            Some(last) if joins => {
                last.text += &word.text;
                last.range.end = word.range.end;
            }
            _ => cells.push(word),
        }
    }
    cells
}

/// Whether `first` holds only marks, and `next` is a name or a further mark.
fn is_marks_of(first: &Cell, next: &Cell) -> bool {
    first.text.len() < MAX_MARK_BYTES
        && Marked::new(&first.text).name.is_empty()
        && next
            .text
            .starts_with(|c: char| c.is_alphanumeric() || "*→->{[(".contains(c))
}
