//! Transition tables: a column for each symbol and a row for each state.
//!
//! ```text
//!         0     1
//!  → q0   q0    q1
//!  * q1   q0    q1
//! ```
//!
//! `→` marks a start state and `*` an accepting one. Tables come as people paste them: from a
//! spreadsheet, in Markdown, in LaTeX, or laid out with spaces. `grid` cuts the lines into cells,
//! `layout` finds the header and the rows, and this file reads the automaton from those.

mod cell;
mod grid;
mod heading;
mod latex;
mod layout;
mod width;

use super::{Drawing, DrawnEdge, Fault, LabelId, Outputs, Warnings, limits};
use crate::formats::encoding;
use crate::suggest;
use cell::Marked;
use dfagen_theory::StateId;
use dfagen_theory::id::{Id, Map};
use grid::{Cell, Row};
use layout::Table;

pub(super) fn read(text: &str, warnings: &mut Warnings) -> Result<Drawing, Fault> {
    let Table { header, rows } = layout::find(text, warnings)?;
    let mut reader = TableReader {
        header: &header,
        rows: &rows,
        output_column: header
            .iter()
            .position(|cell| heading::is_output(&cell.text)),
        drawing: Drawing::default(),
        states: StatesByName::default(),
        state_outputs: Vec::new(),
        edge_outputs: Vec::new(),
    };
    reader.add_states()?;
    let columns = reader.add_labels(encoding::may_have_lost_characters(text))?;
    reader.add_edges(&columns)?;
    reader.finish(warnings)
}

/// The first cell of a row is its state, so `header[n]` is the heading of `cells[n + 1]`.
struct TableReader<'a> {
    header: &'a [Cell],
    rows: &'a [Row<'a>],
    /// The index of the heading of a Moore machine's outputs.
    output_column: Option<usize>,
    drawing: Drawing,
    states: StatesByName<'a>,
    state_outputs: Vec<String>,
    /// One for each edge.
    edge_outputs: Vec<Option<&'a str>>,
}

impl TableReader<'_> {
    fn add_states(&mut self) -> Result<(), Fault> {
        // A Moore machine may also give its outputs as `state/output`.
        let outputs_in_names = self.rows.iter().all(|row| row.cells[0].text.contains('/'));
        for row in self.rows {
            let marked = Marked::new(&row.cells[0].text);
            let mut name = marked.name;
            if let Some(column) = self.output_column {
                self.state_outputs.push(output(&row.cells[column + 1].text));
            } else if outputs_in_names && let Some((state, given)) = name.split_once('/') {
                name = state.trim();
                self.state_outputs.push(output(given));
            }
            let state = self.drawing.names.push(name.into());
            self.states.add(name, state, &row.cells[0])?;
            if marked.start {
                self.drawing.starts.push(state);
            }
            if marked.accepting {
                self.drawing.accepting.push(state);
            }
        }
        Ok(())
    }

    /// Reads the headings. For each column of moves, gives the index of its cells and its label.
    fn add_labels(&mut self, lossy: bool) -> Result<Vec<(usize, LabelId)>, Fault> {
        let mut columns = Vec::new();
        for (index, heading) in self.header.iter().enumerate() {
            if Some(index) == self.output_column {
                continue;
            }
            if !heading.text.is_empty() {
                let label = heading::label(heading, lossy)?;
                columns.push((
                    index + 1,
                    self.drawing.labels.add(label, heading.range.clone())?,
                ));
                continue;
            }
            for row in self.rows {
                let cell = &row.cells[index + 1];
                if !cell.text.is_empty() {
                    let help =
                        "name its symbol in the header; a space is `' '`, and the empty word `eps`";
                    return Err(cell.fault("this cell's column has no heading", help));
                }
            }
        }
        Ok(columns)
    }

    fn add_edges(&mut self, columns: &[(usize, LabelId)]) -> Result<(), Fault> {
        let mut targets = Vec::new();
        for from in self.drawing.names.ids() {
            for &(column, label) in columns {
                let cell = &self.rows[from.index()].cells[column];
                targets.clear();
                let output = self.states.resolve(cell, &mut targets)?;
                limits::MOVES.check(self.drawing.edges.len() + targets.len(), cell.range.start)?;
                if output.is_some() && targets.len() > 1 {
                    let help = "a machine with outputs is deterministic: name one state";
                    return Err(cell.fault("this cell has an output and several states", help));
                }
                for &to in &targets {
                    self.drawing.edges.push(DrawnEdge {
                        from,
                        label,
                        to,
                        range: cell.range.clone(),
                    });
                    self.edge_outputs.push(output);
                }
            }
        }
        Ok(())
    }

    /// Decides from the outputs whether this is a Mealy machine, a Moore machine or an acceptor.
    fn finish(self, warnings: &mut Warnings) -> Result<Drawing, Fault> {
        let mut drawing = self.drawing;
        let at_edge = |index: usize| drawing.edges[index].range.clone();
        if let Some(first) = self.edge_outputs.iter().position(Option::is_some) {
            if !self.state_outputs.is_empty() {
                let message = "this table has outputs both in its cells and on its states";
                let help = "keep one kind: Mealy or Moore";
                return Err(Fault::new(at_edge(first), message, help));
            }
            let mut outputs = Vec::new();
            for given in &self.edge_outputs {
                let Some(given) = given else {
                    let message = "this move has no output, but others do";
                    let help = "write `next/output`, with `ε` for an empty output";
                    return Err(Fault::new(at_edge(outputs.len()), message, help));
                };
                outputs.push(output(given));
            }
            drawing.outputs = Outputs::OnEdges(outputs);
        } else if !self.state_outputs.is_empty() {
            drawing.outputs = Outputs::OnStates(self.state_outputs);
        } else if drawing.accepting.is_empty() && !drawing.edges.is_empty() {
            let range = self.rows[0].cells[0].range.clone();
            let message = "no state accepts, so the language is empty";
            warnings.add(range, message, "put `*` before each accepting state");
        }
        Ok(drawing)
    }
}

/// The output that `text` stands for.
fn output(text: &str) -> String {
    match text.trim() {
        "ε" | "λ" => String::new(),
        text => cell::enclosed(text, "'").unwrap_or(text).into(),
    }
}

/// The states, by their names as written and by the [keys](cell::key) of those.
#[derive(Default)]
struct StatesByName<'a> {
    by_name: Map<&'a str, StateId>,
    /// A key that two states share stands for neither.
    by_key: Map<String, Option<StateId>>,
}

impl<'a> StatesByName<'a> {
    fn add(&mut self, name: &'a str, state: StateId, cell: &Cell) -> Result<(), Fault> {
        if name.starts_with('?') {
            return Err(Fault::lost(
                cell.range.clone(),
                "an arrow or a letter",
                "`->` and plain names",
            ));
        }
        if name.is_empty() {
            let help = "its first cell is the state's name";
            return Err(cell.fault("this row names no state", help));
        }
        if self.by_name.insert(name, state).is_some() {
            let help = "keep one row, with sets such as `{q0, q1}` for several moves";
            return Err(cell.fault(&format!("state `{name}` has a second row"), help));
        }
        let owner = self.by_key.get_or_insert(cell::key(name), Some(state));
        if *owner != Some(state) {
            *owner = None;
        }
        Ok(())
    }

    fn find(&self, name: &str) -> Option<StateId> {
        match self.by_name.get(name) {
            Some(&state) => Some(state),
            None => *self.by_key.get(cell::key(name).as_str())?,
        }
    }

    /// Adds the states that `cell` names to `targets`, and gives its output if it has one.
    fn resolve<'c>(
        &self,
        cell: &'c Cell,
        targets: &mut Vec<StateId>,
    ) -> Result<Option<&'c str>, Fault> {
        let (text, output) = match cell.text.split_once('/') {
            Some((next, output)) if self.find(&cell.text).is_none() => (next.trim(), Some(output)),
            _ => (cell.text.as_str(), None),
        };
        // A cell that is the name of a row means that state, even if it looks like a set.
        if let Some(state) = self.find(text) {
            targets.push(state);
        } else if !cell::means_no_move(text) {
            for name in cell::members(text) {
                match self.find(Marked::new(name).name) {
                    Some(state) => targets.push(state),
                    None => return Err(self.unknown(name, cell)),
                }
            }
        }
        Ok(output)
    }

    fn unknown(&self, name: &str, cell: &Cell) -> Fault {
        if name == "?" {
            return Fault::lost(cell.range.clone(), "an `∅`", "`-` for no move");
        }
        let otherwise = "give it a row, or write `-` for no move";
        let help = suggest::did_you_mean(name, self.by_name.keys(), otherwise);
        cell.fault(
            &format!("unknown state `{name}`: no row has that name"),
            &help,
        )
    }
}
