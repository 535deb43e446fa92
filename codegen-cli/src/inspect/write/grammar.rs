//! Regular grammars as text: a variable a state, and a right side a move.

use super::{File, GrammarForm};
use crate::inspect::diagram::{Diagram, Move, State};
use crate::inspect::symbols::{Symbols, is_plain};
use crate::inspect::text::visible;
use dfagen_syntax::error::Error;
use dfagen_theory::id::{self, Id, IdVec};
use dfagen_theory::{StateId, SymbolSet};

/// A larger set is one terminal, a class.
const MOST_TERMINALS: usize = 26;
const LETTERS: &str = "SABCDEFGHIJKLMNOPQRTUVWXYZ";

/// For the normal form, `diagram` must have no ε-moves.
pub(super) fn write(diagram: Diagram, form: GrammarForm) -> Result<String, Error> {
    // The rules of a left-linear grammar are the mirror images of those for the words backwards.
    let mut diagram = if form == GrammarForm::Left {
        diagram.reversed()
    } else {
        diagram
    }
    .with_one_start();
    if form == GrammarForm::Normal {
        diagram = with_fresh_start(&diagram);
    }
    let mut live = IdVec::filled(false, diagram.states.len());
    diagram
        .reversed()
        .reachable()
        .into_iter()
        .for_each(|state| live[state] = true);
    // In normal form a state that only accepts has no rules, and so no variable.
    let goes_on =
        |state: &State| form != GrammarForm::Normal || state.moves.iter().any(|next| live[next.to]);
    let goes_on: IdVec<StateId, _> = diagram.states.iter().map(goes_on).collect();
    let order = diagram.reached(&diagram.those(|state| state.start), |next| {
        live[next.to] && goes_on[next.to]
    });
    let mut variables = IdVec::filled(None, diagram.states.len());
    for (index, &state) in order.iter().enumerate() {
        variables[state] = Some(if order.len() <= LETTERS.len() {
            LETTERS[index..=index].into()
        } else {
            format!("<q{index}>")
        });
    }

    let mut file = File::default();
    let is_numbered = diagram
        .states
        .entries()
        .all(|(id, state)| state.name == format!("q{}", id.index()));
    if !is_numbered && order.len() <= LETTERS.len() {
        let meaning =
            |(&state, letter)| format!("{letter} = {}", visible(&diagram.states[state].name));
        writeln!(
            file,
            "# {}",
            order
                .iter()
                .zip(LETTERS.chars())
                .map(meaning)
                .collect::<Vec<_>>()
                .join(", ")
        )?;
    }
    for &state in &order {
        let mut sides = Vec::new();
        for arrow in diagram
            .arrows(state)
            .into_iter()
            .filter(|arrow| live[arrow.to])
        {
            let terminals = arrow
                .symbols
                .map(|set| terminals(&diagram.symbols, &set))
                .transpose()?
                .unwrap_or_default();
            if let Some(variable) = &variables[arrow.to] {
                sides.extend(arrow.epsilon.then(|| variable.clone()));
                let side = |terminal| {
                    if form == GrammarForm::Left {
                        format!("{variable}{terminal}")
                    } else {
                        format!("{terminal}{variable}")
                    }
                };
                sides.extend(terminals.iter().map(side));
            }
            if form == GrammarForm::Normal && diagram.states[arrow.to].accepting {
                sides.extend(terminals);
            }
        }
        if diagram.states[state].accepting && (form != GrammarForm::Normal || state == order[0]) {
            sides.push("ε".into());
        }
        file.rule(
            variables[state].as_deref().unwrap_or_default(),
            id::distinct(sides).into_iter().map(Ok),
            "∅",
        )?;
        writeln!(file)?;
    }
    Ok(file.finish())
}

/// Only a start variable that is on no right side may have the rule for ε.
fn with_fresh_start(diagram: &Diagram) -> Diagram {
    let start = diagram.start();
    let mut states = diagram.states.clone();
    if states[start].accepting && diagram.moves().any(|&Move { to, .. }| to == start) {
        states.push(State {
            name: "start".into(),
            ..states[start].clone()
        });
        states[start].start = false;
    }
    diagram.with_states(states)
}

pub(in crate::inspect) fn terminals(
    symbols: &Symbols,
    set: &SymbolSet,
) -> Result<Vec<String>, Error> {
    if let Some(vocabulary) = &symbols.vocabulary {
        let name = |symbol| match vocabulary.name(symbol) {
            _ if symbol == vocabulary.other() => Err(super::no_label_for_other("grammar")),
            name => super::whole_symbol(name),
        };
        return set.iter().map(name).collect();
    }
    let terminal = |c: char| match c {
        '\'' | '\\' => format!("'\\{c}'"),
        _ if !is_plain(c) => format!("'\\u{{{:X}}}'", u32::from(c)),
        _ if c.is_uppercase() || "|\"<>[?;{}()".contains(c) => format!("'{c}'"),
        _ => c.into(),
    };
    Ok(match symbols.characters(set, MOST_TERMINALS) {
        Some(characters) => characters.into_iter().map(terminal).collect(),
        None => vec![format!("r\"{}\"", symbols.class(set))],
    })
}
