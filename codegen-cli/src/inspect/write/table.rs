//! Transition tables.

use super::{File, cannot_hold, checked, file, whole_symbol};
use crate::inspect::diagram::{Diagram, Kind, Move, State};
use crate::inspect::refusal;
use crate::inspect::text::shortened;
use dfagen_syntax::error::Error;
use dfagen_syntax::formats::limits;
use dfagen_theory::{ClassId, Vocabulary};

pub(in crate::inspect) struct Column {
    pub heading: String,
    /// None for ε-moves.
    pub class: Option<ClassId>,
}

impl Column {
    pub fn epsilon() -> Self {
        Self {
            heading: "ε".into(),
            class: None,
        }
    }
}

/// The cells of a diagram, in given columns.
pub(in crate::inspect) struct Table<'a> {
    diagram: &'a Diagram,
    columns: &'a [Column],
    is_deterministic: bool,
}

impl<'a> Table<'a> {
    pub fn new(diagram: &'a Diagram, columns: &'a [Column]) -> Self {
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
            .chain((self.diagram.kind == Kind::Moore).then(|| "output".into()))
    }

    pub fn row(&self, state: &State) -> impl Iterator<Item = String> {
        let diagram = self.diagram;
        let cell = move |column: &Column| match state.on(column.class) {
            [
                Move {
                    to,
                    output: Some(output),
                    ..
                },
            ] => {
                format!("{}/{}", diagram.states[*to].name, diagram.output(*output))
            }
            [only] if self.is_deterministic => diagram.states[only.to].name.clone(),
            moves => diagram.set(&moves.iter().map(|next| next.to).collect::<Vec<_>>()),
        };
        let output = state.output.map(|output| diagram.output(output).into());
        [marked(&state.name, state.start, state.accepting)]
            .into_iter()
            .chain(self.columns.iter().map(cell))
            .chain(output)
    }
}

/// The name of a state, as it starts a row.
pub(in crate::inspect) fn marked(name: &str, start: bool, accepting: bool) -> String {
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

fn columns(diagram: &Diagram) -> Result<Vec<Column>, Error> {
    let mut columns: Vec<_> = diagram
        .has_epsilon()
        .then(Column::epsilon)
        .into_iter()
        .collect();
    match &diagram.symbols.vocabulary {
        None => {
            let heading = |class| Column {
                heading: diagram.symbols.heading(diagram.alphabet.symbols(class)),
                class: Some(class),
            };
            columns.extend(diagram.columns().into_iter().map(heading));
        }
        // Every name has a column, since `(other)` means all that have none.
        Some(vocabulary) => {
            let used = diagram.columns();
            for symbol in vocabulary.domain().symbols().iter() {
                let (name, class) = (vocabulary.name(symbol), diagram.alphabet.class_of(symbol));
                if symbol != vocabulary.other() {
                    let is_reserved = ["eps", "lambda", "output", "saída", "saida", "ε", "λ"]
                        .iter()
                        .any(|word| name.to_lowercase().starts_with(word));
                    let is_plain = is_word(name)
                        && !is_reserved
                        && (vocabulary.is_spaced() || name.is_ascii());
                    columns.push(Column {
                        heading: if is_plain {
                            name.into()
                        } else {
                            whole_symbol(one_cell(name)?)?
                        },
                        class,
                    });
                } else if class.is_some_and(|class| used.contains(&class)) {
                    columns.push(Column {
                        heading: Vocabulary::OTHER.into(),
                        class,
                    });
                }
            }
        }
    }
    if columns.is_empty() {
        columns.push(Column::epsilon());
    }
    Ok(columns)
}

pub(super) fn write(mut diagram: Diagram, warnings: &mut Vec<String>) -> Result<String, Error> {
    let columns = columns(&diagram)?;
    if !limits::CELLS.allows((diagram.states.len() + 1).saturating_mul(columns.len() + 2)) {
        return Err(file::too_long());
    }
    // A set is a fit name only where no cell is a set.
    let may_be_set = diagram.is_deterministic();
    let is_fit = |state: &State| {
        let is_set = may_be_set && state.name.starts_with('{') && state.name.ends_with('}');
        let is_letter =
            |c: char| c.is_alphanumeric() || "_'-".contains(c) || (is_set && "{},".contains(c));
        let is_keyword = ["estado", "transi", "Ø", "ø", "φ", "ϕ", "Φ"]
            .iter()
            .any(|word| state.name.to_lowercase().starts_with(word));
        (is_set || state.name.starts_with(char::is_alphanumeric))
            && state.name.chars().all(is_letter)
            && !is_keyword
    };
    if let Some(unfit) = diagram.states.iter().find(|state| !is_fit(state)) {
        warnings.push(format!(
            "a table cannot hold the name {:?}, so the states are numbered",
            shortened(&unfit.name, 80)
        ));
        diagram = diagram.numbered();
    }
    for output in diagram
        .outputs
        .iter_mut()
        .filter(|output| !output.is_empty())
    {
        if !is_word(output) || ["ε", "λ"].contains(&output.as_str()) {
            *output = format!("'{}'", one_cell(output)?);
        }
    }
    if diagram.kind == Kind::Mealy && diagram.moves().next().is_none() {
        return Err(refusal(
            "a table cannot show that a machine with no moves has outputs",
            "use `--to jff` or `--to dfa`",
        ));
    }
    let (table, mut file) = (Table::new(&diagram, &columns), File::default());
    let mut line = |cells: &mut dyn Iterator<Item = String>| {
        cells.enumerate().try_for_each(|(index, cell)| {
            write!(file, "{}{cell}", if index > 0 { "\t" } else { "" })
        })?;
        writeln!(file)
    };
    line(&mut table.header())?;
    diagram
        .states
        .iter()
        .try_for_each(|state| line(&mut table.row(state)))?;
    Ok(file.finish())
}
