//! Lowering where the order of alternatives counts, and where groups are kept.
//!
//! A `let` that is used twice has its groups twice, so a part with groups is lowered anew each
//! time. The Boolean operations and automata have no order. Their longest match comes first.

use super::ast::{self, Expr, ExprKind};
use super::diagnostic::{Diagnostic, Reported};
use super::lower::Lowering;
use crate::error::ErrorKind;
use dfagen_theory::groups::CaptureId;
use dfagen_theory::id::{Id, IdVec, Map};
use dfagen_theory::{Pattern, Regex};
use std::rc::Rc;

/// The positions of all the groups of a match are kept on the stack.
pub const MAX_GROUPS: usize = 1000;

/// The groups whose text is wanted.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    /// They are numbered from 1, in the order in which they open. The whole match is group 0.
    All,
    /// Each is numbered by its index here. A name may stand in several regexes.
    Named(&'a [&'a str]),
}

/// A pattern whose groups are numbered.
pub struct Ordered {
    pub pattern: Pattern,
    /// With [`Wanted::All`], the name of each group.
    pub names: IdVec<CaptureId, Option<String>>,
}

struct OrderedLowering<'a, 'b> {
    plain: &'a mut Lowering<'b>,
    wanted: Wanted<'a>,
    names: IdVec<CaptureId, Option<String>>,
    /// How many wanted groups have been met.
    count: usize,
    /// The parts that hold none, by their addresses.
    known: Map<usize, Pattern>,
}

impl Lowering<'_> {
    pub fn lower_ordered(&mut self, expr: &Expr, wanted: Wanted) -> Result<Ordered, Reported> {
        let mut lowering = OrderedLowering {
            plain: self,
            wanted,
            names: vec![None].into(),
            count: 0,
            known: Map::new(),
        };
        let mut pattern = lowering.lower(expr)?;
        if matches!(wanted, Wanted::All) {
            pattern = pattern.captured(CaptureId(0));
        }
        let names = lowering.names;
        Ok(Ordered { pattern, names })
    }
}

impl OrderedLowering<'_, '_> {
    fn lower(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        let address = Rc::as_ptr(expr).addr();
        if let Some(known) = self.known.get(&address) {
            return Ok(known.clone());
        }
        let count = self.count;
        let pattern = self.lower_new(expr)?;
        if self.count == count {
            self.known.insert(address, pattern.clone());
        }
        Ok(pattern)
    }

    fn lower_new(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        if expr.is_named {
            return self.lower_unordered(expr, "a pattern that names whole symbols");
        }
        match &expr.kind {
            ExprKind::Regex(regex) => self.lower_regex(expr, regex),
            ExprKind::Name(value) => self.lower(value),
            ExprKind::Sequence(parts) => self.lower_all(parts).map(Pattern::sequence),
            ExprKind::Union(choices) => self.lower_all(choices).map(Pattern::first_of),
            ExprKind::Repeat { inner, min, max } => Ok(self.lower(inner)?.repeat(*min, *max)),
            ExprKind::Contains(inner) => self.lower(inner).map(Pattern::contains),
            ExprKind::Boolean { .. } => self.lower_unordered(expr, "`&`, `-` or `!`"),
            ExprKind::Until(_) => self.lower_unordered(expr, "`until`"),
            ExprKind::Reverse(_) => self.lower_unordered(expr, "`reverse`"),
            ExprKind::Automaton(_) => self.lower_unordered(expr, "an automaton"),
            ExprKind::Grammar(..) => self.lower_unordered(expr, "a grammar"),
            _ => self.plain.lower(expr),
        }
    }

    fn lower_all(&mut self, exprs: &[Expr]) -> Result<Vec<Pattern>, Reported> {
        let mut patterns = Vec::new();
        for expr in exprs {
            patterns.push(self.lower(expr)?);
        }
        Ok(patterns)
    }

    fn is_wanted(&self, name: Option<&str>) -> bool {
        match self.wanted {
            Wanted::All => true,
            Wanted::Named(names) => name.is_some_and(|name| names.contains(&name)),
        }
    }

    fn lower_regex(&mut self, expr: &Expr, regex: &Regex) -> Result<Pattern, Reported> {
        let mut captures = vec![None];
        for group in regex.groups() {
            if !self.is_wanted(group.name) {
                captures.push(None);
                continue;
            }
            let place = expr.place.within(group.range);
            self.count += 1;
            if self.count > MAX_GROUPS {
                let message = format!("the pattern has more than {MAX_GROUPS} groups");
                let error = Diagnostic::new(ErrorKind::TooLarge, place, message);
                let help = "write `(?:…)` for those whose text is not needed";
                return Err(self.plain.report(error.help(help)));
            }
            if let Wanted::Named(names) = self.wanted {
                let index = names.iter().position(|&name| Some(name) == group.name);
                captures.push(index.map(CaptureId::new));
                continue;
            }
            let name = group.name.map(String::from);
            if let Some(taken) = name.as_ref().filter(|_| self.names.contains(&name)) {
                let message = format!("two groups are named `{taken}`");
                let help =
                    "give each its own name; a `let` that is used twice has its groups twice";
                return Err(self
                    .plain
                    .report(Diagnostic::name(place, message).help(help)));
            }
            captures.push(Some(self.names.push(name)));
        }
        let (domain, case) = (self.plain.domain, self.plain.case);
        let pattern = regex.to_pattern_capturing(domain, case, &|number| captures[number]);
        pattern.map_err(|error| self.plain.report(Diagnostic::regex(expr.place, error)))
    }

    /// Lowers `expr`, which is `what`, to the automaton for its words.
    fn lower_unordered(&mut self, expr: &Expr, what: &str) -> Result<Pattern, Reported> {
        for part in ast::all_parts(expr) {
            let ExprKind::Regex(regex) = &part.kind else {
                continue;
            };
            for group in regex.groups() {
                if self.is_wanted(group.name) {
                    let message = format!("a group cannot capture under {what}");
                    let help = "only whole words count there: move the group out, \
                                or write `(?:…)` if its text is not needed";
                    let error = Diagnostic::semantic(part.place.within(group.range), message);
                    return Err(self.plain.report(error.help(help)));
                }
            }
        }
        Ok(Pattern::boolean(vec![self.plain.lower(expr)?], Vec::new()))
    }
}
