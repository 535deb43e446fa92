//! `pushdown { start p; stack Z; accept q; p -> q: 'a', Z / A Z; }`

use super::Parser;
use super::cursor::Cursor;
use super::literal::Lit;
use super::states::{Outline, eat_keyword};
use crate::spec::ast::{Expr, ExprKind};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;
use dfagen_theory::id::Numbering;
use dfagen_theory::pushdown::{Acceptance, Pushdown, PushdownMove, StackId};

const EDGE: &str = "an edge is `from -> to: read, popped / pushed;`, with `eps` for nothing";

/// A stack symbol, and the place of the word that it is in.
type StackMention = (StackId, Place);

/// The stack symbols, which exist by being mentioned.
#[derive(Default)]
struct Stack {
    names: Numbering<StackId, String>,
    popped: Vec<StackMention>,
    pushed: Vec<StackMention>,
    /// What the stack starts with, and the place of the statement that says so.
    initial: Option<(Vec<StackId>, Place)>,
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
                (_, Some(Lit::Int(number))) => number.source,
                (_, Some(Lit::Char(c))) => c.into(),
                (_, Some(Lit::Str(text))) => text,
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

    /// Reads the `popped / pushed` of an edge.
    fn change(&mut self, input: &mut Cursor) -> Result<(Vec<StackId>, Vec<StackId>), Diagnostic> {
        let start = input.place();
        let pop = self.word(input)?;
        for &symbol in &pop {
            self.popped.push((symbol, start.to(input.previous())));
        }
        input.expect_with("/", EDGE)?;
        let start = input.place();
        let push = self.word(input)?;
        for &symbol in &push {
            self.pushed.push((symbol, start.to(input.previous())));
        }
        Ok((pop, push))
    }

    /// Finds a symbol such as `AZ` that was surely meant as `A Z`. The signs are that each of its
    /// characters is a symbol too, and that it is only pushed or only popped.
    fn run_together(&self, initial: &[StackId]) -> Option<Diagnostic> {
        let is_among =
            |symbol, mentions: &[StackMention]| mentions.iter().any(|other| other.0 == symbol);
        for &(symbol, place) in &self.pushed {
            if self.is_made_of_symbols(symbol) && !is_among(symbol, &self.popped) {
                return Some(self.never(symbol, place, "popped"));
            }
        }
        for &(symbol, place) in &self.popped {
            if self.is_made_of_symbols(symbol)
                && !is_among(symbol, &self.pushed)
                && !initial.contains(&symbol)
            {
                return Some(self.never(symbol, place, "pushed"));
            }
        }
        None
    }

    fn is_made_of_symbols(&self, symbol: StackId) -> bool {
        let name = &self.names.values[symbol];
        name.chars().count() > 1 && name.chars().all(|c| self.names.contains(&*c.to_string()))
    }

    fn never(&self, symbol: StackId, place: Place, what: &str) -> Diagnostic {
        let name = &self.names.values[symbol];
        let mut apart = String::new();
        for c in name.chars() {
            if !apart.is_empty() {
                apart.push(' ');
            }
            apart.push(c);
        }
        let message = format!("`{name}` is one stack symbol, and it is never {what}");
        Diagnostic::name(place, message).help(format!("part the symbols with spaces: `{apart}`"))
    }
}

/// Moves past `accept empty stack` if that is next, and tells whether it was.
fn eat_accept_empty_stack(input: &mut Cursor) -> bool {
    let mut ahead = input.clone();
    let found = ahead.eat_word("accept") && ahead.eat_word("empty") && ahead.eat_word("stack");
    if found {
        *input = ahead;
    }
    found
}

impl Parser {
    pub(super) fn pushdown(
        &mut self,
        input: &mut Cursor,
        place: Place,
    ) -> Result<ExprKind, Reported> {
        let mut outline = Outline::new();
        let mut stack = Stack::default();
        let mut by_empty_stack = false;
        let mut moves: Vec<PushdownMove<Expr>> = Vec::new();
        self.block(input, &mut |parser, input| {
            let here = input.place();
            if eat_keyword(input, "stack") {
                let word = stack.word(input)?;
                if let Some((_, first)) = stack.initial.replace((word, here)) {
                    let help = "list all its symbols at once, the top first";
                    return Err(Diagnostic::defined_twice("`stack`", here, first).help(help));
                }
                return Ok(());
            }
            if eat_accept_empty_stack(input) {
                by_empty_stack = true;
                outline.has_accept = true;
                return Ok(());
            }
            let ends = parser.edge_ends(input, &mut outline, &["stack"], EDGE)?;
            if ends.is_empty() {
                return Ok(());
            }
            let read = parser.edge_label(input, here)?;
            let (pop, push) = if input.eat(",") {
                stack.change(input)?
            } else {
                (Vec::new(), Vec::new())
            };
            for &(from, to) in &ends {
                moves.push(PushdownMove {
                    from,
                    read: read.clone(),
                    pop: pop.clone(),
                    push: push.clone(),
                    to,
                });
            }
            Ok(())
        })?;

        let help =
            "name the accepting states, as in `accept q1, q2;`, or write `accept empty stack;`";
        let start = self.attempt(|_| outline.start(place, help))?;
        let mut states = outline.states;
        let accepting = states.select(|uses| uses.accepting);
        let acceptance = if !by_empty_stack {
            Acceptance::FinalState(accepting)
        } else if accepting.is_empty() {
            // Any state may be the last, so none is a suspicious dead end.
            for uses in &mut *states.uses {
                uses.accepting = true;
            }
            Acceptance::EmptyStack
        } else {
            let message = "this automaton accepts both by final state and by empty stack";
            let help = "keep one of the `accept` statements";
            return Err(self.report(Diagnostic::semantic(place, message).help(help)));
        };
        let initial = match stack.initial.take() {
            Some((word, _)) => word,
            None => Vec::new(),
        };
        let mut problems = if moves.is_empty() {
            Vec::new()
        } else {
            states.misspelt()
        };
        if let Some(problem) = stack.run_together(&initial) {
            problems.push(problem);
        }
        self.report_all(problems)?;
        Ok(ExprKind::Pushdown(Box::new(Pushdown {
            names: states.names.values,
            stack_names: stack.names.values,
            start,
            stack: initial,
            acceptance,
            moves,
        })))
    }
}
