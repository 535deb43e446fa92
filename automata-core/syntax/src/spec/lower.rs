//! Lowering: an expression of the spec becomes a pattern over one domain.

use super::ast::{self, Automaton, Expr, ExprKind};
use super::diagnostic::{Diagnostic, Diagnostics, Reported};
use super::named::{self, Names};
use super::source::Place;
use crate::formats::textbook;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::grammar::{Linear, NotRegular};
use dfagen_theory::{Domain, Grammar, Graph, Limits, Pattern, Regex, SymbolSet, Vocabulary};
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

const ONLY_REGULAR: &str =
    "only `fn … -> bool` and `struct` take a language that is more than regular";

/// Lowers each expression once, so that what the spec shares stays shared.
pub struct Lowering<'a> {
    domain: Domain,
    ignore_case: bool,
    /// The symbols, if they are names.
    vocabulary: Option<Arc<Vocabulary>>,
    /// For the automaton that whole symbols in text need.
    limits: Limits,
    known: HashMap<*const (), Result<Pattern, Reported>>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Lowering<'a> {
    pub fn new(domain: Domain, diagnostics: &'a mut Diagnostics) -> Self {
        Self {
            domain,
            ignore_case: false,
            vocabulary: None,
            limits: Limits::default(),
            known: HashMap::new(),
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

    /// Lowers as if every regex and text had the flag `i`.
    pub fn ignoring_case(domain: Domain, diagnostics: &'a mut Diagnostics) -> Self {
        Self {
            ignore_case: true,
            ..Self::new(domain, diagnostics)
        }
    }

    /// The domain for patterns that no signature gives one: text, unless they need bytes.
    pub fn natural_domain(exprs: &[&Expr]) -> Domain {
        let needs_bytes = |expr: &Expr| match &expr.kind {
            ExprKind::Bytes(bytes) => std::str::from_utf8(bytes).is_err(),
            ExprKind::Regex(regex) => regex.needs_bytes(),
            _ => false,
        };
        if exprs
            .iter()
            .flat_map(|expr| ast::parts(expr, |_| true))
            .any(needs_bytes)
        {
            Domain::Bytes
        } else {
            Domain::Text
        }
    }

    pub fn lower(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        let identity = match &expr.kind {
            ExprKind::Regex(regex) => Rc::as_ptr(regex).cast(),
            _ => Rc::as_ptr(expr).cast(),
        };
        if let Some(known) = self.known.get(&identity) {
            return known.clone();
        }
        let pattern = self.lower_new(expr);
        self.known.insert(identity, pattern.clone());
        pattern
    }

    fn lower_new(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        match &expr.kind {
            _ if expr.is_named
                && self.vocabulary.is_none()
                && !self.ignore_case
                && named::first_value(&[expr]).is_none() =>
            {
                self.lower_as_typed(expr)
            }
            ExprKind::Grammar(grammar, places) => self.lower_grammar(grammar, places),
            ExprKind::Variable(_) => Err(self.refuse(
                expr.place,
                "this grammar is not regular: a variable stands inside a pattern",
            )),
            ExprKind::Pushdown(_) => Err(self.refuse(
                expr.place,
                "the language of a pushdown automaton need not be regular",
            )),
            ExprKind::Turing(_) => Err(self
                .diagnostics
                .report(Diagnostic::misplaced_turing(expr.place))),
            ExprKind::Name(value) => self.lower(value),
            ExprKind::Sequence(parts) => self.lower_all(parts).map(Pattern::sequence),
            ExprKind::Union(choices) => self.lower_all(choices).map(Pattern::union),
            ExprKind::Boolean { all, none } => {
                let (all, none) = (self.lower_all(all), self.lower_all(none));
                Ok(Pattern::boolean(all?, none?))
            }
            ExprKind::Repeat { inner, min, max } => Ok(self.lower(inner)?.repeat(*min, *max)),
            ExprKind::Contains(inner) => self.lower(inner).map(Pattern::contains),
            ExprKind::Until(inner) => self.lower(inner).map(Pattern::until),
            ExprKind::Reverse(inner) => self.lower(inner).map(Pattern::reverse),
            ExprKind::Automaton(automaton) => self.lower_automaton(automaton),
            ExprKind::Invalid(reported) => Err(*reported),
            _ if self.ignore_case => self
                .fold_leaf(expr)
                .map_err(|diagnostic| self.diagnostics.report(diagnostic)),
            _ => self
                .lower_leaf(expr)
                .map_err(|diagnostic| self.diagnostics.report(diagnostic)),
        }
    }

    fn refuse(&mut self, place: Place, message: &str) -> Reported {
        self.diagnostics
            .report(Diagnostic::meaning(place, message).help(ONLY_REGULAR))
    }

    /// Goes on after an error, to report the others too.
    fn lower_all(&mut self, exprs: &[Expr]) -> Result<Vec<Pattern>, Reported> {
        let mut patterns = Vec::with_capacity(exprs.len());
        for expr in exprs {
            patterns.push(self.lower(expr));
        }
        patterns.into_iter().collect()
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
                .to_pattern(self.domain, false)
                .map_err(|error| Diagnostic::regex(expr.place, error)),
            ExprKind::Textbook(text) => textbook::parse(text, self.domain)
                .map_err(|error| Diagnostic::textbook(expr.place, error)),
            ExprKind::Text(text) => Ok(word(text)),
            ExprKind::Words(words) => Ok(Pattern::union(words.iter().map(|text| word(text)))),
            ExprKind::Bytes(bytes) if self.domain == Domain::Bytes => {
                Ok(Pattern::word(bytes.iter().copied()))
            }
            ExprKind::Bytes(bytes) => std::str::from_utf8(bytes).map(word).map_err(|_| {
                Diagnostic::meaning(
                    expr.place,
                    "these bytes are not a whole character, so no `&str` holds them",
                )
                .help("take `&[u8]`, or write the character itself")
            }),
            _ => Ok(Pattern::any()),
        }
    }

    fn fold_leaf(&self, expr: &Expr) -> Result<Pattern, Diagnostic> {
        let fold = |regex: &Regex| regex.to_pattern(self.domain, true);
        let word = |text: &String| fold(&Regex::exact(text)?);
        let folded = match &expr.kind {
            ExprKind::Regex(regex) => fold(regex),
            ExprKind::Text(text) => word(text),
            ExprKind::Words(words) => words
                .iter()
                .map(word)
                .collect::<Result<Vec<_>, _>>()
                .map(Pattern::union),
            ExprKind::Bytes(bytes) => {
                self.lower_leaf(expr)?;
                let cases = |byte: &u8| {
                    [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()].map(|byte| (byte, byte))
                };
                match String::from_utf8(bytes.clone()) {
                    Ok(text) if self.domain == Domain::Text => word(&text),
                    _ => Ok(Pattern::sequence(
                        bytes
                            .iter()
                            .map(cases)
                            .map(SymbolSet::from_ranges)
                            .map(Pattern::symbols),
                    )),
                }
            }
            ExprKind::Any => Ok(Pattern::any()),
            _ => {
                return Err(Diagnostic::meaning(
                    expr.place,
                    "`ignore_case` cannot reach into this form of pattern",
                )
                .help("write it as a regex, or spell out both cases"));
            }
        };
        folded.map_err(|error| Diagnostic::regex(expr.place, error))
    }

    /// Whole symbols in text: the words as they are typed.
    fn lower_as_typed(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        let vocabulary = Names::new(&[expr], None, self.diagnostics)?.vocabulary;
        let pattern = Lowering::over(vocabulary.clone(), self.diagnostics).lower(expr)?;
        let dfa = pattern.to_dfa(vocabulary.domain(), self.limits);
        let dfa = dfa.map_err(|error| {
            self.diagnostics
                .report(Diagnostic::too_large(expr.place, error))
        })?;
        Ok(vocabulary.to_text(&dfa, self.domain))
    }

    fn lower_grammar(
        &mut self,
        grammar: &Grammar<Expr>,
        places: &[Place],
    ) -> Result<Pattern, Reported> {
        let Linear {
            names,
            starts,
            accepting,
            edges,
        } = grammar
            .to_automaton()
            .map_err(|cause| self.diagnostics.report(not_regular(&cause, places)))?;
        let mut graph = Graph::with_states(&names, &starts, &accepting);
        for (from, terminals, to) in edges {
            graph.add_edge(from, Pattern::sequence(self.lower_all(&terminals)?), to);
        }
        Ok(graph.into())
    }

    fn lower_automaton(&mut self, automaton: &Automaton) -> Result<Pattern, Reported> {
        let mut graph =
            Graph::with_states(&automaton.names, &automaton.starts, &automaton.accepting);
        let labels = self.lower_all(
            &automaton
                .edges
                .iter()
                .map(|edge| edge.1.clone())
                .collect_vec(),
        )?;
        for (edge, label) in automaton.edges.iter().zip(labels) {
            graph.add_edge(edge.0, label, edge.2);
        }
        Ok(graph.into())
    }
}

fn not_regular(cause: &NotRegular, places: &[Place]) -> Diagnostic {
    let refusal = |rule: usize, reason: &str| {
        Diagnostic::meaning(places[rule], format!("this grammar is not regular: {reason}")).help(format!(
            "{ONLY_REGULAR}; here a rule has at most one variable: last in every rule, or first in every rule"
        ))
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
