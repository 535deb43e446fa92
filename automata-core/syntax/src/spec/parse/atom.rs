//! The operands of patterns: literals, names, calls such as `until(…)`, and blocks.

use super::Parser;
use super::cursor::Cursor;
use super::item::starts_statement;
use super::literal::Lit;
use super::value::starts_value;
use crate::formats::{Fault, Warnings, textbook, words};
use crate::spec::ast::{Expr, ExprKind};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::{Place, RustTokenKind};
use crate::suggest;
use dfagen_theory::{Domain, Regex};
use proc_macro2::Delimiter;
use std::rc::Rc;

pub(super) const CONSTANTS: [&str; 3] = ["eps", "never", "any"];
pub(super) const CALLS: [&str; 9] = [
    "lit", "repeat", "contains", "until", "reverse", "textbook", "words", "include", "symbol",
];
const BLOCKS: [&str; 4] = ["automaton", "grammar", "pushdown", "turing"];

impl Parser {
    pub(super) fn atom(&mut self, input: &mut Cursor) -> Result<Expr, Diagnostic> {
        if input.is_at_group(Delimiter::Parenthesis) {
            let mut inside = input.group(Delimiter::Parenthesis)?;
            let expr = self.pattern(&mut inside)?;
            inside.expect_end()?;
            return Ok(expr);
        }
        let mut place = input.place();
        let kind = if starts_value(input) {
            let kind = self.value(input)?;
            place = place.to(input.previous());
            kind
        } else if let Some(literal) = input.literal() {
            self.literal(literal, input)?
        } else if input.word().is_some() && !starts_statement(input) {
            let (word, _) = input.name("a pattern")?;
            if CALLS.contains(&word) && input.is_at_group(Delimiter::Parenthesis) {
                let mut arguments = input.group(Delimiter::Parenthesis)?;
                // An error in course notation points into its literal, so that must be the place.
                place = if word == "textbook" {
                    arguments.place()
                } else {
                    place.to(input.previous())
                };
                let kind = self.call(word, &mut arguments)?;
                arguments.expect_end()?;
                kind
            } else if BLOCKS.contains(&word) && input.is_at_group(Delimiter::Brace) {
                let body = &mut input.group(Delimiter::Brace)?;
                let block = match word {
                    "automaton" => self.automaton(body, place),
                    "grammar" => self.grammar(body, place),
                    "pushdown" => self.pushdown(body, place),
                    _ => self.turing(body, place),
                };
                block.unwrap_or_else(ExprKind::Invalid)
            } else if let Some(&variable) = self.scope.variables.get(word) {
                ExprKind::Variable(variable)
            } else {
                self.name(word, input)?
            }
        } else {
            return Err(not_a_pattern(input));
        };
        Ok(self.node(kind, place))
    }

    fn literal(&mut self, literal: Lit, input: &mut Cursor) -> Result<ExprKind, Diagnostic> {
        let kind = match literal {
            Lit::Str(text) => self
                .regex(&text, input.place())
                .unwrap_or_else(ExprKind::Invalid),
            Lit::Char(c) => ExprKind::Text(c.into()),
            Lit::Byte(byte) => ExprKind::Bytes(vec![byte]),
            Lit::ByteStr(bytes) if self.takes_byte_regexes => self.byte_regex(&bytes, input)?,
            _ => return Err(not_a_pattern(input)),
        };
        input.bump();
        Ok(kind)
    }

    pub(super) fn regex(&mut self, text: &str, place: Place) -> Result<ExprKind, Reported> {
        if let Some(known) = self.regexes.get(text) {
            return Ok(ExprKind::Regex(known.clone()));
        }
        let regex = Regex::parse(text)
            .and_then(|regex| regex.check_among(&mut self.regex_weight).map(|()| regex));
        let regex = Rc::new(regex.map_err(|error| self.report(Diagnostic::regex(place, error)))?);
        self.regexes.insert(text.into(), regex.clone());
        Ok(ExprKind::Regex(regex))
    }

    /// The meaning of a name that `input` has just passed.
    fn name(&mut self, name: &str, input: &Cursor) -> Result<ExprKind, Diagnostic> {
        match name {
            "eps" => return Ok(ExprKind::Text(String::new())),
            "never" => return Ok(ExprKind::Union(Vec::new())),
            "any" => return Ok(ExprKind::Any),
            _ => {}
        }
        if let Some(&index) = self.scope.names.get(name) {
            return Ok(ExprKind::Name(self.scope.module.lets[index].value.clone()));
        }
        if let Some(reported) = self.scope.incomplete {
            return Ok(ExprKind::Invalid(reported));
        }
        let place = input.previous();
        let has_arguments = matches!(input.peek(), Some(RustTokenKind::Open(..)));
        if !has_arguments {
            return Ok(ExprKind::Invalid(
                self.report(self.unknown_name(name, place)),
            ));
        }
        // The statement is given up, since reading unknown arguments as a pattern would add false
        // errors.
        if matches!(name, "prefix" | "find" | "find_iter") {
            let message = format!("`{name}` is a search, not a pattern");
            let help =
                "make it the whole right side of a function; inside a pattern, use `contains(…)`";
            return Err(Diagnostic::syntax(place, message).help(help));
        }
        if name == "set" {
            let help = "make it the whole right side of a function that returns `[bool; N]`";
            return Err(Diagnostic::syntax(place, "`set` is not a pattern").help(help));
        }
        Err(self.unknown_name(name, place))
    }

    fn unknown_name(&self, name: &str, place: Place) -> Diagnostic {
        let mut known = Vec::new();
        // Comparing with every `let` is slow, and is no use if the error will be dropped.
        if !self.diagnostics.is_full() {
            for name in self.scope.names.keys() {
                known.push(name.as_str());
            }
        }
        known.extend_from_slice(&CONSTANTS);
        known.extend_from_slice(&CALLS);
        known.extend_from_slice(&BLOCKS);
        let otherwise = format!(
            "define it first, with `let {name} = …;`, or write `lit(\"{name}\")` for the text"
        );
        let help = suggest::did_you_mean(name, &known, &otherwise);
        Diagnostic::name(place, format!("no pattern is named `{name}`")).help(help)
    }

    fn call(&mut self, function: &str, arguments: &mut Cursor) -> Result<ExprKind, Diagnostic> {
        Ok(match function {
            "lit" => exact_text(arguments)?,
            "include" => self.include(arguments).unwrap_or_else(ExprKind::Invalid),
            "symbol" => match arguments.string("the name of a symbol, in quotes")? {
                (name, place) if name.is_empty() => {
                    return Err(Diagnostic::semantic(place, "this symbol has no name")
                        .help("the empty word is `eps`"));
                }
                (name, _) => ExprKind::Symbol(name),
            },
            "contains" => ExprKind::Contains(self.pattern(arguments)?),
            "until" => ExprKind::Until(self.pattern(arguments)?),
            "reverse" => ExprKind::Reverse(self.pattern(arguments)?),
            "repeat" => {
                let inner = self.pattern(arguments)?;
                arguments.expect(",")?;
                let (min, max) = counts(arguments)?;
                ExprKind::Repeat { inner, min, max }
            }
            "textbook" => {
                let (text, place) = arguments.string("an expression in quotes")?;
                textbook::parse(&text, Domain::Text)
                    .map_err(|error| Diagnostic::textbook(place, error))?;
                ExprKind::Textbook(text)
            }
            _ => self.word_list(arguments)?,
        })
    }

    fn word_list(&mut self, arguments: &mut Cursor) -> Result<ExprKind, Diagnostic> {
        let (path, place) = arguments.string("the path of a word list, in quotes")?;
        let text = self.read(&path, place)?;
        let at_path =
            |fault: Fault| Diagnostic::new(fault.kind, place, fault.message).help(fault.help);
        let mut warnings = Warnings::default();
        let words = words::read(&text, &mut warnings).map_err(at_path)?;
        for fault in warnings.into_faults() {
            self.warnings.report(at_path(fault));
        }
        Ok(ExprKind::Words(words))
    }
}

/// A string, a character, or their byte forms, taken as they are.
pub(super) fn exact_text(input: &mut Cursor) -> Result<ExprKind, Diagnostic> {
    let kind = match input.literal() {
        Some(Lit::Str(text)) => ExprKind::Text(text),
        Some(Lit::Char(c)) => ExprKind::Text(c.into()),
        Some(Lit::ByteStr(bytes)) => ExprKind::Bytes(bytes),
        Some(Lit::Byte(byte)) => ExprKind::Bytes(vec![byte]),
        _ => return Err(input.expected("text in quotes")),
    };
    input.bump();
    Ok(kind)
}

/// `3`, `2..=4`, `2..5`, `2..` or `..=4`.
fn counts(input: &mut Cursor) -> Result<(u32, Option<u32>), Diagnostic> {
    let start = input.place();
    let min = if input.is_at("..") {
        0
    } else {
        input.number()?
    };
    let inclusive = input.eat("..=");
    if !inclusive && !input.eat("..") {
        return Ok((min, Some(min)));
    }
    if !inclusive && input.literal().is_none() {
        return Ok((min, None));
    }
    match input.number()?.checked_sub(u32::from(!inclusive)) {
        Some(max) if max >= min => Ok((min, Some(max))),
        _ => Err(
            Diagnostic::semantic(start.to(input.previous()), "this range holds no count")
                .help("put the smaller number first"),
        ),
    }
}

fn not_a_pattern(input: &Cursor) -> Diagnostic {
    let help = match input.literal() {
        Some(Lit::ByteStr(_)) => "exact bytes are written `lit(b\"…\")`",
        _ => {
            "a pattern is a regex in quotes, a character such as `'a'`, `lit(\"text\")`, \
             or the name of a `let`"
        }
    };
    input.expected("a pattern").help(help)
}
