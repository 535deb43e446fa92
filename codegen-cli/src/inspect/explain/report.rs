//! An explanation as sections of sentences and tables, which print as text or as a page.

use crate::inspect::diagram::Diagram;
use crate::inspect::picture::{Sketch, layout::MOST_STATES};
use crate::inspect::text::{counted, shortened, visible};
use crate::inspect::write::table::{Column, Table};
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

/// A larger table is cut short.
pub(in crate::inspect) const MOST_ROWS: usize = 48;
const SHOWN_ROWS: usize = 12;
const MOST_COLUMNS: usize = 30;
const WIDEST_CELL: usize = 72;
/// The most moves of an automaton that a page runs.
const MOST_RUN: usize = 50_000;

/// The first row is the header.
pub(in crate::inspect) type Cells = Vec<Vec<String>>;

pub(in crate::inspect) struct Section {
    pub title: String,
    pub blocks: Vec<Block>,
    /// The automaton that the section arrives at.
    pub diagram: Option<Diagram>,
    /// A picture that only a page shows, and on which no word is run.
    pub figure: Option<Figure>,
}

pub(in crate::inspect) enum Figure {
    Machine(Sketch),
    Svg(String),
}

pub(in crate::inspect) enum Block {
    Sentence(String),
    /// Lines whose columns matter.
    Lines(Vec<String>),
    Table(Cells),
}

/// How many of `count` rows a table shows.
pub(in crate::inspect) fn shown(count: usize) -> usize {
    if count > MOST_ROWS { SHOWN_ROWS } else { count }
}

/// The transition table of the states and the columns that are shown, and how many columns are not.
pub(in crate::inspect) fn transitions(diagram: &Diagram) -> (Cells, usize) {
    let classes = diagram.columns();
    let heading = |&class| Column {
        heading: diagram.symbols.label(diagram.alphabet.symbols(class)),
        class: Some(class),
    };
    let mut columns: Vec<_> = diagram
        .has_epsilon()
        .then(Column::epsilon)
        .into_iter()
        .collect();
    columns.extend(classes.iter().take(MOST_COLUMNS).map(heading));
    let table = Table::new(diagram, &columns);
    let row = |state| {
        table
            .row(state)
            .map(|cell| shortened(&cell, WIDEST_CELL))
            .collect()
    };
    let rows = diagram
        .states
        .iter()
        .take(shown(diagram.states.len()))
        .map(row);
    (
        [table.header().collect()].into_iter().chain(rows).collect(),
        classes.len().saturating_sub(MOST_COLUMNS),
    )
}

impl Section {
    pub fn new(title: &str) -> Self {
        Self {
            title: title.into(),
            blocks: Vec::new(),
            diagram: None,
            figure: None,
        }
    }

    /// A section that is the table of `diagram`.
    pub fn of(title: &str, diagram: &Diagram) -> Self {
        let (cells, hidden) = transitions(diagram);
        Self::new(title).arriving_at(diagram, cells, hidden)
    }

    /// `cells` are a table of `diagram` that lacks `hidden` columns.
    pub fn arriving_at(mut self, diagram: &Diagram, cells: Cells, hidden: usize) -> Self {
        let count = diagram.states.len();
        self.title = format!("{}: {}", self.title, counted(count, "state"));
        self.diagram =
            (count <= MOST_STATES && diagram.moves().count() <= MOST_RUN).then(|| diagram.clone());
        self.part_of_table(cells, count, hidden)
    }

    pub fn say(mut self, sentence: &str) -> Self {
        self.blocks.push(Block::Sentence(visible(sentence)));
        self
    }

    pub fn lines(mut self, lines: &[String]) -> Self {
        self.blocks.push(Block::Lines(
            lines.iter().map(|line| visible(line)).collect(),
        ));
        self
    }

    pub fn figure(self, figure: Option<Figure>) -> Self {
        Self { figure, ..self }
    }

    /// Adds a table, which has `count` rows before any are left out.
    pub fn table(self, cells: Cells, count: usize) -> Self {
        self.part_of_table(cells, count, 0)
    }

    fn part_of_table(mut self, mut cells: Cells, count: usize, hidden: usize) -> Self {
        let (more_rows, more_columns) = (
            count + 1 - cells.len(),
            hidden + cells[0].len().saturating_sub(MOST_COLUMNS),
        );
        for row in &mut cells {
            *row = row
                .iter()
                .take(MOST_COLUMNS)
                .map(|cell| visible(&shortened(cell, WIDEST_CELL)))
                .collect();
        }
        self.blocks.push(Block::Table(cells));
        let more = [(more_rows, "more row"), (more_columns, "more column")]
            .into_iter()
            .filter(|more| more.0 > 0);
        match more
            .map(|(count, noun)| counted(count, noun))
            .collect::<Vec<_>>()
            .join(" and ")
            .as_str()
        {
            "" => self,
            more => self.say(&format!("… and {more}.")),
        }
    }
}

pub(in crate::inspect) fn text(sections: &[Section]) -> String {
    let mut text = String::new();
    for section in sections {
        let _ = writeln!(
            text,
            "{}{}",
            if text.is_empty() { "" } else { "\n" },
            section.title
        );
        for block in &section.blocks {
            match block {
                Block::Sentence(sentence) => text.extend(["  ", sentence, "\n"]),
                Block::Lines(lines) => lines
                    .iter()
                    .for_each(|line| text.extend(["  ", line, "\n"])),
                Block::Table(cells) => aligned(cells, &mut text),
            }
        }
    }
    text
}

fn aligned(cells: &Cells, text: &mut String) {
    // The marks of the states stand in a margin, so that their names line up.
    let marks = |row: &[String]| row[0].chars().take_while(|c| "→*".contains(*c)).count();
    let margin = cells.iter().map(|row| marks(row)).max().unwrap_or(0);
    let mut cells = cells.clone();
    for row in &mut cells {
        row[0] = " ".repeat(margin - marks(row)) + &row[0];
    }
    let widest = |column: usize| {
        cells
            .iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..cells[0].len()).map(widest).collect();
    for row in &cells {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line.extend(["  ", cell, &" ".repeat(width - cell.width())]);
        }
        text.extend([line.trim_end(), "\n"]);
    }
}
