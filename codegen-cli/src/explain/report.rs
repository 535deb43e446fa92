//! An explanation as sections of sentences and tables, cut to a size that can be read.

use crate::draw::{MAX_STATES, Sketch};
use crate::model::diagram::Diagram;
use crate::model::text::{counted, shortened, visible};
use crate::write::table::{PrintedTable, TableColumn};

/// A table with more rows is cut down to its first `SHOWN_ROWS`.
pub const MAX_ROWS: usize = 48;
const SHOWN_ROWS: usize = 12;
const MAX_COLUMNS: usize = 30;
const WIDEST_CELL: usize = 72;
/// The most moves of an automaton that a page runs.
const MAX_MOVES_RUN: usize = 50_000;

/// The rows of a table. The first is the header.
pub type TableCells = Vec<Vec<String>>;

/// A table that has only its header so far.
pub fn header(headings: &[&str]) -> TableCells {
    vec![headings.iter().map(|&heading| heading.into()).collect()]
}

pub struct Section {
    pub title: String,
    pub paragraphs: Vec<Paragraph>,
    /// The automaton that the section arrives at.
    pub diagram: Option<Diagram>,
    /// A picture that only a page shows, and on which no word is run.
    pub figure: Option<Figure>,
}

pub enum Figure {
    Sketch(Sketch),
    Svg(String),
}

pub enum Paragraph {
    Sentence(String),
    /// Lines whose columns matter.
    Lines(Vec<String>),
    Table(TableCells),
}

/// How many of `count` rows a table shows.
pub fn shown(count: usize) -> usize {
    if count > MAX_ROWS { SHOWN_ROWS } else { count }
}

/// The part of the transition table that is shown, and how many columns that leaves out.
pub fn transitions(diagram: &Diagram) -> (TableCells, usize) {
    let classes = diagram.used_classes();
    let mut columns = Vec::from_iter(diagram.has_epsilon().then(TableColumn::epsilon));
    columns.extend(classes.iter().take(MAX_COLUMNS).map(|&class| TableColumn {
        heading: diagram.symbols.label(diagram.alphabet.symbols(class)),
        class: Some(class),
    }));
    let table = PrintedTable::new(diagram, &columns);
    let mut cells: TableCells = vec![table.header().collect()];
    for state in diagram.states.iter().take(shown(diagram.states.len())) {
        let row = table.row(state).map(|cell| shortened(&cell, WIDEST_CELL));
        cells.push(row.collect());
    }
    (cells, classes.len().saturating_sub(MAX_COLUMNS))
}

impl Section {
    pub fn new(title: &str) -> Self {
        Self {
            title: title.into(),
            paragraphs: Vec::new(),
            diagram: None,
            figure: None,
        }
    }

    /// A section that is the table of `diagram`.
    pub fn of(title: &str, diagram: &Diagram) -> Self {
        let (cells, hidden) = transitions(diagram);
        Self::new(title).arriving_at(diagram, cells, hidden)
    }

    /// Makes `diagram` the result of the section. `cells` are its table, less `hidden` columns.
    pub fn arriving_at(mut self, diagram: &Diagram, cells: TableCells, hidden: usize) -> Self {
        let count = diagram.states.len();
        self.title = format!("{}: {}", self.title, counted(count, "state"));
        self.diagram = (count <= MAX_STATES && diagram.moves().count() <= MAX_MOVES_RUN)
            .then(|| diagram.clone());
        self.part_of_table(cells, count, hidden)
    }

    pub fn say(mut self, sentence: &str) -> Self {
        self.paragraphs.push(Paragraph::Sentence(visible(sentence)));
        self
    }

    pub fn lines(mut self, lines: &[String]) -> Self {
        self.paragraphs.push(Paragraph::Lines(
            lines.iter().map(|line| visible(line)).collect(),
        ));
        self
    }

    pub fn figure(self, figure: Option<Figure>) -> Self {
        Self { figure, ..self }
    }

    /// Adds a table, which has `count` rows before any are left out.
    pub fn table(self, cells: TableCells, count: usize) -> Self {
        self.part_of_table(cells, count, 0)
    }

    fn part_of_table(mut self, mut cells: TableCells, count: usize, hidden: usize) -> Self {
        let more_rows = count + 1 - cells.len();
        let more_columns = hidden + cells[0].len().saturating_sub(MAX_COLUMNS);
        for row in &mut cells {
            row.truncate(MAX_COLUMNS);
            for cell in row {
                *cell = visible(&shortened(cell, WIDEST_CELL));
            }
        }
        self.paragraphs.push(Paragraph::Table(cells));
        let rows = counted(more_rows, "more row");
        let columns = counted(more_columns, "more column");
        match (more_rows, more_columns) {
            (0, 0) => self,
            (_, 0) => self.say(&format!("… and {rows}.")),
            (0, _) => self.say(&format!("… and {columns}.")),
            _ => self.say(&format!("… and {rows} and {columns}.")),
        }
    }
}
