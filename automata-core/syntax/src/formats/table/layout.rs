//! Finding the header and the rows among the lines of a file, and making the rows as wide as the
//! header.
//!
//! The row of a start state is the one sure landmark: it gives the separator, and the header is the
//! first line above it that is not a state's row. Whatever stands above the header is a title.

use super::cell::{self, Marked};
use super::grid::{self, Cell, Row, Separator};
use super::heading;
use crate::formats::text::Piece;
use crate::formats::{Fault, Warnings, limits};
use dfagen_theory::collect::CollectVec;
use std::collections::HashSet;
use std::ops::Range;

/// So many parts of a name suffice to tell a row from a header.
const MOST_WORDS: usize = 64;

/// The first cell of each row is its state. The header has no such cell.
pub(super) struct Table<'a> {
    pub header: Vec<Cell>,
    pub rows: Vec<Row<'a>>,
}

/// What a line starts with, once bars, quotes and LaTeX are off.
fn opening(line: Piece) -> String {
    let text = line
        .text
        .trim_start_matches(|c: char| c.is_whitespace() || "|│║\"`".contains(c));
    let text: String = text.chars().take(40).collect();
    cell::clean(&text.replace(['\t', ',', ';', '&', '|', '"'], " "))
}

pub(super) fn find<'a>(text: &'a str, warnings: &mut Warnings) -> Result<Table<'a>, Fault> {
    let lines = grid::lines(text)?;
    let is_start = |line: &Piece| Marked::new(opening(*line).trim_end_matches('*')).start;
    let Some(start) = lines
        .iter()
        .skip(1)
        .position(is_start)
        .map(|index| index + 1)
    else {
        return Err(no_start(&lines, lines.first().is_some_and(is_start)));
    };
    let separator = grid::separator(lines[start], &lines[start - 1..])?;
    let mut rows = Vec::new();
    let (mut first, mut cells) = (0, 0);
    for (index, &line) in lines.iter().enumerate() {
        let row = grid::split(line, separator)?;
        cells += row.cells.len();
        limits::CELLS.check(cells, line.start)?;
        let is_note = line.is_comment()
            && (index > start
                || line.text.starts_with("//")
                || line.text.starts_with("# ") && separator != Separator::Spaces);
        if !is_note && row.cells.iter().any(|cell| !cell.text.is_empty()) {
            first = if index == start { rows.len() } else { first };
            rows.push(row);
        }
    }
    if first == 0 {
        return Err(no_start(&lines[start..], true));
    }
    if separator != Separator::Spaces {
        join_marks(&mut rows, first);
    }
    first = first_row(&rows, first);
    // A row with a slip in it may look like a header. It is none if a plain one stands above it.
    let is_plain_header = |row: &Row| {
        let corner = &row.cells[0].text;
        let is_full = row.cells.len() == rows[first].cells.len()
            && row.cells[1..].iter().all(|cell| !cell.text.is_empty());
        is_full && heading::is_corner(corner) && (separator != Separator::Spaces || corner == "δ")
    };
    if !heading::is_corner(&rows[first - 1].cells[0].text) {
        first = rows[..first]
            .iter()
            .rposition(is_plain_header)
            .map_or(first, |header| header + 1);
    }
    rows.drain(..first - 1);
    let header = rows.remove(0);
    if separator == Separator::Spaces {
        by_position(&header, rows, warnings)
    } else {
        by_count(header, rows)
    }
}

fn no_start(lines: &[Piece], is_first: bool) -> Fault {
    let lost = lines
        .iter()
        .rev()
        .find(|line| Marked::new(&opening(**line)).name.starts_with('?'));
    match (lost, lines) {
        (Some(line), [first, ..]) if line.start > first.start => {
            let at = line.start + line.text.find('?').unwrap_or(0);
            Fault::lost(at..at + 1, "the arrow of a start state", "`->`")
        }
        (_, [first, ..]) if is_first => Fault::new(
            first.range(),
            "the table has no header",
            "the line above the states names the symbols",
        ),
        (_, [_, row, ..]) => Fault::new(
            row.trim().range(),
            "the table has no start state",
            "a row begins with its state: put `->` before the one that starts. (A list of words is `words(\"…\")`.)",
        ),
        _ => Fault::new(
            lines.first().map_or(0..0, |line| line.range()),
            "the table has no rows",
            "add a row for each state",
        ),
    }
}

/// Moves marks that have columns of their own into the cells of the states.
fn join_marks(rows: &mut [Row], start: usize) {
    let cells = &rows[start].cells;
    let is_marks = |cell: &&Cell| Marked::new(&cell.text).name.is_empty();
    let count = cells[..cells.len().saturating_sub(2)]
        .iter()
        .take_while(is_marks)
        .count();
    for row in rows.iter_mut().filter(|_| count > 0) {
        let marks: String = row
            .cells
            .drain(..count.min(row.cells.len() - 1))
            .map(|cell| cell.text)
            .collect();
        row.cells[0].text.insert_str(0, &marks);
    }
}

/// The names that a cell may be made of.
fn words(cell: &Cell) -> impl Iterator<Item = String> {
    Marked::new(&cell.text)
        .name
        .split(['{', '}', ',', '/', ' '])
        .filter(|word| !word.is_empty())
        .map(cell::key)
}

/// The index of the first state's row, given that of a later one.
fn first_row(rows: &[Row], mut first: usize) -> usize {
    if first == 1 {
        return first;
    }
    let name = |row: &Row| Marked::new(&row.cells[0].text).name.to_string();
    let known: HashSet<_> = rows
        .iter()
        .flat_map(|row| words(&row.cells[0]).take(MOST_WORDS))
        .collect();
    let mut targets = HashSet::new();
    for word in rows[first..]
        .iter()
        .flat_map(|row| &row.cells[1..])
        .flat_map(words)
    {
        targets.extend(known.get(&word));
    }
    let mut below: HashSet<_> = rows[first..].iter().map(name).collect();
    while first > 1 {
        let row = &rows[first - 1];
        let mut own = words(&row.cells[0]).peekable();
        let is_target = own.peek().is_some() && own.all(|word| targets.contains(&word));
        let names_states = |cell: &Cell| words(cell).any(|word| known.contains(&word));
        let has_moves = row.cells[1..].iter().any(names_states)
            || row.cells[1..]
                .iter()
                .all(|cell| cell::means_no_move(&cell.text));
        let is_row = is_target
            || Marked::new(&row.cells[0].text).accepting
            || (has_moves && !heading::is_corner(&row.cells[0].text));
        if !is_row || name(row).is_empty() || !below.insert(name(row)) {
            break;
        }
        first -= 1;
    }
    first
}

fn wrong_width(row: &Row, width: usize) -> Fault {
    let (found, name) = (row.cells.len() - 1, Marked::new(&row.cells[0].text).name);
    let (length, help) = if found < width {
        (
            "short",
            "give it a cell for each symbol, with `-` for no move",
        )
    } else {
        (
            "long",
            "put a set in braces, as in `{q0, q1}`, and give each column a heading",
        )
    };
    let message = format!("the row of `{name}` is too {length}: it has {found} of {width} cells");
    Fault::new(row.line.trim().range(), &message, help)
}

fn by_count<'a>(header: Row, mut rows: Vec<Row<'a>>) -> Result<Table<'a>, Fault> {
    let filled = |cells: &[Cell]| {
        cells
            .iter()
            .rposition(|cell| !cell.text.is_empty())
            .map_or(0, |last| last + 1)
    };
    let (place, mut header) = (header.line.trim().range(), header.cells);
    header.truncate(filled(&header));
    let lacks_corner = !heading::is_corner(&header[0].text)
        && rows.iter().all(|row| row.cells.len() > header.len())
        && rows
            .iter()
            .any(|row| filled(&row.cells) == header.len() + 1);
    if !lacks_corner {
        header.remove(0);
    }
    if header.is_empty() && rows.iter().any(|row| filled(&row.cells) > 1) {
        let message = "this line names no symbols, and the next looks like the row of a state";
        return Err(Fault::new(
            place,
            message,
            "if it is a title, remove it, or begin the header with `state`",
        ));
    }
    for row in &mut rows {
        row.cells.truncate(filled(&row.cells).max(header.len() + 1));
        if row.cells.len() != header.len() + 1 {
            return Err(wrong_width(row, header.len()));
        }
    }
    Ok(Table { header, rows })
}

/// Where each cell of `row` stands in its line, in characters.
fn columns(row: &Row) -> impl Iterator<Item = Range<usize>> {
    let (mut done, mut count) = (0, 0);
    let mut column = move |offset: usize| {
        let end = offset - row.line.start;
        count += row.line.text[std::mem::replace(&mut done, end)..end]
            .chars()
            .count();
        count
    };
    row.cells
        .iter()
        .map(move |cell| column(cell.range.start)..column(cell.range.end))
}

/// For cells parted by spaces. Where one is left empty, the others must stand under their headings.
fn by_position<'a>(
    header: &Row,
    mut rows: Vec<Row<'a>>,
    warnings: &mut Warnings,
) -> Result<Table<'a>, Fault> {
    let header_columns = columns(header).collect_vec();
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(1) - 1;
    let names_end = rows
        .iter()
        .filter_map(|row| Some(columns(row).next()?.end))
        .max()
        .unwrap_or(0);
    let has_corner = heading::is_corner(&header.cells[0].text) || header.cells.len() > widest;
    let over_names = header_columns
        .iter()
        .take_while(|span| span.start < names_end)
        .count();
    let corner = match over_names {
        _ if !has_corner => 0,
        0 | 1 => usize::from(over_names == 1 || heading::is_corner(&header.cells[0].text)),
        _ => over_names.min(header.cells.len().saturating_sub(widest).max(1)),
    };
    // A corner of two words may reach past the names.
    let is_second_word = header.cells.get(corner).is_some_and(|cell| {
        corner == 1 && header.cells.len() > widest + 1 && heading::is_corner(&cell.text)
    });
    let corner = corner + usize::from(is_second_word);
    let (headings, above) = (&header.cells[corner..], &header_columns[corner..]);
    limits::CELLS.check(
        rows.len().saturating_mul(headings.len() + 1),
        header.line.start,
    )?;
    let is_aligned = header.line.text.contains("  ");
    for row in rows
        .iter_mut()
        .filter(|row| row.cells.len() != headings.len() + 1)
    {
        let empty = Cell {
            text: String::new(),
            range: row.cells[0].range.clone(),
        };
        let mut cells = vec![empty; headings.len()];
        for (cell, span) in row.cells.iter().zip(columns(row)).skip(1) {
            let first = above.partition_point(|heading| heading.end <= span.start);
            match above[first..].partition_point(|heading| heading.start < span.end) {
                1 if cells[first].text.is_empty() => cells[first] = cell.clone(),
                _ => return Err(wrong_width(row, headings.len())),
            }
        }
        if !is_aligned {
            return Err(wrong_width(row, headings.len()));
        }
        if cells.last().is_some_and(|cell| cell.text.is_empty()) {
            let message = format!(
                "{}; the rest are taken as no move",
                wrong_width(row, headings.len()).message
            );
            warnings.add(row.line.trim().range(), &message, "write `-` for no move");
        }
        row.cells.truncate(1);
        row.cells.append(&mut cells);
    }
    Ok(Table {
        header: headings.to_vec(),
        rows,
    })
}
