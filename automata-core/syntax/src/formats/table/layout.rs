//! Finding the header and the rows among the lines of a file.
//!
//! The row of a start state is the one sure landmark: it gives the separator, and the header is the
//! first line above it that is not a state's row. Whatever stands above the header is a title.

use super::cell::{self, Marked};
use super::grid::{self, Cell, Row, Separator};
use super::{heading, width};
use crate::formats::text::Excerpt;
use crate::formats::{Fault, Warnings, limits};
use dfagen_theory::id::Set;

/// This many parts of a name are enough to tell a row from a header.
const MAX_WORDS: usize = 64;

/// The first cell of each row is its state. The header has no such cell.
pub(super) struct Table<'a> {
    pub header: Vec<Cell>,
    pub rows: Vec<Row<'a>>,
}

/// What a line starts with, once bars, quotes and LaTeX are taken off.
fn opening(line: Excerpt) -> String {
    const LENGTH: usize = 40;
    let text = line
        .text
        .trim_start_matches(|c: char| c.is_whitespace() || "|│║\"`".contains(c));
    let mut start = String::new();
    for c in text.chars().take(LENGTH) {
        start.push(if "\t,;&|\"".contains(c) { ' ' } else { c });
    }
    cell::clean(&start)
}

pub(super) fn find<'a>(text: &'a str, warnings: &mut Warnings) -> Result<Table<'a>, Fault> {
    let lines = grid::lines(text)?;
    let is_start = |line: &Excerpt| Marked::new(opening(*line).trim_end_matches('*')).start;
    // The first line cannot be a row, since the header is above them all.
    let Some(start) = (1..lines.len()).find(|&index| is_start(&lines[index])) else {
        return Err(no_start(&lines, lines.first().is_some_and(is_start)));
    };
    let separator = grid::separator(lines[start], &lines[start - 1..])?;
    let mut rows = Vec::new();
    // The index in `rows` of the topmost that is known to be the row of a state.
    let mut first = 0;
    let mut cells = 0;
    for (index, &line) in lines.iter().enumerate() {
        let row = grid::split(line, separator)?;
        cells += row.cells.len();
        limits::CELLS.check(cells, line.start)?;
        // Above the start state, a line that begins with `#` or `%` may be the header.
        let is_note = line.is_comment()
            && (index > start
                || line.text.starts_with("//")
                || line.text.starts_with("# ") && separator != Separator::Spaces);
        if !is_note && row.cells.iter().any(|cell| !cell.text.is_empty()) {
            if index == start {
                first = rows.len();
            }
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
    // A row with a mistake in it may look like a header. It is not one if a clear header stands
    // above it.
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
        width::by_position(&header, rows, warnings)
    } else {
        width::by_count(header, rows)
    }
}

/// The fault for a table in which no row has a start mark, unless `is_first` says that the first
/// line has.
fn no_start(lines: &[Excerpt], is_first: bool) -> Fault {
    let lost = lines
        .iter()
        .rfind(|line| Marked::new(&opening(**line)).name.starts_with('?'));
    match (lost, lines) {
        (Some(line), [first, ..]) if line.start > first.start => {
            let at = line.start + line.text.find('?').unwrap_or(0);
            Fault::lost(at..at + 1, "the arrow of a start state", "`->`")
        }
        (_, [first, ..]) if is_first => first.fault(
            "the table has no header",
            "the line above the states names the symbols",
        ),
        (_, [_, row, ..]) => row.trim().fault(
            "the table has no start state",
            "a row begins with its state: \
             put `->` before the one that starts. (A list of words is `words(\"…\")`.)",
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
    // At least a name and a move must be left.
    let mut count = 0;
    while count + 2 < cells.len() && Marked::new(&cells[count].text).name.is_empty() {
        count += 1;
    }
    if count == 0 {
        return;
    }
    for row in rows {
        let name = count.min(row.cells.len() - 1);
        let mut joined = String::new();
        for cell in &row.cells[..=name] {
            joined += &cell.text;
        }
        row.cells.drain(..name);
        row.cells[0].text = joined;
    }
}

/// The keys of the names that a cell may be made of.
fn words(cell: &Cell) -> Vec<String> {
    let mut words = Vec::new();
    for word in Marked::new(&cell.text).name.split(|c| "{},/ ".contains(c)) {
        if !word.is_empty() {
            words.push(cell::key(word));
        }
    }
    words
}

/// The index of the first state's row, given that of a later one.
///
/// It goes up for as long as the line above looks like a state's row: the rows below lead to it, it
/// is marked as accepting, or its cells name states. A name that is used below ends the search.
fn first_row(rows: &[Row], mut first: usize) -> usize {
    if first == 1 {
        return first;
    }
    // The words that begin some line, and those of them that the rows below lead to.
    let mut known = Set::new();
    for row in rows {
        let mut words = words(&row.cells[0]);
        words.truncate(MAX_WORDS);
        for word in words {
            known.insert(word);
        }
    }
    let mut targets = Set::new();
    let mut names_below = Set::new();
    for row in &rows[first..] {
        names_below.insert(Marked::new(&row.cells[0].text).name);
        for cell in &row.cells[1..] {
            for word in words(cell) {
                if known.contains(word.as_str()) {
                    targets.insert(word);
                }
            }
        }
    }

    while first > 1 {
        let row = &rows[first - 1];
        let state = &row.cells[0];
        let moves = &row.cells[1..];
        let marked = Marked::new(&state.text);
        let own = words(state);
        let is_target = !own.is_empty() && own.iter().all(|word| targets.contains(word.as_str()));
        let names_states =
            |cell: &Cell| words(cell).iter().any(|word| known.contains(word.as_str()));
        let has_moves = moves.iter().any(names_states)
            || moves.iter().all(|cell| cell::means_no_move(&cell.text));
        let is_row =
            is_target || marked.accepting || (has_moves && !heading::is_corner(&state.text));
        if !is_row || marked.name.is_empty() || !names_below.insert(marked.name) {
            break;
        }
        first -= 1;
    }
    first
}
