//! A finite automaton as a regular grammar: a variable for each state, a right side for each move.

use super::GrammarForm;
use super::names::{no_label_for_other, whole_symbol};
use crate::model::diagram::{Diagram, DiagramMove, DiagramState};
use crate::model::file_text::FileText;
use crate::model::symbols::{Symbols, is_plain};
use crate::model::text::{joined, visible};
use dfagen_syntax::error::Error;
use dfagen_theory::id::{self, Id, IdVec};
use dfagen_theory::{StateId, SymbolSet};

/// A larger set is written as one terminal, a class.
const MAX_TERMINALS: usize = 26;
const LETTERS: &str = "SABCDEFGHIJKLMNOPQRTUVWXYZ";

/// For the normal form, `diagram` must have no ε-moves.
pub fn write(diagram: Diagram, form: GrammarForm) -> Result<String, Error> {
    let diagram = match form {
        GrammarForm::Right => diagram.with_one_start(),
        // The rules are the mirror images of the right-linear rules for the words backwards.
        GrammarForm::Left => diagram.reversed().with_one_start(),
        GrammarForm::Normal => with_fresh_start(&diagram.with_one_start()),
    };
    let grammar = LinearGrammar::new(&diagram, form);
    let mut file = FileText::default();
    if let Some(legend) = grammar.legend() {
        writeln!(file, "# {legend}")?;
    }
    for &state in &grammar.order {
        let variable = grammar.variables[state].as_deref().unwrap_or_default();
        file.rule(variable, grammar.sides(state)?.into_iter().map(Ok), "∅")?;
        writeln!(file)?;
    }
    Ok(file.finish())
}

struct LinearGrammar<'a> {
    diagram: &'a Diagram,
    form: GrammarForm,
    /// For each state, whether it can reach acceptance.
    is_live: IdVec<StateId, bool>,
    /// The states that have a variable, the start first.
    order: Vec<StateId>,
    variables: IdVec<StateId, Option<String>>,
}

impl<'a> LinearGrammar<'a> {
    fn new(diagram: &'a Diagram, form: GrammarForm) -> Self {
        let mut is_live = IdVec::filled(false, diagram.states.len());
        for state in diagram.reversed().reachable() {
            is_live[state] = true;
        }
        // In normal form a state that only accepts has no rules, and so no variable.
        let has_rules = |state: &DiagramState| {
            form != GrammarForm::Normal || state.moves.iter().any(|next| is_live[next.to])
        };
        let has_rules: IdVec<StateId, _> = diagram.states.iter().map(has_rules).collect();
        let order = diagram.reached(&diagram.starts(), |next| {
            is_live[next.to] && has_rules[next.to]
        });
        let mut variables = IdVec::filled(None, diagram.states.len());
        for (index, &state) in order.iter().enumerate() {
            variables[state] = Some(if order.len() <= LETTERS.len() {
                LETTERS[index..=index].into()
            } else {
                format!("<q{index}>")
            });
        }
        Self {
            diagram,
            form,
            is_live,
            order,
            variables,
        }
    }

    /// Which state each letter stands for, if the names of the states say anything.
    fn legend(&self) -> Option<String> {
        let states = &self.diagram.states;
        let is_numbered = states
            .entries()
            .all(|(id, state)| state.name == format!("q{}", id.index()));
        if is_numbered || self.order.len() > LETTERS.len() {
            return None;
        }
        let entry = |(&state, letter)| format!("{letter} = {}", visible(&states[state].name));
        let entries = self.order.iter().zip(LETTERS.chars()).map(entry);
        Some(joined(entries, ", "))
    }

    fn sides(&self, state: StateId) -> Result<Vec<String>, Error> {
        let diagram = self.diagram;
        let is_normal = self.form == GrammarForm::Normal;
        let mut sides = Vec::new();
        for arrow in diagram.arrows(state) {
            if !self.is_live[arrow.to] {
                continue;
            }
            let terminals = match &arrow.symbols {
                Some(set) => terminals(&diagram.symbols, set)?,
                None => Vec::new(),
            };
            if let Some(variable) = &self.variables[arrow.to] {
                if arrow.epsilon {
                    sides.push(variable.clone());
                }
                sides.extend(terminals.iter().map(|terminal| match self.form {
                    GrammarForm::Left => format!("{variable}{terminal}"),
                    GrammarForm::Right | GrammarForm::Normal => format!("{terminal}{variable}"),
                }));
            }
            if is_normal && diagram.states[arrow.to].accepting {
                sides.extend(terminals);
            }
        }
        if diagram.states[state].accepting && (!is_normal || state == self.order[0]) {
            sides.push("ε".into());
        }
        Ok(id::distinct(sides))
    }
}

/// Only a start variable that is on no right side may have the rule for ε.
fn with_fresh_start(diagram: &Diagram) -> Diagram {
    let start = diagram.start();
    let mut states = diagram.states.clone();
    if states[start].accepting && diagram.moves().any(|&DiagramMove { to, .. }| to == start) {
        states.push(DiagramState {
            name: "start".into(),
            ..states[start].clone()
        });
        states[start].start = false;
    }
    diagram.with_states(states)
}

/// A terminal for each symbol of `set`, or one class for a large set.
pub fn terminals(symbols: &Symbols, set: &SymbolSet) -> Result<Vec<String>, Error> {
    if let Some(vocabulary) = &symbols.vocabulary {
        let name = |symbol| match vocabulary.name(symbol) {
            _ if symbol == vocabulary.other() => Err(no_label_for_other("grammar")),
            name => whole_symbol(name),
        };
        return set.iter().map(name).collect();
    }
    let terminal = |c: char| match c {
        '\'' | '\\' => format!("'\\{c}'"),
        _ if !is_plain(c) => format!("'\\u{{{:X}}}'", u32::from(c)),
        _ if c.is_uppercase() || "|\"<>[?;{}()".contains(c) => format!("'{c}'"),
        _ => c.into(),
    };
    Ok(match symbols.characters(set, MAX_TERMINALS) {
        Some(characters) => characters.into_iter().map(terminal).collect(),
        None => vec![format!("r\"{}\"", symbols.class(set))],
    })
}
