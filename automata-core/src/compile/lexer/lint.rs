//! The warnings about a lexer's rules: what works, but is probably not what was meant.

use super::outranked::{OutrankedRule, outranked_rules};
use super::overlap::{Overlap, doubtful_overlaps};
use crate::compile::Compiler;
use dfagen_syntax::spec::Diagnostic;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::lexer::Lexer;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{RuleId, UnprioritizedScanner};

/// How many warnings of each sort a lexer gets. Each costs a search for its example.
const MAX_WARNINGS: usize = 20;

/// How many of the rules that outrank another are shown.
const MAX_SHOWN: usize = 4;

impl Compiler<'_> {
    /// Finds the warnings about `lexer`, and does no more of its compilation than that takes.
    pub(crate) fn lint_lexer(&mut self, item: &Item, lexer: &Lexer) {
        if let Ok(scanner) = self.unprioritized_scanner(item, lexer) {
            self.lint_rules(lexer, &scanner);
        }
    }

    pub(super) fn lint_rules(&mut self, lexer: &Lexer, scanner: &UnprioritizedScanner) {
        let Some(warnings) = self.warnings.as_deref_mut() else {
            return;
        };
        // A warning would often only repeat an error.
        if !self.diagnostics.is_empty() {
            return;
        }
        // A rule that cannot win even by this simple test has an error, and needs no warning.
        let mut is_checked = IdVec::filled(false, lexer.rules.len());
        for list in scanner.matches() {
            for winner in UnprioritizedScanner::winners(list) {
                if is_of_lexer(lexer, winner.rule) {
                    is_checked[winner.rule] = !lexer.rules[winner.rule].allows_overlap;
                }
            }
        }
        for outranked in outranked_rules(lexer, scanner, &is_checked)
            .iter()
            .take(MAX_WARNINGS)
        {
            warnings.report(outranked_warning(lexer, scanner, outranked));
            is_checked[outranked.rule] = false;
        }
        for &overlap in doubtful_overlaps(lexer, scanner, &is_checked)
            .iter()
            .take(MAX_WARNINGS)
        {
            warnings.report(overlap_warning(lexer, scanner, overlap));
        }
    }
}

/// Whether `rule` is one of the lexer's own, and not the pattern of a guard.
pub(super) fn is_of_lexer(lexer: &Lexer, rule: RuleId) -> bool {
    rule.index() < lexer.rules.len()
}

fn outranked_warning(
    lexer: &Lexer,
    scanner: &UnprioritizedScanner,
    OutrankedRule { rule, winners }: &OutrankedRule,
) -> Diagnostic {
    let what = lexer.describe(*rule).replace("a `skip`", "this `skip`");
    let place = lexer.rules[*rule].place;
    if winners.is_empty() {
        let message = format!("{what} can never win: its guards never hold");
        return Diagnostic::doubtful(place, message).help("correct the guards, or remove the rule");
    }
    let example = scanner.example(*rule).map(|word| word.to_string());
    let message = format!(
        "{what} can never win: in any context, guarded rules take its words, such as {}",
        example.unwrap_or_default()
    );
    let mut warning = Diagnostic::doubtful(place, message);
    for &winner in winners.iter().take(MAX_SHOWN) {
        warning = warning.related(lexer.rules[winner].place, "this outranks it");
    }
    warning.help("remove this rule, or narrow a guard so that some case is left to it")
}

fn overlap_warning(lexer: &Lexer, scanner: &UnprioritizedScanner, overlap: Overlap) -> Diagnostic {
    let example = overlap.example(lexer, scanner).map(|word| word.to_string());
    let message = format!(
        "{} loses some of its words, such as {}, to {}, which is wider",
        lexer.describe(overlap.later),
        example.unwrap_or_default(),
        lexer.describe(overlap.earlier),
    );
    let help = "on a tie the earlier rule wins: move this one up, or if that is meant, put \
                `#[dfa(allow_overlap)]` on it";
    Diagnostic::doubtful(lexer.rules[overlap.later].place, message)
        .related(lexer.rules[overlap.earlier].place, "this comes first")
        .help(help)
}
