//! `automaton { start a; accept b; a -> b: P; }`

use super::Parser;
use super::cursor::Cursor;
use super::states::Outline;
use crate::spec::ast::{Automaton, ExprKind};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;

const EDGE: &str = "an edge is `from -> to: label;`, beside `start …;` and `accept …;`";

impl Parser {
    pub(super) fn automaton(
        &mut self,
        input: &mut Cursor,
        place: Place,
    ) -> Result<ExprKind, Reported> {
        let (mut outline, mut edges) = (Outline::new(), Vec::new());
        self.block(input, &mut |parser, input| {
            if let ends @ [_, ..] = &parser.edge_ends(input, &mut outline, (&[], EDGE))?[..] {
                let label = if input.eat(":") {
                    parser.pattern(input)?
                } else {
                    parser.node(ExprKind::Text(String::new()), input.previous())
                };
                edges.extend(ends.iter().map(|&(from, to)| (from, label.clone(), to)));
            }
            Ok(())
        })?;

        let Outline { states, has_accept } = outline;
        let (starts, accepting) = (
            states.those(|uses| uses.start),
            states.those(|uses| uses.accepting),
        );
        let mut problems = Vec::new();
        if starts.is_empty() {
            let example = states
                .those(|uses| uses.leaving > 0)
                .first()
                .map_or("q0", |&state| &states.names.values[state]);
            problems.push(
                Diagnostic::meaning(place, "this automaton has no `start` state")
                    .help(format!("add one, as in `start {example};`")),
            );
        }
        if !has_accept {
            let help = "name the accepting states, as in `accept q1, q2;`, or write `accept;` if there are none";
            problems.push(
                Diagnostic::meaning(place, "this automaton has no `accept` statement").help(help),
            );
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
