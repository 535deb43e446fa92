//! `prefix`, `find`, `find_iter`, and `contains` as a whole pattern.

use super::Compiler;
use dfagen_backend::plan::{ItemPlan, Target};
use dfagen_syntax::spec::ast::{self, Expr, ExprKind, Item, Search};
use dfagen_syntax::spec::{Diagnostic, Diagnostics, Lowering, Place, Reported};
use dfagen_theory::{Case, Domain, Limits, Pattern, ScanError, Scanner};

impl Compiler<'_> {
    pub(super) fn search(
        &mut self,
        item: &Item,
        search: Search,
        expr: &Expr,
        target: Target,
    ) -> ItemPlan {
        let scanner = self.scanner(item, expr, Case::Sensitive);
        let scanner = scanner.unwrap_or_else(|_| empty_scanner(item.domain));
        match search {
            Search::Prefix => ItemPlan::prefix(&scanner, target),
            Search::Find | Search::FindIter => ItemPlan::search(&scanner, target),
        }
    }

    /// A search, if `expr` is `contains(P)` and a search for P can skip. Errors are left for the
    /// caller to find.
    pub(super) fn containment(&self, item: &Item, expr: &Expr, target: Target) -> Option<ItemPlan> {
        let expr = ast::resolved(expr);
        let ExprKind::Contains(inner) = &expr.kind else {
            return None;
        };
        // Whole symbols are parts only between spaces, which a search of the text would not know.
        // An iterator cannot run in a `const fn`.
        if expr.is_named || target.is_const {
            return None;
        }
        let pattern = Lowering::new(item.domain, &mut Diagnostics::default())
            .lower(inner)
            .ok()?;
        let scanner = Scanner::new(&pattern, item.domain, self.config.limits).ok()?;
        ItemPlan::containment(scanner, target)
    }

    /// The automaton for the longest match of `expr` at some place.
    pub fn scanner(&mut self, item: &Item, expr: &Expr, case: Case) -> Result<Scanner, Reported> {
        let pattern = self.lower_greedy(item, expr, case)?;
        Scanner::new(&pattern, item.domain, self.config.limits)
            .map_err(|error| self.report_scan_error(expr.place, error))
    }

    pub(super) fn lower(
        &mut self,
        item: &Item,
        expr: &Expr,
        case: Case,
    ) -> Result<Pattern, Reported> {
        Lowering::new(item.domain, self.diagnostics)
            .with_case(case)
            .lower(expr)
    }

    /// The same for a pattern whose longest match is taken, so that it cannot be lazy. Inside
    /// `until` or `contains` only the language counts, and laziness changes nothing.
    pub(super) fn lower_greedy(
        &mut self,
        item: &Item,
        expr: &Expr,
        case: Case,
    ) -> Result<Pattern, Reported> {
        let mut lazy = None;
        for part in ast::parts(expr, |kind| {
            !matches!(kind, ExprKind::Until(_) | ExprKind::Contains(_))
        }) {
            if let ExprKind::Regex(regex) = &part.kind
                && let Some(range) = regex.lazy_quantifier()
            {
                let message = "a lazy quantifier cannot work here: the longest match always wins";
                let help =
                    r#"to stop at the first end, use `until`, as in `lit("/*") until(lit("*/"))`"#;
                lazy = Some(
                    self.report(Diagnostic::semantic(part.place.within(range), message).help(help)),
                );
            }
        }
        let pattern = self.lower(item, expr, case);
        lazy.map_or(pattern, Err)
    }

    pub(super) fn report_scan_error(&mut self, place: Place, error: ScanError) -> Reported {
        match error {
            ScanError::TooLarge(error) => self.too_large(place, error),
            ScanError::SplitsCharacters => {
                let message = "a Unicode word boundary needs whole characters, \
                               and a match here can split one";
                let help = r"use the ASCII boundary `(?-u:\b)`, or match only whole characters";
                self.report(Diagnostic::semantic(place, message).help(help))
            }
        }
    }
}

/// What stands in for a scanner that is in error.
pub(super) fn empty_scanner(domain: Domain) -> Scanner {
    Scanner::new(&Pattern::never(), domain, Limits::default())
        .expect("one state is within the default limits")
}
