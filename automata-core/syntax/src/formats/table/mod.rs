//! Transition tables: a column a symbol and a row a state, with `→` for a start and `*` for
//! acceptance.
//!
//! `grid` cuts lines into cells, `layout` finds the header and the rows, and this file reads them.

mod cell;
mod grid;
mod heading;
mod layout;

use super::{Drawing, Edge, Fault, Outputs, Warnings, limits, text};
use crate::suggest;
use cell::Marked;
use dfagen_theory::StateId;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::Id;
use grid::Cell;
use layout::Table;
use std::collections::HashMap;

pub(super) fn read(text: &str, warnings: &mut Warnings) -> Result<Drawing, Fault> {
    let Table { header, rows } = layout::find(text, warnings)?;
    let output_column = header
        .iter()
        .position(|cell| heading::is_output(&cell.text));
    let outputs_in_names = rows.iter().all(|row| row.cells[0].text.contains('/'));

    let mut drawing = Drawing::default();
    let mut states = States {
        by_name: HashMap::new(),
        by_key: HashMap::new(),
    };
    let mut state_outputs = Vec::new();
    for row in &rows {
        let Marked {
            mut name,
            start,
            accepting,
        } = Marked::new(&row.cells[0].text);
        if let Some(column) = output_column {
            state_outputs.push(output(&row.cells[column + 1].text));
        } else if let Some((state, given)) = name.split_once('/').filter(|_| outputs_in_names) {
            name = state.trim();
            state_outputs.push(output(given));
        }
        let state = drawing.names.push(name.into());
        states.add(name, state, &row.cells[0])?;
        drawing.starts.extend(start.then_some(state));
        drawing.accepting.extend(accepting.then_some(state));
    }

    let lossy = text::may_have_lost_characters(text);
    let mut columns = Vec::new();
    for (column, cell) in header
        .iter()
        .enumerate()
        .filter(|&(column, _)| Some(column) != output_column)
    {
        if !cell.text.is_empty() {
            columns.push((
                column + 1,
                drawing
                    .labels
                    .add(heading::label(cell, lossy)?, cell.range.clone())?,
            ));
        } else if let Some(row) = rows
            .iter()
            .find(|row| !row.cells[column + 1].text.is_empty())
        {
            let help = "name its symbol in the header; a space is `' '`, and the empty word `eps`";
            return Err(Fault::new(
                row.cells[column + 1].range.clone(),
                "this cell's column has no heading",
                help,
            ));
        }
    }

    let mut edge_outputs = Vec::new();
    let mut targets = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        for &(column, label) in &columns {
            let cell = &row.cells[column];
            let given = states.resolve(cell, &drawing, &mut targets)?;
            limits::MOVES.check(drawing.edges.len() + targets.len(), cell.range.start)?;
            if let (Some(_), [_, _, ..]) = (given, &targets[..]) {
                let help = "a machine with outputs is deterministic: name one state";
                return Err(Fault::new(
                    cell.range.clone(),
                    "this cell has an output and several states",
                    help,
                ));
            }
            for to in targets.drain(..) {
                drawing.edges.push(Edge {
                    from: StateId::new(index),
                    label,
                    to,
                    range: cell.range.clone(),
                });
                edge_outputs.push(given.map(output));
            }
        }
    }

    if let Some(first) = edge_outputs.iter().position(Option::is_some) {
        if !state_outputs.is_empty() {
            let message = "this table has outputs both in its cells and on its states";
            return Err(Fault::new(
                drawing.edges[first].range.clone(),
                message,
                "keep one kind: Mealy or Moore",
            ));
        }
        if let Some(bare) = edge_outputs.iter().position(Option::is_none) {
            let help = "write `next/output`, with `ε` for an empty output";
            return Err(Fault::new(
                drawing.edges[bare].range.clone(),
                "this move has no output, but others do",
                help,
            ));
        }
        drawing.outputs = Outputs::OnEdges(edge_outputs.into_iter().flatten().collect_vec());
    } else if !state_outputs.is_empty() {
        drawing.outputs = Outputs::OnStates(state_outputs);
    } else if drawing.accepting.is_empty() && !drawing.edges.is_empty() {
        let message = "no state accepts, so the language is empty";
        warnings.add(
            rows[0].cells[0].range.clone(),
            message,
            "put `*` before each accepting state",
        );
    }
    Ok(drawing)
}

fn output(text: &str) -> String {
    match text.trim() {
        "ε" | "λ" => String::new(),
        text => cell::enclosed(text, "'").unwrap_or(text).into(),
    }
}

struct States<'a> {
    by_name: HashMap<&'a str, StateId>,
    /// None where two states share a key.
    by_key: HashMap<String, Option<StateId>>,
}

impl<'a> States<'a> {
    fn add(&mut self, name: &'a str, state: StateId, cell: &Cell) -> Result<(), Fault> {
        if name.starts_with('?') {
            return Err(Fault::lost(
                cell.range.clone(),
                "an arrow or a letter",
                "`->` and plain names",
            ));
        }
        if name.is_empty() {
            return Err(Fault::new(
                cell.range.clone(),
                "this row names no state",
                "its first cell is the state's name",
            ));
        }
        if self.by_name.insert(name, state).is_some() {
            let help = "keep one row, with sets such as `{q0, q1}` for several moves";
            return Err(Fault::new(
                cell.range.clone(),
                &format!("state `{name}` has a second row"),
                help,
            ));
        }
        self.by_key
            .entry(cell::key(name))
            .and_modify(|known| *known = None)
            .or_insert(Some(state));
        Ok(())
    }

    fn find(&self, name: &str) -> Option<StateId> {
        self.by_name
            .get(name)
            .copied()
            .or_else(|| *self.by_key.get(&cell::key(name))?)
    }

    /// Adds the states that `cell` names to `targets`, and gives its output if it has one.
    fn resolve<'c>(
        &self,
        cell: &'c Cell,
        drawing: &Drawing,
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
                targets.push(self.find(Marked::new(name).name).ok_or_else(|| {
                    if name == "?" {
                        return Fault::lost(cell.range.clone(), "an `∅`", "`-` for no move");
                    }
                    let names = drawing.names.iter().map(String::as_str);
                    let help =
                        suggest::help(name, names, "give it a row, or write `-` for no move");
                    Fault::new(
                        cell.range.clone(),
                        &format!("unknown state `{name}`: no row has that name"),
                        &help,
                    )
                })?);
            }
        }
        Ok(output)
    }
}
