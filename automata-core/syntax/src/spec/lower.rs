//! Lowering: an expression of the spec becomes a pattern over one domain.
//!
//! It is one walk of the expression. The leaves depend on the domain, on whether case is ignored,
//! and on whether the symbols are names; the operators are the same in every case.

use super::ast::{self, Automaton, Expr, ExprKind};
use super::diagnostic::{Diagnostic, Diagnostics, Reported};
use super::named::{self, NamedSymbols};
use super::source::Place;
use crate::formats::textbook;
use dfagen_theory::grammar::NotRegular;
use dfagen_theory::id::Map;
use dfagen_theory::{Case, Domain, Grammar, Graph, Limits, Pattern, Regex, SymbolSet, Vocabulary};
use std::rc::Rc;
use std::sync::Arc;

const ONLY_REGULAR: &str =
    "only `fn … -> bool` and `struct` take a language that is more than regular";

/// Lowers each expression once, so that what the spec shares stays shared.
pub struct Lowering<'a> {
    pub(super) domain: Domain,
    pub(super) case: Case,
    /// The symbols, if they are names.
    vocabulary: Option<Arc<Vocabulary>>,
    /// They bound the DFA that is built to spell out named symbols as text.
    limits: Limits,
    /// The result for each expression or regex that has been lowered, by its address.
    known: Map<usize, Result<Pattern, Reported>>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Lowering<'a> {
    pub fn new(domain: Domain, diagnostics: &'a mut Diagnostics) -> Self {
        Self {
            domain,
            case: Case::Sensitive,
            vocabulary: None,
            limits: Limits::default(),
            known: Map::new(),
            diagnostics,
        }
    }

    pub fn within(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Lowers to the numbers that `vocabulary` gives to names.
    pub fn over(vocabulary: Arc<Vocabulary>, diagnostics: &'a mut Diagnostics) -> Self {
        let domain = vocabulary.domain();
        Self {
            vocabulary: Some(vocabulary),
            ..Self::new(domain, diagnostics)
        }
    }

    /// Folds the letters of every regex and text as `case` says.
    pub fn with_case(self, case: Case) -> Self {
        Self { case, ..self }
    }

    /// The domain for patterns that no signature gives one: text, unless they need bytes.
    pub fn natural_domain(exprs: &[&Expr]) -> Domain {
        let needs_bytes = |expr: &Expr| match &expr.kind {
            ExprKind::Bytes(bytes) => std::str::from_utf8(bytes).is_err(),
            ExprKind::Regex(regex) => regex.needs_bytes(),
            _ => false,
        };
        for expr in exprs {
            if ast::all_parts(expr).iter().any(|part| needs_bytes(part)) {
                return Domain::Bytes;
            }
        }
        Domain::Text
    }

    pub fn lower(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        let identity = match &expr.kind {
            ExprKind::Regex(regex) => Rc::as_ptr(regex).addr(),
            _ => Rc::as_ptr(expr).addr(),
        };
        if let Some(known) = self.known.get(&identity) {
            return known.clone();
        }
        let pattern = self.lower_new(expr);
        self.known.insert(identity, pattern.clone());
        pattern
    }

    fn lower_new(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        let has_names_in_text = expr.is_named
            && self.vocabulary.is_none()
            && self.case == Case::Sensitive
            && named::first_value(&[expr]).is_none();
        if has_names_in_text {
            return self.lower_as_typed(expr);
        }
        match &expr.kind {
            ExprKind::Grammar(grammar, places) => self.lower_grammar(grammar, places),
            ExprKind::Variable(_) => Err(self.refuse(
                expr.place,
                "this grammar is not regular: a variable stands inside a pattern",
            )),
            ExprKind::Pushdown(_) => Err(self.refuse(
                expr.place,
                "the language of a pushdown automaton need not be regular",
            )),
            ExprKind::Turing(_) => Err(self.report(Diagnostic::misplaced_turing(expr.place))),
            ExprKind::Name(value) => self.lower(value),
            ExprKind::Sequence(parts) => self.lower_all(parts).map(Pattern::sequence),
            ExprKind::Union(choices) => self.lower_all(choices).map(Pattern::union),
            ExprKind::Boolean { all, none } => {
                // Both are lowered before either may fail, so that all errors are reported.
                let all = self.lower_all(all);
                let none = self.lower_all(none);
                Ok(Pattern::boolean(all?, none?))
            }
            ExprKind::Repeat { inner, min, max } => Ok(self.lower(inner)?.repeat(*min, *max)),
            ExprKind::Contains(inner) => self.lower(inner).map(Pattern::contains),
            ExprKind::Until(inner) => self.lower(inner).map(Pattern::until),
            ExprKind::Reverse(inner) => self.lower(inner).map(Pattern::reverse),
            ExprKind::Automaton(automaton) => self.lower_automaton(automaton),
            ExprKind::Invalid(reported) => Err(*reported),
            _ => {
                let leaf = if self.case == Case::Sensitive {
                    self.lower_leaf(expr)
                } else {
                    self.fold_leaf(expr)
                };
                leaf.map_err(|diagnostic| self.report(diagnostic))
            }
        }
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.diagnostics.report(diagnostic)
    }

    fn refuse(&mut self, place: Place, message: &str) -> Reported {
        self.report(Diagnostic::semantic(place, message).help(ONLY_REGULAR))
    }

    /// Goes on after an error, to report the others too.
    fn lower_all(&mut self, exprs: &[Expr]) -> Result<Vec<Pattern>, Reported> {
        let mut patterns = Vec::with_capacity(exprs.len());
        let mut failure = None;
        for expr in exprs {
            match self.lower(expr) {
                Ok(pattern) => patterns.push(pattern),
                Err(reported) => failure = Some(reported),
            }
        }
        match failure {
            None => Ok(patterns),
            Some(reported) => Err(reported),
        }
    }

    fn lower_leaf(&self, expr: &Expr) -> Result<Pattern, Diagnostic> {
        if let Some(vocabulary) = &self.vocabulary {
            return named::lower_leaf(expr, vocabulary);
        }
        let word = |text: &str| Pattern::word(self.domain.spell(text));
        match &expr.kind {
            ExprKind::Value(value) => named::lower_value(&value.name, expr.place, self.domain),
            ExprKind::Symbol(name) => Ok(word(name)),
            ExprKind::Regex(regex) => regex
                .to_pattern(self.domain, Case::Sensitive)
                .map_err(|error| Diagnostic::regex(expr.place, error)),
            ExprKind::Textbook(text) => textbook::parse(text, self.domain)
                .map_err(|error| Diagnostic::textbook(expr.place, error)),
            ExprKind::Text(text) => Ok(word(text)),
            ExprKind::Words(words) => Ok(Pattern::union(words.iter().map(|text| word(text)))),
            ExprKind::Bytes(bytes) if self.domain == Domain::Bytes => {
                Ok(Pattern::word(bytes.iter().copied()))
            }
            ExprKind::Bytes(bytes) => std::str::from_utf8(bytes).map(word).map_err(|_| {
                let message = "these bytes are not a whole character, so no `&str` holds them";
                let help = "take `&[u8]`, or write the character itself";
                Diagnostic::semantic(expr.place, message).help(help)
            }),
            _ => Ok(Pattern::any()),
        }
    }

    /// Lowers a leaf so that it matches in either case.
    fn fold_leaf(&self, expr: &Expr) -> Result<Pattern, Diagnostic> {
        let fold = |regex: &Regex| regex.to_pattern(self.domain, self.case);
        let word = |text: &str| fold(&Regex::exact(text)?);
        let at_leaf = |error| Diagnostic::regex(expr.place, error);
        let folded = match &expr.kind {
            ExprKind::Regex(regex) => fold(regex),
            ExprKind::Text(text) => word(text),
            ExprKind::Words(words) => {
                let mut choices = Vec::new();
                for text in words {
                    choices.push(word(text).map_err(at_leaf)?);
                }
                Ok(Pattern::union(choices))
            }
            ExprKind::Bytes(bytes) => {
                // This refuses bytes that the domain does not hold.
                self.lower_leaf(expr)?;
                match std::str::from_utf8(bytes) {
                    Ok(text) if self.domain == Domain::Text => word(text),
                    _ => Ok(fold_ascii(bytes)),
                }
            }
            ExprKind::Any => Ok(Pattern::any()),
            _ => {
                let option = match self.case {
                    Case::AsciiIgnored => "ignore_ascii_case",
                    _ => "ignore_case",
                };
                let message = format!("`{option}` cannot reach into this form of pattern");
                let help = "write it as a regex, or spell out both cases";
                return Err(Diagnostic::semantic(expr.place, message).help(help));
            }
        };
        folded.map_err(at_leaf)
    }

    /// Lowers an expression that has named symbols to text, in which a word is those names as a
    /// person would type them.
    fn lower_as_typed(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        let vocabulary = NamedSymbols::new(&[expr], None, self.diagnostics)?.vocabulary;
        let pattern = Lowering::over(vocabulary.clone(), self.diagnostics).lower(expr)?;
        let dfa = pattern.to_dfa(vocabulary.domain(), self.limits);
        let dfa = dfa.map_err(|error| self.report(Diagnostic::too_large(expr.place, error)))?;
        Ok(vocabulary.to_text(&dfa, self.domain))
    }

    fn lower_grammar(
        &mut self,
        grammar: &Grammar<Expr>,
        places: &[Place],
    ) -> Result<Pattern, Reported> {
        let linear = match grammar.to_automaton() {
            Ok(linear) => linear,
            Err(cause) => return Err(self.report(not_regular(&cause, places))),
        };
        let mut graph = Graph::with_states(&linear.names, &linear.starts, &linear.accepting);
        for (from, terminals, to) in &linear.edges {
            graph.add_edge(*from, Pattern::sequence(self.lower_all(terminals)?), *to);
        }
        Ok(graph.into())
    }

    fn lower_automaton(&mut self, automaton: &Automaton) -> Result<Pattern, Reported> {
        let mut graph =
            Graph::with_states(&automaton.names, &automaton.starts, &automaton.accepting);
        let mut failure = None;
        for (from, label, to) in &automaton.edges {
            match self.lower(label) {
                Ok(label) => graph.add_edge(*from, label, *to),
                Err(reported) => failure = Some(reported),
            }
        }
        match failure {
            None => Ok(graph.into()),
            Some(reported) => Err(reported),
        }
    }
}

/// The pattern for `bytes` with their ASCII letters in either case.
fn fold_ascii(bytes: &[u8]) -> Pattern {
    let mut parts = Vec::new();
    for byte in bytes {
        let lower = byte.to_ascii_lowercase();
        let upper = byte.to_ascii_uppercase();
        parts.push(Pattern::symbols(SymbolSet::from_ranges([
            (lower, lower),
            (upper, upper),
        ])));
    }
    Pattern::sequence(parts)
}

fn not_regular(cause: &NotRegular, places: &[Place]) -> Diagnostic {
    let refusal = |rule: usize, reason: &str| {
        let message = format!("this grammar is not regular: {reason}");
        let help = format!(
            "{ONLY_REGULAR}; here a rule has at most one variable: last in every rule, \
             or first in every rule"
        );
        Diagnostic::semantic(places[rule], message).help(help)
    };
    match *cause {
        NotRegular::SeveralVariables(rule) => refusal(rule, "this rule has several variables"),
        NotRegular::VariableInside(rule) => refusal(rule, "this rule has a variable in its middle"),
        NotRegular::BothSides { left, right } => refusal(
            left,
            "this rule is left-linear, and another is right-linear",
        )
        .related(places[right], "the right-linear rule"),
    }
}
