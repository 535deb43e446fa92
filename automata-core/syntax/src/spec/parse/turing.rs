//! `turing { start p; accept q; blank '_'; p -> q: 'a' / 'X', R; }`, and the function that runs
//! one.

use super::Parser;
use super::cursor::Cursor;
use super::item::{Head, Input};
use super::literal::Lit;
use super::states::{Outline, eat_keyword};
use crate::spec::Lowering;
use crate::spec::ast::{ExprKind, ItemKind, TuringFunction};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;
use dfagen_theory::turing::{BLANK, Direction, TapeAction, Turing, TuringMove, all_but};
use dfagen_theory::{Domain, Limits, SymbolSet};
use proc_macro2::{Delimiter, Ident};

const EDGE: &str =
    "an edge is `from -> to: read / written, R;`; with several tapes, put each one's part in `[ ]`";

/// Whether `input` is at the parameters `(&str, u64)`.
pub(super) fn has_budget(input: &Cursor) -> bool {
    let Ok(mut inside) = input.clone().group(Delimiter::Parenthesis) else {
        return false;
    };
    inside.eat("&")
        && inside.eat_word("str")
        && inside.eat(",")
        && inside.eat_word("u64")
        && inside.is_empty()
}

pub(super) fn character(input: &mut Cursor) -> Result<char, Diagnostic> {
    let Some(Lit::Char(c)) = input.literal() else {
        let help = "a cell holds one character, such as `'a'`";
        return Err(input.expected("a character").help(help));
    };
    input.bump();
    Ok(c)
}

/// The blank of the machine. It is looked for first, since it may be declared after the edges that
/// name it.
fn declared_blank(block: &Cursor) -> char {
    let mut ahead = block.clone();
    while !ahead.is_empty() {
        if let (true, Ok(blank)) = (ahead.eat_word("blank"), character(&mut ahead)) {
            return blank;
        }
        ahead.recover(|_| false);
    }
    BLANK
}

impl Parser {
    pub(super) fn turing(
        &mut self,
        input: &mut Cursor,
        place: Place,
    ) -> Result<ExprKind, Reported> {
        let blank = declared_blank(input);
        let mut outline = Outline::new();
        let mut moves = Vec::new();
        let mut declared = None;
        // The number of tapes of the first edge, and the place of that edge.
        let mut tapes = None;
        self.block(input, &mut |parser, input| {
            let here = input.place();
            if eat_keyword(input, "blank") {
                character(input)?;
                if let Some(first) = declared.replace(here) {
                    return Err(Diagnostic::defined_twice("`blank`", here, first)
                        .help("remove one of them"));
                }
                return Ok(());
            }
            let ends = parser.edge_ends(input, &mut outline, &["blank"], EDGE)?;
            if !ends.is_empty() {
                input.expect_with(":", EDGE)?;
                let actions = parser.actions(input, blank)?;
                let place = here.to(input.previous());
                let (count, first) = *tapes.get_or_insert((actions.len(), place));
                if count != actions.len() {
                    let message = format!(
                        "the first edge has {count} tape(s), but this one has {}",
                        actions.len()
                    );
                    let help = "give every edge a part for each tape; `[any, S]` leaves one alone";
                    return Err(Diagnostic::semantic(place, message)
                        .related(first, "the first edge")
                        .help(help));
                }
                for &(from, to) in &ends {
                    moves.push(TuringMove {
                        from,
                        actions: actions.clone(),
                        to,
                    });
                }
            }
            Ok(())
        })?;
        let help =
            "name the accepting states, as in `accept done;`, or write `accept;` if there are none";
        let start = self.attempt(|_| outline.start(place, help))?;
        if !moves.is_empty() {
            self.report_all(outline.states.misspelt())?;
        }
        Ok(ExprKind::Turing(Box::new(Turing {
            accepting: outline.states.select(|uses| uses.accepting),
            names: outline.states.names.values,
            start,
            blank,
            tapes: tapes.map_or(1, |(count, _)| count),
            moves,
        })))
    }

    fn actions(&mut self, input: &mut Cursor, blank: char) -> Result<Vec<TapeAction>, Diagnostic> {
        if !input.is_at_group(Delimiter::Bracket) {
            return Ok(vec![self.action(input, blank)?]);
        }
        let mut actions = Vec::new();
        while let Ok(mut inside) = input.group(Delimiter::Bracket) {
            actions.push(self.action(&mut inside, blank)?);
            inside.expect_end()?;
        }
        Ok(actions)
    }

    fn action(&mut self, input: &mut Cursor, blank: char) -> Result<TapeAction, Diagnostic> {
        let read = self.cells(input, blank)?;
        let write = if !input.eat("/") {
            None
        } else if input.eat_word("blank") {
            Some(blank)
        } else {
            Some(character(input)?)
        };
        input.expect_with(",", EDGE)?;
        let direction = input
            .word()
            .and_then(Direction::parse)
            .ok_or_else(|| input.expected("`L`, `R` or `S`").help(EDGE))?;
        input.bump();
        Ok(TapeAction {
            read,
            write,
            direction,
        })
    }

    /// What a cell may hold: choices of `blank`, a pattern of one character, and `!` before either.
    fn cells(&mut self, input: &mut Cursor, blank: char) -> Result<SymbolSet, Diagnostic> {
        let mut ranges = Vec::new();
        loop {
            let is_negated = input.eat("!");
            let set = if input.eat_word("blank") {
                SymbolSet::range(blank, blank)
            } else if let Ok(mut inside) = input.group(Delimiter::Parenthesis) {
                let set = self.cells(&mut inside, blank)?;
                inside.expect_end()?;
                set
            } else {
                self.one_character(input)?
            };
            let set = if is_negated { all_but(&set) } else { set };
            ranges.extend_from_slice(set.ranges());
            if !input.eat("|") {
                return Ok(SymbolSet::from_ranges(ranges));
            }
        }
    }

    fn one_character(&mut self, input: &mut Cursor) -> Result<SymbolSet, Diagnostic> {
        let expr = self.unary(input)?;
        // A pattern that is in error has been reported.
        let Ok(pattern) = Lowering::new(Domain::Text, &mut self.diagnostics).lower(&expr) else {
            return Ok(SymbolSet::default());
        };
        let dfa = pattern
            .to_dfa(Domain::Text, Limits::default())
            .map_err(|error| Diagnostic::too_large(expr.place, error))?;
        match dfa.paths(1).as_deref() {
            Some([]) => Ok(SymbolSet::default()),
            Some([path]) if path.len() == 1 => Ok(path[0].clone()),
            _ => Err(Diagnostic::semantic(
                expr.place,
                "a head reads one cell, but this holds a word of another length",
            )
            .help("write a character, a class, `blank` or `any`")),
        }
    }

    /// The rest of a function, from its parameters `(&str, u64)` on.
    pub(super) fn budgeted(
        &mut self,
        input: &mut Cursor,
        head: Head,
        name: (Ident, Place),
    ) -> Result<(), Diagnostic> {
        input.bump();
        let output = super::function::ReturnType::parse(input)?;
        let path = output
            .normalized
            .strip_prefix("Option<(bool,")
            .and_then(|rest| rest.strip_suffix("String)>"));
        let gives_tape = path.is_some_and(|path| path.is_empty() || path.ends_with("::"));
        if !gives_tape && !output.is("Option<bool>") {
            let help =
                "write `-> Option<bool>`, or `-> Option<(bool, String)>` to get the first tape too";
            let message = "a Turing machine can run out of steps";
            self.report(Diagnostic::syntax(output.place, message).help(help));
        }
        let machine = self.right_side(input, &Self::pattern);
        let with_tape = gives_tape.then_some(output.tokens);
        let function = TuringFunction { machine, with_tape };
        self.add_item(head, name, Input::TEXT, ItemKind::TuringFunction(function));
        Ok(())
    }
}
