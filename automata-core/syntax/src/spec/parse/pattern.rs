//! The operators of patterns, from the loosest to the tightest.
//!
//! ```text
//! pattern  = boolean ("|" boolean)*
//! boolean  = sequence (("&" | "-") sequence)*
//! sequence = unary+
//! unary    = "!"* atom ("*" | "+" | "?")*
//! ```

use super::Parser;
use super::atom::{CALLS, CONSTANTS};
use super::cursor::Cursor;
use super::item::starts_statement;
use super::logos;
use super::value::starts_value;
use crate::formats::textbook;
use crate::spec::ast::{Expr, ExprKind, ExprNode};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::source::{Place, RustTokenKind};
use dfagen_theory::{MAX_DEPTH, TooLarge};
use proc_macro2::Delimiter;
use std::rc::Rc;

impl Parser {
    /// Makes an expression. It is invalid if a part of it is, or if it nests too deep.
    pub(super) fn node(&mut self, kind: ExprKind, place: Place) -> Expr {
        let mut depth = 1;
        let mut is_regular = kind.is_regular();
        let mut is_named = match &kind {
            ExprKind::Symbol(_) | ExprKind::Value(_) => true,
            ExprKind::Textbook(text) => textbook::has_names(text),
            _ => false,
        };
        let mut failure = None;
        for child in &kind.children() {
            depth = depth.max(child.depth + 1);
            is_regular &= child.is_regular;
            is_named |= child.is_named;
            failure = failure.or(child.reported());
        }
        if depth > MAX_DEPTH {
            failure = Some(self.report(Diagnostic::too_large(place, TooLarge::Depth(MAX_DEPTH))));
        }
        if let Some(reported) = failure {
            return self.node(ExprKind::Invalid(reported), place);
        }
        Rc::new(ExprNode {
            kind,
            place,
            depth,
            is_named,
            is_regular,
        })
    }

    /// One node for a list, or its only member.
    fn join(&mut self, mut list: Vec<Expr>, kind: fn(Vec<Expr>) -> ExprKind, place: Place) -> Expr {
        if list.len() == 1 {
            list.remove(0)
        } else {
            self.node(kind(list), place)
        }
    }

    pub(super) fn pattern(&mut self, input: &mut Cursor) -> Result<Expr, Diagnostic> {
        let start = input.place();
        let mut choices = vec![self.boolean(input)?];
        while input.eat("|") {
            choices.push(self.boolean(input)?);
        }
        Ok(self.join(choices, ExprKind::Union, start.to(input.previous())))
    }

    fn boolean(&mut self, input: &mut Cursor) -> Result<Expr, Diagnostic> {
        let start = input.place();
        let mut all = vec![self.sequence(input)?];
        let mut none = Vec::new();
        loop {
            if input.eat("&") {
                all.push(self.sequence(input)?);
            } else if !input.is_at("->") && input.eat("-") {
                none.push(self.sequence(input)?);
            } else if all.len() + none.len() == 1 {
                return Ok(all.remove(0));
            } else {
                return Ok(self.node(ExprKind::Boolean { all, none }, start.to(input.previous())));
            }
        }
    }

    fn sequence(&mut self, input: &mut Cursor) -> Result<Expr, Diagnostic> {
        let start = input.place();
        let mut parts = vec![self.unary(input)?];
        while self.continues_sequence(input) {
            parts.push(self.unary(input)?);
        }
        Ok(self.join(parts, ExprKind::Sequence, start.to(input.previous())))
    }

    /// Whether the next token starts a further part of a sequence.
    pub(super) fn continues_sequence(&self, input: &Cursor) -> bool {
        match input.peek() {
            // What starts the next statement ends this one, so that a missing `;` is reported as
            // such.
            _ if input.second().is_at("->") || starts_statement(input) => false,
            _ if logos::is_at_priority(input) => false,
            Some(RustTokenKind::Ident(word)) => {
                const INNER_STATEMENTS: [&str; 8] = [
                    "as", "if", "start", "accept", "skip", "token", "literal", "mode",
                ];
                !INNER_STATEMENTS.contains(&word.as_str()) || self.starts_pattern(word, input)
            }
            Some(RustTokenKind::Literal | RustTokenKind::Open(Delimiter::Parenthesis, _)) => true,
            _ => input.is_at("::") || (input.is_at("!") && !input.is_at("!=")),
        }
    }

    /// Whether `word`, at which `input` stands, is known to begin a pattern.
    pub(super) fn starts_pattern(&self, word: &str, input: &Cursor) -> bool {
        self.scope.names.contains_key(word.trim_start_matches("r#"))
            || self.scope.variables.contains_key(word)
            || CONSTANTS.contains(&word)
            || starts_value(input)
            || (CALLS.contains(&word) && input.second().is_at_group(Delimiter::Parenthesis))
    }

    pub(super) fn unary(&mut self, input: &mut Cursor) -> Result<Expr, Diagnostic> {
        let start = input.place();
        let mut complement = false;
        while input.eat("!") {
            complement = !complement;
        }
        let mut expr = self.atom(input)?;
        let mut is_repeated = false;
        loop {
            if is_repeated && input.is_at("?") {
                let message = "a pattern has no lazy quantifiers";
                let help = "to stop at the first `P`, write `until(P)`; \
                    to make a repetition optional, put it in brackets";
                return Err(Diagnostic::syntax(input.place(), message).help(help));
            }
            let Some((min, max)) = quantifier(input) else {
                break;
            };
            is_repeated = true;
            let kind = ExprKind::Repeat {
                inner: expr,
                min,
                max,
            };
            expr = self.node(kind, start.to(input.previous()));
        }
        if complement {
            let kind = ExprKind::Boolean {
                all: Vec::new(),
                none: vec![expr],
            };
            expr = self.node(kind, start.to(input.previous()));
        }
        Ok(expr)
    }
}

/// Moves past `*`, `+` or `?`, and gives the least and the greatest count that it allows.
fn quantifier(input: &mut Cursor) -> Option<(u32, Option<u32>)> {
    if input.eat("*") {
        Some((0, None))
    } else if input.eat("+") {
        Some((1, None))
    } else if input.eat("?") {
        Some((0, Some(1)))
    } else {
        None
    }
}
