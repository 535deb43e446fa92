//! Patterns, from the loosest operator to the tightest.

use super::Parser;
use super::cursor::Cursor;
use super::item::starts_statement;
use super::value::starts_value;
use crate::error::ErrorKind;
use crate::formats::{Fault, Warnings, textbook, words};
use crate::spec::ast::{Expr, ExprKind, Node};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::{Place, TokenKind};
use crate::suggest;
use dfagen_theory::{Domain, MAX_DEPTH, Regex, TooLarge};
use proc_macro2::Delimiter;
use std::rc::Rc;
use syn::Lit;

pub(super) const CONSTANTS: [&str; 3] = ["eps", "never", "any"];
const CALLS: [&str; 9] = [
    "lit", "repeat", "contains", "until", "reverse", "textbook", "words", "include", "symbol",
];

impl Parser {
    pub(super) fn node(&mut self, mut kind: ExprKind, place: Place) -> Expr {
        let children = kind.children();
        let mut depth = 1 + children.iter().map(|child| child.depth).max().unwrap_or(0);
        let mut is_named = match &kind {
            ExprKind::Symbol(_) | ExprKind::Value(_) => true,
            ExprKind::Textbook(text) => textbook::has_names(text),
            _ => children.iter().any(|child| child.is_named),
        };
        let mut is_regular = kind.is_regular() && children.iter().all(|child| child.is_regular);
        let too_deep = (depth > MAX_DEPTH)
            .then(|| self.report(Diagnostic::too_large(place, TooLarge::Depth(MAX_DEPTH))));
        if let Some(reported) =
            too_deep.or_else(|| children.iter().find_map(|child| child.reported()))
        {
            (kind, depth, is_named, is_regular) = (ExprKind::Invalid(reported), 1, false, true);
        }
        Rc::new(Node {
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
        let (mut all, mut none) = (vec![self.sequence(input)?], Vec::new());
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

    pub(super) fn continues_sequence(&self, input: &Cursor) -> bool {
        match input.peek() {
            // What starts the next statement ends this one, so that a missing `;` is reported as
            // such.
            _ if input.second().is_at("->") || starts_statement(input) => false,
            Some(TokenKind::Ident(word)) => {
                const INNER_STATEMENTS: [&str; 7] =
                    ["if", "start", "accept", "skip", "token", "literal", "mode"];
                !INNER_STATEMENTS.contains(&word.as_str()) || self.starts_pattern(word, input)
            }
            Some(TokenKind::Literal | TokenKind::Open(Delimiter::Parenthesis, _)) => true,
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
        let mut repeated = false;
        loop {
            let (min, max) = match () {
                () if input.eat("*") => (0, None),
                () if input.eat("+") => (1, None),
                () if repeated && input.is_at("?") => {
                    let help = "to stop at the first `P`, write `until(P)`; to make a repetition optional, put it in brackets";
                    return Err(Diagnostic::syntax(
                        input.place(),
                        "a pattern has no lazy quantifiers",
                    )
                    .help(help));
                }
                () if input.eat("?") => (0, Some(1)),
                () => break,
            };
            repeated = true;
            expr = self.node(
                ExprKind::Repeat {
                    inner: expr,
                    min,
                    max,
                },
                start.to(input.previous()),
            );
        }
        if complement {
            expr = self.node(
                ExprKind::Boolean {
                    all: Vec::new(),
                    none: vec![expr],
                },
                start.to(input.previous()),
            );
        }
        Ok(expr)
    }

    fn atom(&mut self, input: &mut Cursor) -> Result<Expr, Diagnostic> {
        if input.is_at_group(Delimiter::Parenthesis) {
            let mut inside = input.group(Delimiter::Parenthesis)?;
            let expr = self.pattern(&mut inside)?;
            return inside.expect_end().map(|()| expr);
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
                place = if word == "textbook" {
                    arguments.place()
                } else {
                    place.to(input.previous())
                };
                let kind = self.call(word, &mut arguments)?;
                arguments.expect_end().map(|()| kind)?
            } else if word == "automaton" && input.is_at_group(Delimiter::Brace) {
                self.automaton(&mut input.group(Delimiter::Brace)?, place)
                    .unwrap_or_else(ExprKind::Invalid)
            } else if word == "grammar" && input.is_at_group(Delimiter::Brace) {
                self.grammar(&mut input.group(Delimiter::Brace)?, place)
                    .unwrap_or_else(ExprKind::Invalid)
            } else if word == "pushdown" && input.is_at_group(Delimiter::Brace) {
                self.pushdown(&mut input.group(Delimiter::Brace)?, place)
                    .unwrap_or_else(ExprKind::Invalid)
            } else if word == "turing" && input.is_at_group(Delimiter::Brace) {
                self.turing(&mut input.group(Delimiter::Brace)?, place)
                    .unwrap_or_else(ExprKind::Invalid)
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
                .regex(&text.value(), input.place())
                .unwrap_or_else(ExprKind::Invalid),
            Lit::Char(c) => ExprKind::Text(c.value().into()),
            Lit::Byte(byte) => ExprKind::Bytes(vec![byte.value()]),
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
        Ok(
            match (name, self.scope.names.get(name), self.scope.incomplete) {
                ("eps", ..) => ExprKind::Text(String::new()),
                ("never", ..) => ExprKind::Union(Vec::new()),
                ("any", ..) => ExprKind::Any,
                (_, Some(&index), _) => ExprKind::Name(self.scope.module.lets[index].value.clone()),
                (_, None, Some(reported)) => ExprKind::Invalid(reported),
                ("prefix" | "find" | "find_iter", None, None)
                    if matches!(input.peek(), Some(TokenKind::Open(..))) =>
                {
                    return Err(Diagnostic::syntax(input.previous(), format!("`{name}` is a search, not a pattern"))
                    .help("make it the whole right side of a function; inside a pattern, use `contains(…)`"));
                }
                (_, None, None) => {
                    let lets = self.scope.names.keys().take(if self.diagnostics.is_full() {
                        0
                    } else {
                        usize::MAX
                    });
                    let known = lets
                        .map(String::as_str)
                        .chain(CONSTANTS)
                        .chain(CALLS)
                        .chain(["automaton", "grammar", "pushdown", "turing"]);
                    let otherwise = format!(
                        "define it first, with `let {name} = …;`, or write `lit(\"{name}\")` for the text"
                    );
                    let error = Diagnostic::new(
                        ErrorKind::Name,
                        input.previous(),
                        format!("no pattern is named `{name}`"),
                    )
                    .help(suggest::help(name, known, &otherwise));
                    // Brackets after an unknown word hold who knows what: reading on would add
                    // false errors.
                    if matches!(input.peek(), Some(TokenKind::Open(..))) {
                        return Err(error);
                    }
                    ExprKind::Invalid(self.report(error))
                }
            },
        )
    }

    fn call(&mut self, function: &str, arguments: &mut Cursor) -> Result<ExprKind, Diagnostic> {
        Ok(match function {
            "lit" => exact_text(arguments)?,
            "include" => self.include(arguments).unwrap_or_else(ExprKind::Invalid),
            "symbol" => match arguments.string("the name of a symbol, in quotes")? {
                (name, place) if name.is_empty() => {
                    return Err(Diagnostic::meaning(place, "this symbol has no name")
                        .help("the empty word is `eps`"));
                }
                (name, _) => ExprKind::Symbol(name),
            },
            "contains" => ExprKind::Contains(self.pattern(arguments)?),
            "until" => ExprKind::Until(self.pattern(arguments)?),
            "reverse" => ExprKind::Reverse(self.pattern(arguments)?),
            "repeat" => {
                let inner = self.pattern(arguments)?;
                let (min, max) = arguments.expect(",").and_then(|()| counts(arguments))?;
                ExprKind::Repeat { inner, min, max }
            }
            "textbook" => {
                let (text, place) = arguments.string("an expression in quotes")?;
                textbook::parse(&text, Domain::Text)
                    .map_err(|error| Diagnostic::textbook(place, error))?;
                ExprKind::Textbook(text)
            }
            _ => {
                let (path, place) = arguments.string("the path of a word list, in quotes")?;
                let mut warnings = Warnings::default();
                let at_path = |fault: Fault| {
                    Diagnostic::new(fault.kind, place, fault.message).help(fault.help)
                };
                let words =
                    words::read(&self.read(&path, place)?, &mut warnings).map_err(at_path)?;
                for fault in warnings.into_faults() {
                    self.warnings.report(at_path(fault));
                }
                ExprKind::Words(words)
            }
        })
    }
}

/// A string, a character, or their byte forms, taken as they are.
pub(super) fn exact_text(input: &mut Cursor) -> Result<ExprKind, Diagnostic> {
    let kind = match input.literal() {
        Some(Lit::Str(text)) => ExprKind::Text(text.value()),
        Some(Lit::Char(c)) => ExprKind::Text(c.value().into()),
        Some(Lit::ByteStr(bytes)) => ExprKind::Bytes(bytes.value()),
        Some(Lit::Byte(byte)) => ExprKind::Bytes(vec![byte.value()]),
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
            Diagnostic::meaning(start.to(input.previous()), "this range holds no count")
                .help("put the smaller number first"),
        ),
    }
}

fn not_a_pattern(input: &Cursor) -> Diagnostic {
    input.expected("a pattern").help(match input.literal() {
        Some(Lit::ByteStr(_)) => "exact bytes are written `lit(b\"…\")`",
        _ => "a pattern is a regex in quotes, a character such as `'a'`, `lit(\"text\")`, or the name of a `let`",
    })
}
