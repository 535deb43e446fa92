//! From the lines of a table to its cells: which separator it has, and what only decorates it.

use super::cell::{self, Marked};
use crate::formats::text::{self, Piece};
use crate::formats::{Fault, limits};
use std::collections::HashMap;

#[derive(Clone)]
pub(super) struct Cell {
    /// Without quotes and LaTeX.
    pub text: String,
    pub range: std::ops::Range<usize>,
}

pub(super) struct Row<'a> {
    pub line: Piece<'a>,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Character(char),
    Spaces,
}

/// In bytes, with room to spare.
const LONGEST_MARKS: usize = 32;
const BARS: [char; 4] = ['|', '│', '║', '┃'];

/// The lines that are not rules or LaTeX's frame, without the `\\` that ends a row there.
pub(super) fn lines(text: &str) -> Result<Vec<Piece<'_>>, Fault> {
    const RULES: [&str; 4] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule"];
    let is_latex = text.contains('&') && text.contains("\\\\");
    let (mut lines, mut brackets) = (Vec::new(), 0);
    for mut line in text::lines(text)? {
        limits::ROW_BYTES.check(line.text.len(), line.start)?;
        brackets += line
            .text
            .bytes()
            .filter(|byte| matches!(byte, b'{' | b'[' | b'('))
            .count();
        limits::BRACKETS.check(brackets, line.start)?;
        let mut content = line.trim().text;
        while is_latex
            && let Some(rest) = RULES
                .iter()
                .chain(&["\\\\"])
                .find_map(|rule| content.strip_suffix(rule).or(content.strip_prefix(rule)))
        {
            content = rest.trim();
            line = line.part(content);
        }
        let is_frame = [
            "\\begin",
            "\\end",
            "\\centering",
            "\\caption",
            "\\label",
            "\\[",
            "\\]",
        ]
        .iter()
        .any(|start| content.starts_with(start))
            || content == "$$";
        let is_drawn = |c| "-=:+| \t".contains(c) || ('\u{2500}'..='\u{257F}').contains(&c);
        let is_rule = content.chars().all(is_drawn)
            && (content.contains("--")
                || content.contains(['=', ':', '─', '═']) && content.len() > 5);
        if !is_frame && !is_rule && !content.is_empty() {
            lines.push(line);
        }
    }
    Ok(lines)
}

/// The separator of a table whose `lines` are the header and the rows, with `row` among them.
pub(super) fn separator(row: Piece, lines: &[Piece]) -> Result<Separator, Fault> {
    let has_inner_space = |cell: &Cell| {
        let name = Marked::new(&cell.text).name;
        !split(
            Piece {
                text: name,
                start: 0,
            },
            Separator::Spaces,
        )
        .is_ok_and(|row| row.cells.len() <= 1)
    };
    let tabs = if row.trim().text.contains('\t') {
        2
    } else {
        usize::MAX
    };
    for (c, least) in [
        ('\t', tabs),
        ('&', 2),
        ('|', 2),
        ('│', 2),
        ('║', 2),
        (';', 2),
        (',', 2),
        ('\t', 2),
    ] {
        let cells = split(row, Separator::Character(c))?.cells;
        let everywhere = || {
            lines
                .iter()
                .rev()
                .take(50)
                .all(|line| line.text.contains(c))
        };
        // Space may still part the cells: with `q0,q1` for a set, or with one bar after the states.
        let is_spaced = match c {
            ',' => has_inner_space(&cells[0]) && !everywhere(),
            '\t' => false,
            _ => BARS.contains(&c) && cells.len() == 2 && has_inner_space(&cells[1]),
        };
        let is_framed =
            |cell: &Cell| cell.text.starts_with(['&', '|']) || cell.text.ends_with(['&', '|']);
        let decorates = c == '\t' && cells.iter().any(is_framed);
        if cells.len() >= least && !is_spaced && !decorates {
            return Ok(Separator::Character(c));
        }
    }
    Ok(Separator::Spaces)
}

pub(super) fn split(line: Piece, separator: Separator) -> Result<Row, Fault> {
    let mut content = line;
    if matches!(separator, Separator::Character(c) if BARS.contains(&c)) {
        // The outer bars of Markdown frame the row; they start no cell.
        let trimmed = line.trim().text;
        if let Some(inner) = trimmed.strip_prefix(BARS) {
            content = line.part(inner.strip_suffix(BARS).unwrap_or(inner));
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
        let piece = content.part(&rest[..length]).trim();
        cells.push(Cell {
            text: cell::clean(piece.text),
            range: piece.range(),
        });
        limits::CELLS.check(cells.len(), piece.start)?;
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
        Separator::Character(wanted) => {
            c == wanted || (BARS.contains(&wanted) && BARS.contains(&c))
        }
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

/// How far off the quote is that ends the cell, or 0.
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

/// For each bracket of a line that is closed, by the length of the line after it, how far off its
/// match is.
#[derive(Default)]
struct Brackets(HashMap<usize, usize>);

impl Brackets {
    fn new(line: &str) -> Self {
        let (mut open, mut distances) = ([const { Vec::new() }; 3], HashMap::new());
        for (at, byte) in line.bytes().enumerate() {
            match b"{[(}])".iter().position(|&bracket| bracket == byte) {
                Some(kind @ 0..3) => open[kind].push(at),
                Some(kind) => distances.extend(
                    open[kind - 3]
                        .pop()
                        .map(|start| (line.len() - start - 1, at - start)),
                ),
                None => {}
            }
        }
        Self(distances)
    }

    /// How far into `rest` the match is of the bracket before it, or 0.
    fn distance(&self, rest: &str) -> usize {
        self.0.get(&rest.len()).copied().unwrap_or(0)
    }
}

/// Joins what spaces cut apart: `→ * q0`, `q0, q1` and `q1 / 0`. A lone bar is only a line.
fn rejoin(words: Vec<Cell>) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let has_bar = words
        .iter()
        .take(4)
        .any(|word| word.text.chars().all(|c| BARS.contains(&c)));
    let mut after_slash = false;
    for word in words {
        if has_bar && !word.text.is_empty() && word.text.chars().all(|c| BARS.contains(&c)) {
            continue;
        }
        let is_alone = cells.len() == 1;
        let joins = cells.last().is_some_and(|last| {
            let is_near = word.range.start == last.range.end + 1;
            let is_mark = is_alone
                && last.text.len() < LONGEST_MARKS
                && Marked::new(&last.text).name.is_empty()
                && word
                    .text
                    .starts_with(|c: char| c.is_alphanumeric() || "*→->{[(".contains(c));
            is_mark
                || (is_near
                    && (after_slash
                        || (word.text == "/" && last.text.len() > 1)
                        || (last.text.len() > 1 && last.text.ends_with(','))))
        });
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
