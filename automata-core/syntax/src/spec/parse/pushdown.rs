//! `pushdown { start p; stack Z; accept q; p -> q: 'a', Z / A Z; }`

use super::Parser;
use super::cursor::Cursor;
use super::states::{Outline, eat_keyword};
use crate::error::ErrorKind;
use crate::spec::ast::{Expr, ExprKind};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::Numbering;
use dfagen_theory::pushdown::{Acceptance, Move, Pushdown, StackId};
use syn::Lit;

const EDGE: &str = "an edge is `from -> to: read, popped / pushed;`, with `eps` for nothing";

/// The stack symbols, which exist by being mentioned, and where each is first popped.
struct Stack {
    names: Numbering<StackId, String>,
    popped: Vec<(StackId, Place)>,
}

impl Stack {
    /// Symbols in a row, the top first, or `eps`.
    fn word(&mut self, input: &mut Cursor) -> Result<Vec<StackId>, Diagnostic> {
        if input.eat_word("eps") {
            return Ok(Vec::new());
        }
        let mut symbols = Vec::new();
        while !input.second().is_at("->") {
            symbols.push(self.names.id(match (input.word(), input.literal()) {
                (Some(word), _) if word != "eps" => word.trim_start_matches("r#").into(),
                (_, Some(Lit::Int(number))) => number.to_string(),
                (_, Some(Lit::Char(c))) => c.value().into(),
                (_, Some(Lit::Str(text))) => text.value(),
                _ => break,
            }));
            input.bump();
        }
        if symbols.is_empty() {
            let help = "a stack symbol is a name, a number or anything in quotes; `eps` is none";
            return Err(input.expected("a stack symbol").help(help));
        }
        Ok(symbols)
    }

    /// A symbol that is popped but never pushed, or that is other symbols run together, is a slip.
    fn slip(&self, pushed: &[StackId], places: &[(StackId, Place)]) -> Option<Diagnostic> {
        let names = &self.names.values;
        let is_popped = |symbol| self.popped.iter().any(|popped| popped.0 == symbol);
        let is_symbol = |c: char| names.iter().any(|name| name.chars().eq([c]));
        let is_joined = |symbol: StackId| {
            names[symbol].chars().count() > 1 && names[symbol].chars().all(is_symbol)
        };
        let joined = (places.iter().filter(|(symbol, _)| !is_popped(*symbol)))
            .chain(
                self.popped
                    .iter()
                    .filter(|(symbol, _)| !pushed.contains(symbol)),
            )
            .find(|(symbol, _)| is_joined(*symbol));
        let &(symbol, place) = joined?;
        let (name, apart) = (
            &names[symbol],
            names[symbol]
                .chars()
                .map(String::from)
                .collect_vec()
                .join(" "),
        );
        let fault = if is_popped(symbol) {
            "pushed"
        } else {
            "popped"
        };
        let error = Diagnostic::new(
            ErrorKind::Name,
            place,
            format!("`{name}` is one stack symbol, and it is never {fault}"),
        );
        Some(error.help(format!("part the symbols with spaces: `{apart}`")))
    }
}

impl Parser {
    pub(super) fn pushdown(
        &mut self,
        input: &mut Cursor,
        place: Place,
    ) -> Result<ExprKind, Reported> {
        let (mut outline, mut stack) = (
            Outline::new(),
            Stack {
                names: Numbering::new(),
                popped: Vec::new(),
            },
        );
        let (mut bottom, mut by_empty_stack, mut moves, mut places) =
            (None, false, Vec::new(), Vec::new());
        self.block(input, &mut |parser, input| {
            let (second, here) = (input.second(), input.place());
            if eat_keyword(input, "stack") {
                if let Some((_, first)) = bottom.replace((stack.word(input)?, here)) {
                    return Err(Diagnostic::defined_twice("`stack`", here, first)
                        .help("list all its symbols at once, the top first"));
                }
            } else if input.word() == Some("accept")
                && second.word() == Some("empty")
                && second.second().word() == Some("stack")
            {
                (0..3).for_each(|_| input.bump());
                (by_empty_stack, outline.has_accept) = (true, true);
            } else if let ends @ [_, ..] =
                &parser.edge_ends(input, &mut outline, (&["stack"], EDGE))?[..]
            {
                let read = if input.eat(":") {
                    parser.pattern(input)?
                } else {
                    parser.node(ExprKind::Text(String::new()), here)
                };
                let (mut pop, mut push) = (Vec::new(), Vec::new());
                if input.eat(",") {
                    let start = input.place();
                    pop = stack.word(input)?;
                    stack.popped.extend(
                        pop.iter()
                            .map(|&symbol| (symbol, start.to(input.previous()))),
                    );
                    input.expect("/").map_err(|error| error.help(EDGE))?;
                    let start = input.place();
                    push = stack.word(input)?;
                    places.extend(
                        push.iter()
                            .map(|&symbol| (symbol, start.to(input.previous()))),
                    );
                }
                let edge = |&(from, to)| Move::<Expr> {
                    from,
                    read: read.clone(),
                    pop: pop.clone(),
                    push: push.clone(),
                    to,
                };
                moves.extend(ends.iter().map(edge));
            }
            Ok(())
        })?;

        let help =
            "name the accepting states, as in `accept q1, q2;`, or write `accept empty stack;`";
        let start = self.attempt(|_| outline.start(place, help))?;
        let Outline { mut states, .. } = outline;
        let (accepting, bottom) = (
            states.those(|uses| uses.accepting),
            bottom.map_or(Vec::new(), |bottom| bottom.0),
        );
        if by_empty_stack && !accepting.is_empty() {
            let message = "this automaton accepts both by final state and by empty stack";
            return Err(self.report(
                Diagnostic::meaning(place, message).help("keep one of the `accept` statements"),
            ));
        }
        // With an empty stack any state may be the last.
        states
            .uses
            .iter_mut()
            .for_each(|uses| uses.accepting |= by_empty_stack);
        let pushed = places
            .iter()
            .map(|push| push.0)
            .chain(bottom.iter().copied())
            .collect_vec();
        let slips = if moves.is_empty() {
            Vec::new()
        } else {
            states.misspelt()
        };
        self.report_all(
            slips
                .into_iter()
                .chain(stack.slip(&pushed, &places))
                .collect_vec(),
        )?;
        let acceptance = if by_empty_stack {
            Acceptance::EmptyStack
        } else {
            Acceptance::FinalState(accepting)
        };
        let (names, stack_names) = (states.names.values, stack.names.values);
        Ok(ExprKind::Pushdown(
            Pushdown {
                names,
                stack_names,
                start,
                stack: bottom,
                acceptance,
                moves,
            }
            .into(),
        ))
    }
}
