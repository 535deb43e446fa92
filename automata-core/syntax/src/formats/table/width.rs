//! Giving each row one cell for each heading.
//!
//! The header may or may not have a corner above the states, and a row may leave cells out. With a
//! separator, counting the cells settles both. With spaces, their positions in the line do.

use super::cell::Marked;
use super::grid::{Cell, Row};
use super::heading;
use super::layout::Table;
use crate::formats::{Fault, Warnings, limits};
use std::ops::Range;

fn wrong_width(row: &Row, width: usize) -> Fault {
    let found = row.cells.len() - 1;
    let name = Marked::new(&row.cells[0].text).name;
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
    row.line.trim().fault(&message, help)
}

/// The number of `cells` up to the last that is not empty.
fn filled(mut cells: &[Cell]) -> usize {
    while let [earlier @ .., last] = cells
        && last.text.is_empty()
    {
        cells = earlier;
    }
    cells.len()
}

/// Lines up cells that have a separator between them.
pub(super) fn by_count<'a>(header: Row, mut rows: Vec<Row<'a>>) -> Result<Table<'a>, Fault> {
    let place = header.line.trim().range();
    let mut header = header.cells;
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
        let help = "if it is a title, remove it, or begin the header with `state`";
        return Err(Fault::new(place, message, help));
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
fn columns(row: &Row) -> Vec<Range<usize>> {
    let mut bytes = 0;
    let mut characters = 0;
    let mut advance_to = |offset: usize| {
        let end = offset - row.line.start;
        characters += row.line.text[bytes..end].chars().count();
        bytes = end;
        characters
    };
    let mut columns = Vec::new();
    for cell in &row.cells {
        columns.push(advance_to(cell.range.start)..advance_to(cell.range.end));
    }
    columns
}

/// How many words of `header`, which stand at `spans`, are the corner above the states.
fn corner_length(header: &Row, spans: &[Range<usize>], rows: &[Row]) -> usize {
    // The most moves in a row, and the column at which the longest name of a state ends.
    let mut widest = 0;
    let mut names_end = 0;
    for row in rows {
        widest = widest.max(row.cells.len() - 1);
        names_end = names_end.max(columns(row)[0].end);
    }
    let starts_as_corner = heading::is_corner(&header.cells[0].text);
    let surplus = header.cells.len().saturating_sub(widest);
    if !starts_as_corner && surplus == 0 {
        return 0;
    }
    let length = match spans.partition_point(|span| span.start < names_end) {
        0 => usize::from(starts_as_corner),
        over_names => over_names.min(surplus.max(1)),
    };
    // A corner of two words, such as `current state`, may reach past the names.
    let has_second_word = length == 1 && surplus > 1 && heading::is_corner(&header.cells[1].text);
    length + usize::from(has_second_word)
}

/// Lines up cells that have spaces between them. In a row that leaves one out, each of the others
/// must stand under its heading.
pub(super) fn by_position<'a>(
    header: &Row,
    mut rows: Vec<Row<'a>>,
    warnings: &mut Warnings,
) -> Result<Table<'a>, Fault> {
    let spans = columns(header);
    let corner = corner_length(header, &spans, &rows);
    let headings = &header.cells[corner..];
    let above = &spans[corner..];
    limits::CELLS.check(
        rows.len().saturating_mul(headings.len() + 1),
        header.line.start,
    )?;
    let is_aligned = header.line.text.contains("  ");
    for row in &mut rows {
        if row.cells.len() == headings.len() + 1 {
            continue;
        }
        let empty = Cell {
            text: String::new(),
            range: row.cells[0].range.clone(),
        };
        let mut cells = vec![empty; headings.len()];
        for (cell, span) in row.cells[1..].iter().zip(&columns(row)[1..]) {
            // The cell must overlap exactly one heading, which no other cell does.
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
