//! Transition tables.

use crate::automata::{ClassId, Vocabulary};
use crate::error::Error;
use crate::inspect::diagram::{Diagram, Kind, Move, State};
use crate::inspect::refusal;

pub(in crate::inspect) type Cells = Vec<Vec<String>>;

/// The header and the first `rows`, with the given `columns`: each a heading and a class, or none for ε.
pub(in crate::inspect) fn cells(diagram: &Diagram, columns: &[(String, Option<ClassId>)], rows: usize) -> Cells {
    let is_deterministic = diagram.is_deterministic();
    let cell = |moves: &[Move]| match moves {
        [Move { to, output: Some(output), .. }] => format!("{}/{}", diagram.states[*to].name, diagram.output(*output)),
        [only] if is_deterministic => diagram.states[only.to].name.clone(),
        _ => diagram.set(&moves.iter().map(|next| next.to).collect::<Vec<_>>()),
    };
    let row = |state: &State| {
        let marks = format!("{}{}", if state.start { "→" } else { "" }, if state.accepting { "*" } else { "" });
        let moves = columns.iter().map(|column| cell(state.on(column.1)));
        [marks + &state.name]
            .into_iter()
            .chain(moves)
            .chain(state.output.map(|output| diagram.output(output).into()))
            .collect()
    };
    let headings = columns.iter().map(|column| column.0.clone());
    let header = ["δ".into()].into_iter().chain(headings).chain((diagram.kind == Kind::Moore).then(|| "output".into()));
    [header.collect()].into_iter().chain(diagram.states.iter().take(rows).map(row)).collect()
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric) && text.chars().all(|c| c.is_alphanumeric() || "_:".contains(c))
}

pub(super) fn write(diagram: &Diagram) -> Result<String, Error> {
    let mut columns: Vec<_> = diagram.has_epsilon().then(|| ("ε".to_string(), None)).into_iter().collect();
    match &diagram.symbols.vocabulary {
        None => {
            let heading = |class| (diagram.symbols.heading(diagram.alphabet.symbols(class)), Some(class));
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
                    let is_plain = is_word(name) && !is_reserved && (vocabulary.is_spaced() || name.is_ascii());
                    columns.push((if is_plain { name.into() } else { format!("⟨{}⟩", super::one_cell(name)?) }, class));
                } else if class.is_some_and(|class| used.contains(&class)) {
                    columns.push((Vocabulary::OTHER.into(), class));
                }
            }
        }
    }
    if columns.is_empty() {
        columns.push(("ε".into(), None));
    }

    // A set is a fit name only where no cell is a set.
    let may_be_set = diagram.is_deterministic();
    let is_fit = |state: &State| {
        let is_set = may_be_set && state.name.starts_with('{') && state.name.ends_with('}');
        let is_letter = |c: char| c.is_alphanumeric() || "_'-".contains(c) || (is_set && "{},".contains(c));
        let is_keyword = ["estado", "transi", "Ø", "ø", "φ", "ϕ", "Φ"]
            .iter()
            .any(|word| state.name.to_lowercase().starts_with(word));
        (is_set || state.name.starts_with(char::is_alphanumeric)) && state.name.chars().all(is_letter) && !is_keyword
    };
    let mut diagram = if diagram.states.iter().all(is_fit) { diagram.clone() } else { diagram.clone().numbered() };
    for output in diagram.outputs.iter_mut().filter(|output| !output.is_empty()) {
        if !is_word(output) || ["ε", "λ"].contains(&output.as_str()) {
            *output = format!("'{}'", super::one_cell(output)?);
        }
    }
    if diagram.kind == Kind::Mealy && diagram.moves().next().is_none() {
        return Err(refusal(
            "a table cannot show that a machine with no moves has outputs",
            "use `--to jff` or `--to dfa`",
        ));
    }
    Ok(cells(&diagram, &columns, usize::MAX).iter().map(|row| row.join("\t") + "\n").collect())
}
