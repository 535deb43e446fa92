//! `prefix`, `find`, `find_iter`, and `contains` as a whole pattern.

use super::Compiler;
use dfagen_backend::emit::{Emitter, Workings};
use dfagen_backend::plan::{Target, search};
use dfagen_syntax::spec::ast::{self, Expr, ExprKind, Item, Search};
use dfagen_syntax::spec::{Diagnostic, Diagnostics, Lowering, Place, Reported};
use dfagen_theory::{Domain, Limits, Pattern, ScanError, Scanner};

impl Compiler {
    pub(super) fn search(
        &mut self,
        item: &Item,
        (kind, expr): (Search, &Expr),
        target: Target,
        emitter: Emitter,
    ) -> Workings {
        let scanner = self
            .scanner(item, expr, false)
            .unwrap_or_else(|_| empty_scanner(item.domain));
        let iterates = kind != Search::Prefix;
        let plan = if iterates {
            search::Search::anywhere(&scanner, target)
        } else {
            search::Search::prefix(&scanner, target)
        };
        Workings {
            items: emitter.search(&plan, target),
            summary: plan.summary,
            iterates,
        }
    }

    /// A search, if `expr` is `contains(P)` and a search for P can skip. Errors are left to the
    /// caller.
    pub fn containment(
        &self,
        item: &Item,
        mut expr: &Expr,
        target: Target,
        emitter: Emitter,
    ) -> Option<Workings> {
        while let ExprKind::Name(value) = &expr.kind {
            expr = value;
        }
        // Whole symbols are parts only between spaces, which a search of the text would not know.
        let (ExprKind::Contains(inner), false) = (&expr.kind, target.is_const || expr.is_named)
        else {
            return None;
        };
        let pattern = Lowering::new(item.domain, &mut Diagnostics::default())
            .lower(inner)
            .ok()?;
        let scanner = Scanner::new(
            &pattern,
            item.domain,
            self.overrides.or(item.settings).limits(),
        )
        .ok()?;
        let plan = Some(search::Search::anywhere(&scanner.earliest(), target))
            .filter(search::Search::has_factor)?;
        Some(Workings {
            items: emitter.search(&plan, target),
            summary: plan.summary,
            iterates: true,
        })
    }

    /// The automaton for the longest match of `expr` at some place.
    pub fn scanner(
        &mut self,
        item: &Item,
        expr: &Expr,
        ignore_case: bool,
    ) -> Result<Scanner, Reported> {
        let greedy = self.refuse_lazy(expr);
        let new = if ignore_case {
            Lowering::ignoring_case
        } else {
            Lowering::new
        };
        let pattern = new(item.domain, &mut self.diagnostics).lower(expr)?;
        greedy?;
        Scanner::new(
            &pattern,
            item.domain,
            self.overrides.or(item.settings).limits(),
        )
        .map_err(|error| self.report_scan_error(expr.place, error))
    }

    /// Inside `until` or `contains` only the language counts, so laziness changes nothing there.
    pub(super) fn refuse_lazy(&mut self, expr: &Expr) -> Result<(), Reported> {
        let mut result = Ok(());
        for part in ast::parts(expr, |kind| {
            !matches!(kind, ExprKind::Until(_) | ExprKind::Contains(_))
        }) {
            let ExprKind::Regex(regex) = &part.kind else {
                continue;
            };
            let Some(range) = regex.lazy_quantifier() else {
                continue;
            };
            let message = "a lazy quantifier cannot work here: the longest match always wins";
            let help =
                r#"to stop at the first end, use `until`, as in `lit("/*") until(lit("*/"))`"#;
            result = Err(self
                .diagnostics
                .report(Diagnostic::meaning(part.place.within(range), message).help(help)));
        }
        result
    }

    pub(super) fn report_scan_error(&mut self, place: Place, error: ScanError) -> Reported {
        self.diagnostics.report(match error {
            ScanError::TooLarge(error) => Diagnostic::too_large(place, error),
            ScanError::SplitsCharacters => Diagnostic::meaning(
                place,
                "a Unicode word boundary needs whole characters, and a match here can split one",
            )
            .help(r"use the ASCII boundary `(?-u:\b)`, or match only whole characters"),
        })
    }
}

/// What stands in for a scanner that is in error.
pub(super) fn empty_scanner(domain: Domain) -> Scanner {
    Scanner::new(&Pattern::never(), domain, Limits::default())
        .expect("one state is within the default limits")
}
