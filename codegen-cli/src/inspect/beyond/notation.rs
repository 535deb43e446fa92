//! Rules and moves as a course writes them.

use crate::inspect::picture::{Circle, Link, Sketch};
use crate::inspect::symbols::{LONGEST_SHOWN, Symbols};
use crate::inspect::text::{distinct, shortened, visible};
use dfagen_theory::context_free::{Cfg, Part, Role};
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::pushdown::{self, Acceptance, Pda, StackId};
use dfagen_theory::turing::{self, Turing, all_but};
use dfagen_theory::{Domain, StateId, SymbolSet};
use std::collections::{BTreeMap, HashSet};

/// The names of the variables. Where two are alike, one that the user wrote keeps its own.
pub(super) fn variable_names(
    grammar: &Cfg,
    spell: impl Fn(&str) -> String,
) -> IdVec<VariableId, String> {
    let mut order: Vec<_> = grammar.variables.ids().collect();
    order.sort_by_key(|&variable| grammar.variables[variable].role != Role::Node);
    let names = distinct(
        order
            .iter()
            .map(|&variable| spell(&shortened(&grammar.variables[variable].name, LONGEST_SHOWN)))
            .collect(),
    );
    let mut pairs: Vec<_> = order.into_iter().zip(names).collect();
    pairs.sort();
    pairs.into_iter().map(|pair| pair.1).collect()
}

/// The variables in the order in which their rules are listed.
pub(super) fn listed(grammar: &Cfg) -> impl Iterator<Item = VariableId> {
    [grammar.start].into_iter().chain(
        grammar
            .variables
            .ids()
            .filter(|&variable| variable != grammar.start),
    )
}

/// One symbol by its name, and a set as a class.
pub(super) fn terminal(symbols: &Symbols, set: &SymbolSet) -> String {
    match (set.ranges(), &symbols.vocabulary) {
        ([(first, last)], _) if first == last => symbols.name(*first),
        (_, Some(_)) => format!("{{{}}}", symbols.label(set)),
        (_, None) => shortened(&symbols.class(set), 40),
    }
}

pub(super) fn spaced(parts: impl Iterator<Item = String>) -> String {
    Some(parts.collect::<Vec<_>>().join(" "))
        .filter(|text| !text.is_empty())
        .unwrap_or("ε".into())
}

pub(super) struct Notation<'a> {
    pub grammar: &'a Cfg,
    pub symbols: &'a Symbols,
    pub names: IdVec<VariableId, String>,
    taken: HashSet<String>,
}

impl<'a> Notation<'a> {
    pub fn new(grammar: &'a Cfg, symbols: &'a Symbols) -> Self {
        let bracket = |name: &String| {
            if name.contains(',') {
                format!("[{name}]")
            } else {
                name.clone()
            }
        };
        let names: IdVec<_, _> = variable_names(grammar, visible)
            .iter()
            .map(bracket)
            .collect();
        Self {
            grammar,
            symbols,
            taken: names.iter().cloned().collect(),
            names,
        }
    }

    pub fn side(&self, parts: &[Part]) -> String {
        spaced(parts.iter().map(|part| match part {
            Part::Variable(variable) => self.names[*variable].clone(),
            Part::Terminal(set) => self.quoted(terminal(self.symbols, set)),
        }))
    }

    /// A terminal, in quotes if it could be taken for something else.
    pub fn quoted(&self, text: String) -> String {
        if text == "|" || self.taken.contains(&text) {
            format!("'{text}'")
        } else {
            text
        }
    }

    pub fn list(&self, variables: impl IntoIterator<Item = VariableId>) -> String {
        shortened(
            &variables
                .into_iter()
                .map(|variable| self.names[variable].as_str())
                .collect::<Vec<_>>()
                .join(", "),
            300,
        )
    }
}

pub(super) fn stack_word(pda: &Pda, word: &[StackId]) -> String {
    spaced(word.iter().map(|&symbol| visible(&pda.stack_names[symbol])))
}

pub(super) fn pushdown_label(
    pda: &Pda,
    symbols: &Symbols,
    next: &pushdown::Move<Vec<SymbolSet>>,
) -> String {
    let read = spaced(next.read.iter().map(|set| terminal(symbols, set)));
    format!(
        "{read}, {} / {}",
        stack_word(pda, &next.pop),
        stack_word(pda, &next.push)
    )
}

pub(super) fn turing_label(machine: &Turing, next: &turing::Move) -> String {
    let symbols = Symbols::plain(Domain::Text);
    let one = |c: char| {
        if c == machine.blank && c != ' ' {
            visible(&c.to_string())
        } else {
            symbols.name(c.into())
        }
    };
    let set = |set: &SymbolSet| {
        symbols
            .characters(set, 3)
            .map(|all| all.into_iter().map(one).collect::<Vec<_>>().join("|"))
    };
    let action = |action: &turing::Action| {
        let others = set(&all_but(&action.read)).map(|others| {
            if others.is_empty() {
                "any".into()
            } else {
                format!("!{others}")
            }
        });
        let read = set(&action.read)
            .or(others)
            .unwrap_or_else(|| terminal(&symbols, &action.read));
        format!(
            "{read}{}, {}",
            action
                .write
                .map(|c| format!(" / {}", one(c)))
                .unwrap_or_default(),
            action.direction.letter()
        )
    };
    next.actions
        .iter()
        .map(action)
        .collect::<Vec<_>>()
        .join(" ; ")
}

fn sketch(
    names: &[String],
    start: StateId,
    accepting: &[StateId],
    moves: impl Iterator<Item = (StateId, StateId, String)>,
) -> Sketch {
    let mut arrows: BTreeMap<_, Vec<_>> = BTreeMap::new();
    moves.for_each(|(from, to, label)| arrows.entry((from, to)).or_default().push(label));
    let accepting: HashSet<_> = accepting.iter().collect();
    let circle = |(index, name): (usize, &String)| Circle {
        caption: visible(name),
        start: index == start.index(),
        accepting: accepting.contains(&StateId::new(index)),
    };
    Sketch {
        states: names.iter().enumerate().map(circle).collect(),
        arrows: arrows
            .into_iter()
            .map(|((from, to), lines)| Link { from, to, lines })
            .collect(),
    }
}

/// None if it accepts by empty stack.
pub(super) fn final_states(pda: &Pda) -> Option<&[StateId]> {
    if let Acceptance::FinalState(states) = &pda.acceptance {
        Some(states)
    } else {
        None
    }
}

pub(super) fn pushdown_sketch(pda: &Pda, symbols: &Symbols) -> Sketch {
    let moves = pda
        .moves
        .iter()
        .map(|next| (next.from, next.to, pushdown_label(pda, symbols, next)));
    sketch(
        &pda.names,
        pda.start,
        final_states(pda).unwrap_or_default(),
        moves,
    )
}

pub(super) fn turing_sketch(machine: &Turing) -> Sketch {
    let moves = machine
        .moves
        .iter()
        .map(|next| (next.from, next.to, turing_label(machine, next)));
    sketch(&machine.names, machine.start, &machine.accepting, moves)
}
