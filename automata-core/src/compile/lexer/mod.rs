//! Lexers: their rules become one automaton, in which each mode is a group.

mod check;
mod empty_loops;
mod guards;
mod lint;
mod outranked;
mod overlap;
mod signature;
mod values;

pub(super) use signature::{signature, user_type};
pub(super) use values::conversion;

use super::Compiler;
use super::search::empty_scanner;
use dfagen_backend::plan::ItemPlan;
use dfagen_backend::plan::lexer::{Effect, LexerRule, LexerRules};
use dfagen_syntax::settings::ErrorExtent;
use dfagen_syntax::spec::Reported;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::lexer::{Lexer, WrittenAction};
use dfagen_theory::groups::Extent;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{GroupId, Pattern, RuleId, Scanner, ScannerRule, UnprioritizedScanner};
use guards::guard_rules;

/// The patterns of a lexer's rules, and then those of their guards.
type Patterns = IdVec<RuleId, Pattern>;

impl Compiler<'_> {
    pub(super) fn lexer(&mut self, item: &Item, lexer: &Lexer) -> ItemPlan {
        let rules = self.lexer_rules(item, lexer);
        let rules =
            rules.unwrap_or_else(|_| self.describe_rules(lexer, empty_scanner(item.domain)));
        let mut plan = ItemPlan::lexer(&rules, self.config.target());
        for (id, kind) in lexer.kinds.entries() {
            if kind.group_fields.is_empty() {
                continue;
            }
            let mut patterns = Vec::new();
            for rule in lexer.rules.iter().filter(|rule| rule.kind == Some(id)) {
                patterns.push((&rule.pattern, rule.case));
            }
            for groups in self.groups_for_fields(item, &patterns, &kind.group_fields, Extent::Part)
            {
                plan.add_groups(groups, self.config.target());
            }
        }
        plan
    }

    /// The automaton of `lexer`, with what its matches mean. Rules that cannot work are reported.
    pub(crate) fn lexer_rules(
        &mut self,
        item: &Item,
        lexer: &Lexer,
    ) -> Result<LexerRules, Reported> {
        if lexer.is_complete {
            self.check_modes(item, lexer);
        }
        self.check_declarations(lexer);
        let patterns = self.lexer_patterns(item, lexer)?;
        let unprioritized = self.scanner_of_rules(item, lexer, &patterns)?;
        self.check_rules(lexer, &unprioritized);
        self.check_conversions(item, lexer, &patterns);
        self.lint_rules(lexer, &unprioritized);
        let runners_up = unprioritized.runners_up(lexer.rules.len());
        let mut rules = self.describe_rules(lexer, unprioritized.into_scanner());
        for id in runners_up.ids() {
            rules.rules[id].runner_up = runners_up[id];
        }
        if lexer.is_complete {
            self.check_empty_loops(lexer, &rules);
        }
        Ok(rules)
    }

    fn describe_rules(&mut self, lexer: &Lexer, scanner: Scanner) -> LexerRules {
        let mut guards = self.guard_tests(lexer, &scanner);
        let has_own_conversion = values::own_conversions(lexer);
        let mut rules = IdVec::new();
        let mut can_push = signature::is_steered(lexer, self.config);
        for (id, rule) in lexer.rules.entries() {
            let mut effects = Vec::new();
            for action in &rule.actions {
                can_push |= matches!(action, WrittenAction::Push(_) | WrittenAction::With(_));
                effects.push(match action {
                    WrittenAction::Push(mode) => Effect::Push(GroupId(mode.0)),
                    WrittenAction::Pop => Effect::Pop,
                    WrittenAction::Goto(mode) => Effect::Goto(GroupId(mode.0)),
                    WrittenAction::With(_) => Effect::Hook,
                });
            }
            rules.push(LexerRule {
                mode: GroupId(rule.mode.0),
                kind: rule.kind,
                guards: std::mem::take(&mut guards[id]),
                effects,
                has_own_conversion: has_own_conversion[id],
                runner_up: None,
            });
        }
        LexerRules {
            scanner,
            rules,
            kinds: lexer.kinds.len(),
            modes: lexer.modes.len(),
            stack_depth: if can_push { self.config.mode_depth } else { 0 },
            has_long_errors: self.config.errors == ErrorExtent::Reached,
        }
    }

    /// The automaton that knows every rule that matches a word.
    pub fn unprioritized_scanner(
        &mut self,
        item: &Item,
        lexer: &Lexer,
    ) -> Result<UnprioritizedScanner, Reported> {
        let patterns = self.lexer_patterns(item, lexer)?;
        self.scanner_of_rules(item, lexer, &patterns)
    }

    fn lexer_patterns(&mut self, item: &Item, lexer: &Lexer) -> Result<Patterns, Reported> {
        // All patterns are lowered before any error counts, so that each error is reported.
        let mut lowered = Vec::new();
        for rule in lexer.rules.iter() {
            lowered.push(self.lower_greedy(item, &rule.pattern, rule.case));
        }
        for rule in lexer.rules.iter() {
            for guard in &rule.guards {
                lowered.push(self.lower(item, &guard.pattern, rule.case));
            }
        }
        let mut patterns = IdVec::new();
        for pattern in lowered {
            patterns.push(pattern?);
        }
        Ok(patterns)
    }

    fn scanner_of_rules(
        &mut self,
        item: &Item,
        lexer: &Lexer,
        patterns: &Patterns,
    ) -> Result<UnprioritizedScanner, Reported> {
        let mut rules = Vec::with_capacity(patterns.len());
        for (id, rule) in lexer.rules.entries() {
            rules.push(ScannerRule {
                id,
                group: GroupId(rule.mode.0),
                pattern: &patterns[id],
                guarded: !rule.guards.is_empty(),
            });
        }
        for guards in guard_rules(lexer).iter() {
            for guard in guards {
                rules.push(ScannerRule {
                    id: guard.rule,
                    group: guard.group,
                    pattern: &patterns[guard.rule],
                    // The rule of a guard counts as guarded, so that its matches stay conditions.
                    guarded: true,
                });
            }
        }
        // On a tie a literal wins, and then the earlier rule.
        rules.order_by(|rule| {
            !lexer
                .rules
                .get(rule.id.index())
                .is_some_and(|rule| rule.is_literal)
        });
        UnprioritizedScanner::new(&rules, item.domain, self.config.limits)
            .map_err(|error| self.report_scan_error(item.place, error))
    }
}
