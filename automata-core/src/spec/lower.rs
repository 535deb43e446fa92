//! Lowering: an expression of the spec becomes a pattern over one domain.

use super::ast::{self, Automaton, Expr, ExprKind, Node};
use super::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::automata::{Domain, Graph, Pattern, Regex, SymbolSet};
use crate::formats::textbook;
use std::collections::HashMap;
use std::rc::Rc;

/// Lowers each expression once, so that what the spec shares stays shared.
pub(crate) struct Lowering<'a> {
    domain: Domain,
    ignore_case: bool,
    known: HashMap<*const Node, Result<Pattern, Reported>>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Lowering<'a> {
    pub fn new(domain: Domain, diagnostics: &'a mut Diagnostics) -> Self {
        Self { domain, ignore_case: false, known: HashMap::new(), diagnostics }
    }

    /// Lowers as if every regex and text had the flag `i`.
    pub fn ignoring_case(domain: Domain, diagnostics: &'a mut Diagnostics) -> Self {
        Self { ignore_case: true, ..Self::new(domain, diagnostics) }
    }

    /// The domain for patterns that no signature gives one: text, unless they need bytes.
    pub fn natural_domain(exprs: &[&Expr]) -> Domain {
        let needs_bytes = |expr: &Expr| match &expr.kind {
            ExprKind::Bytes(bytes) => std::str::from_utf8(bytes).is_err(),
            ExprKind::Regex(regex) => regex.to_pattern(Domain::Text, false).is_err(),
            _ => false,
        };
        if exprs.iter().flat_map(|expr| ast::parts(expr, |_| true)).any(needs_bytes) {
            Domain::Bytes
        } else {
            Domain::Text
        }
    }

    pub fn lower(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        if let Some(known) = self.known.get(&Rc::as_ptr(expr)) {
            return known.clone();
        }
        let pattern = self.lower_new(expr);
        self.known.insert(Rc::as_ptr(expr), pattern.clone());
        pattern
    }

    fn lower_new(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        match &expr.kind {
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
            _ if self.ignore_case => self.fold_leaf(expr).map_err(|diagnostic| self.diagnostics.report(diagnostic)),
            _ => self.lower_leaf(expr).map_err(|diagnostic| self.diagnostics.report(diagnostic)),
        }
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
        let word = |text: &str| Pattern::word(self.domain.spell(text));
        match &expr.kind {
            ExprKind::Regex(regex) => {
                regex.to_pattern(self.domain, false).map_err(|error| Diagnostic::regex(expr.place, error))
            }
            ExprKind::Textbook(text) => {
                textbook::parse(text, self.domain).map_err(|error| Diagnostic::textbook(expr.place, error))
            }
            ExprKind::Text(text) => Ok(word(text)),
            ExprKind::Words(words) => Ok(Pattern::union(words.iter().map(|text| word(text)))),
            ExprKind::Bytes(bytes) if self.domain == Domain::Bytes => Ok(Pattern::word(bytes.iter().copied())),
            ExprKind::Bytes(bytes) => std::str::from_utf8(bytes).map(word).map_err(|_| {
                Diagnostic::meaning(expr.place, "these bytes are not a whole character, so no `&str` holds them")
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
            ExprKind::Words(words) => words.iter().map(word).collect::<Result<Vec<_>, _>>().map(Pattern::union),
            ExprKind::Bytes(bytes) => {
                self.lower_leaf(expr)?;
                let cases = |byte: &u8| [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()].map(|byte| (byte, byte));
                match String::from_utf8(bytes.clone()) {
                    Ok(text) if self.domain == Domain::Text => word(&text),
                    _ => {
                        Ok(Pattern::sequence(bytes.iter().map(cases).map(SymbolSet::from_ranges).map(Pattern::symbols)))
                    }
                }
            }
            ExprKind::Any => Ok(Pattern::any()),
            _ => {
                return Err(Diagnostic::meaning(expr.place, "`ignore_case` cannot reach into this form of pattern")
                    .help("write it as a regex, or spell out both cases"));
            }
        };
        folded.map_err(|error| Diagnostic::regex(expr.place, error))
    }

    fn lower_automaton(&mut self, automaton: &Automaton) -> Result<Pattern, Reported> {
        let mut graph = Graph::new();
        for name in automaton.names.iter() {
            graph.add_state(name);
        }
        automaton.starts.iter().for_each(|&state| graph.add_start(state));
        automaton.accepting.iter().for_each(|&state| graph.add_accepting(state));
        let labels = self.lower_all(&automaton.edges.iter().map(|edge| edge.1.clone()).collect::<Vec<_>>())?;
        for (edge, label) in automaton.edges.iter().zip(labels) {
            graph.add_edge(edge.0, label, edge.2);
        }
        Ok(graph.into())
    }
}
