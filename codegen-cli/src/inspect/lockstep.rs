//! Stepping two deterministic diagrams side by side, whose alphabets may differ.

use super::diagram::{Diagram, Move};
use dfagen_theory::{ClassId, StateId, Symbol, Vocabulary};
use std::collections::HashSet;

/// A symbol, and its class in each of two automata.
pub(super) struct Letter {
    pub name: String,
    pub classes: [Option<ClassId>; 2],
}

/// One symbol for each way in which the two automata can treat a symbol.
pub(super) fn letters(diagrams: [&Diagram; 2]) -> Vec<Letter> {
    let vocabularies = diagrams
        .iter()
        .filter_map(|diagram| diagram.symbols.vocabulary.as_ref());
    let mut names: Vec<_> = vocabularies
        .flat_map(|vocabulary| vocabulary.names().to_vec())
        .collect();
    let taken: HashSet<_> = names.iter().cloned().collect();
    let plain = diagrams
        .iter()
        .filter(|diagram| diagram.symbols.vocabulary.is_none());
    match plain
        .map(|diagram| (*diagram.alphabet).clone())
        .reduce(|a, b| a.join(&b))
    {
        None => names.push(Vocabulary::OTHER.into()),
        Some(alphabet) => names.extend(alphabet.classes().filter_map(|class| {
            let set = alphabet.symbols(class);
            let members = set
                .example()
                .into_iter()
                .chain(set.iter())
                .filter_map(|symbol| char::from_u32(symbol.0));
            members.map(String::from).find(|name| !taken.contains(name))
        })),
    }
    let class = |diagram: &Diagram, name: &str| {
        let character = || name.parse::<char>().ok().map(Symbol::from);
        diagram.alphabet.class_of(
            diagram
                .symbols
                .vocabulary
                .as_ref()
                .map_or_else(character, |own| Some(own.symbol_like(name)))?,
        )
    };
    names
        .into_iter()
        .map(|name| Letter {
            classes: diagrams.map(|diagram| class(diagram, &name)),
            name,
        })
        .collect()
}

/// The target and the output of the move on `class`.
pub(super) fn step(
    diagram: &Diagram,
    state: StateId,
    class: Option<ClassId>,
) -> Option<(StateId, Option<&str>)> {
    let &Move { to, output, .. } = diagram.states[state].on(Some(class?)).first()?;
    Some((
        to,
        output
            .or(diagram.states[to].output)
            .map(|output| diagram.outputs[output].as_str()),
    ))
}

pub(super) fn state_output(diagram: &Diagram, state: StateId) -> Option<&str> {
    diagram.states[state]
        .output
        .map(|output| diagram.outputs[output].as_str())
}
