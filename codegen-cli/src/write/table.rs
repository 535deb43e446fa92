//! Transition tables: their cells, which `explain` shows too, and the file with tabs.

use super::names::{cannot_hold, checked, whole_symbol};
use crate::model::diagram::{Diagram, DiagramKind, DiagramMove, DiagramState};
use crate::model::errors::refusal;
use crate::model::file_text::{self, FileText};
use crate::model::text::shortened;
use dfagen_syntax::error::Error;
use dfagen_syntax::formats::limits;
use dfagen_theory::{ClassId, Vocabulary};

pub struct TableColumn {
    pub heading: String,
    /// The column of ε-moves has no class.
    pub class: Option<ClassId>,
}

impl TableColumn {
    pub fn epsilon() -> Self {
        Self {
            heading: "ε".into(),
            class: None,
        }
    }
}

/// The cells of a diagram, in given columns.
pub struct PrintedTable<'a> {
    diagram: &'a Diagram,
    columns: &'a [TableColumn],
    is_deterministic: bool,
}

impl<'a> PrintedTable<'a> {
    pub fn new(diagram: &'a Diagram, columns: &'a [TableColumn]) -> Self {
        Self {
            diagram,
            columns,
            is_deterministic: diagram.is_deterministic(),
        }
    }

    pub fn header(&self) -> impl Iterator<Item = String> {
        let headings = self.columns.iter().map(|column| column.heading.clone());
        ["δ".into()]
            .into_iter()
            .chain(headings)
            .chain((self.diagram.kind == DiagramKind::Moore).then(|| "output".into()))
    }

    pub fn row(&self, state: &DiagramState) -> impl Iterator<Item = String> {
        let diagram = self.diagram;
        let cell = move |column: &TableColumn| match state.on(column.class) {
            [
                DiagramMove {
                    to,
                    output: Some(output),
                    ..
                },
            ] => {
                format!("{}/{}", diagram.states[*to].name, diagram.output(*output))
            }
            [only] if self.is_deterministic => diagram.states[only.to].name.clone(),
            moves => diagram.set_name(&moves.iter().map(|next| next.to).collect::<Vec<_>>()),
        };
        let output = state.output.map(|output| diagram.output(output).into());
        [marked(&state.name, state.start, state.accepting)]
            .into_iter()
            .chain(self.columns.iter().map(cell))
            .chain(output)
    }
}

/// The name of a state, as it starts a row.
pub fn marked(name: &str, start: bool, accepting: bool) -> String {
    [
        if start { "→" } else { "" },
        if accepting { "*" } else { "" },
        name,
    ]
    .concat()
}

/// `text`, unless the reader would take it for LaTeX or for more than a cell.
fn one_cell(text: &str) -> Result<&str, Error> {
    if text.contains("_{") {
        Err(cannot_hold(text))
    } else {
        checked(text, |c| !c.is_control() && !"\\$".contains(c))
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || "_:".contains(c))
}

fn columns(diagram: &Diagram) -> Result<Vec<TableColumn>, Error> {
    let used = diagram.used_classes();
    let mut columns = Vec::new();
    if let Some(vocabulary) = &diagram.symbols.vocabulary {
        // Every name has a column, since `(other)` means all that have none.
        for symbol in vocabulary.domain().symbols().iter() {
            let class = diagram.alphabet.class_of(symbol);
            let heading = if symbol != vocabulary.other() {
                named_heading(vocabulary.name(symbol), vocabulary)?
            } else if class.is_some_and(|class| used.contains(&class)) {
                Vocabulary::OTHER.into()
            } else {
                continue;
            };
            columns.push(TableColumn { heading, class });
        }
    } else {
        columns.extend(used.into_iter().map(|class| TableColumn {
            heading: diagram.symbols.heading(diagram.alphabet.symbols(class)),
            class: Some(class),
        }));
    }
    if diagram.has_epsilon() || columns.is_empty() {
        columns.insert(0, TableColumn::epsilon());
    }
    Ok(columns)
}

/// A name as a heading. It stands in `⟨ ⟩` if the reader would take it for something else.
fn named_heading(name: &str, vocabulary: &Vocabulary) -> Result<String, Error> {
    const RESERVED: [&str; 7] = ["eps", "lambda", "output", "saída", "saida", "ε", "λ"];
    let is_plain = is_word(name)
        && !starts_with_any(name, &RESERVED)
        && (vocabulary.is_spaced() || name.is_ascii());
    if is_plain {
        Ok(name.into())
    } else {
        whole_symbol(one_cell(name)?)
    }
}

fn starts_with_any(name: &str, prefixes: &[&str]) -> bool {
    let name = name.to_lowercase();
    prefixes.iter().any(|prefix| name.starts_with(prefix))
}

/// Whether the reader takes `name` for that of one state. It takes a set for a name only where no
/// cell is a set of states, that is, where the automaton is deterministic.
fn is_state_name(name: &str, is_deterministic: bool) -> bool {
    const RESERVED: [&str; 7] = ["estado", "transi", "Ø", "ø", "φ", "ϕ", "Φ"];
    let is_set = is_deterministic && name.starts_with('{') && name.ends_with('}');
    let is_allowed =
        |c: char| c.is_alphanumeric() || "_'-".contains(c) || (is_set && "{},".contains(c));
    (is_set || name.starts_with(char::is_alphanumeric))
        && name.chars().all(is_allowed)
        && !starts_with_any(name, &RESERVED)
}

pub fn write(mut diagram: Diagram, warnings: &mut Vec<String>) -> Result<String, Error> {
    let columns = columns(&diagram)?;
    if !limits::CELLS.allows((diagram.states.len() + 1).saturating_mul(columns.len() + 2)) {
        return Err(file_text::too_long());
    }
    let is_deterministic = diagram.is_deterministic();
    let mut names = diagram.states.iter().map(|state| &state.name);
    if let Some(unfit) = names.find(|name| !is_state_name(name, is_deterministic)) {
        let unfit = shortened(unfit, 80);
        warnings.push(format!(
            "a table cannot hold the name {unfit:?}, so the states are numbered"
        ));
        diagram = diagram.numbered();
    }
    for output in diagram.outputs.iter_mut() {
        let is_plain = is_word(output) && output != "ε" && output != "λ";
        if !output.is_empty() && !is_plain {
            *output = format!("'{}'", one_cell(output)?);
        }
    }
    if diagram.kind == DiagramKind::Mealy && diagram.moves().next().is_none() {
        return Err(refusal(
            "a table cannot show that a machine with no moves has outputs",
            "use `--to jff` or `--to dfa`",
        ));
    }
    let table = PrintedTable::new(&diagram, &columns);
    let mut file = FileText::default();
    write_line(&mut file, table.header())?;
    for state in diagram.states.iter() {
        write_line(&mut file, table.row(state))?;
    }
    Ok(file.finish())
}

fn write_line(file: &mut FileText, cells: impl Iterator<Item = String>) -> Result<(), Error> {
    for (index, cell) in cells.enumerate() {
        write!(file, "{}{cell}", if index > 0 { "\t" } else { "" })?;
    }
    writeln!(file)
}
