//! `automaton { start a; accept b; a -> b: P; }`

use super::Parser;
use super::cursor::Cursor;
use super::states::Outline;
use crate::spec::ast::{Automaton, Expr, ExprKind};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;

const EDGE: &str = "an edge is `from -> to: label;`, beside `start …;` and `accept …;`";

impl Parser {
    /// The `: P` of an edge. An edge without one is an ε-move, whose label is then said to be at
    /// `place`.
    pub(super) fn edge_label(
        &mut self,
        input: &mut Cursor,
        place: Place,
    ) -> Result<Expr, Diagnostic> {
        if input.eat(":") {
            self.pattern(input)
        } else {
            Ok(self.node(ExprKind::Text(String::new()), place))
        }
    }

    pub(super) fn automaton(
        &mut self,
        input: &mut Cursor,
        place: Place,
    ) -> Result<ExprKind, Reported> {
        let mut outline = Outline::new();
        let mut edges = Vec::new();
        self.block(input, &mut |parser, input| {
            let ends = parser.edge_ends(input, &mut outline, &[], EDGE)?;
            if !ends.is_empty() {
                let label = parser.edge_label(input, input.previous())?;
                for &(from, to) in &ends {
                    edges.push((from, label.clone(), to));
                }
            }
            Ok(())
        })?;

        let Outline { states, has_accept } = outline;
        let starts = states.select(|uses| uses.start);
        let accepting = states.select(|uses| uses.accepting);
        let mut problems = Vec::new();
        if starts.is_empty() {
            let example = match states.select(|uses| uses.leaving > 0)[..] {
                [first, ..] => states.name(first),
                [] => "q0",
            };
            let message = "this automaton has no `start` state";
            let help = format!("add one, as in `start {example};`");
            problems.push(Diagnostic::semantic(place, message).help(help));
        }
        if !has_accept {
            let help = "name the accepting states, as in `accept q1, q2;`, \
                or write `accept;` if there are none";
            let message = "this automaton has no `accept` statement";
            problems.push(Diagnostic::semantic(place, message).help(help));
        }
        if problems.is_empty() && !edges.is_empty() {
            problems = states.misspelt();
        }
        self.report_all(problems)?;
        Ok(ExprKind::Automaton(Automaton {
            names: states.names.values,
            starts,
            accepting,
            edges,
            alphabet: Vec::new(),
        }))
    }
}
