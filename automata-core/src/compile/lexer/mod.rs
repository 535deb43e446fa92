//! Lexers: their rules become one automaton.
//!
//! Each mode is a group of that automaton. The pattern of each guard is a further rule after the
//! lexer's own, in a further group after the modes.

mod check;

use super::Compiler;
use super::search::empty_scanner;
use dfagen_backend::plan::ItemPlan;
use dfagen_backend::plan::lexer::{Effect, GuardTest, LexerRule, LexerRules};
use dfagen_syntax::spec::Reported;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::lexer::{Lexer, WrittenAction};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{GroupId, RuleId, Scanner, ScannerRule, UnprioritizedScanner};

/// Where the pattern of a guard is in the automaton.
#[derive(Clone, Copy)]
struct GuardRule {
    rule: RuleId,
    group: GroupId,
}

/// For each rule of `lexer`, the rule of its guard.
fn guard_rules(lexer: &Lexer) -> IdVec<RuleId, Option<GuardRule>> {
    let mut guards = IdVec::new();
    let mut count = 0;
    for rule in lexer.rules.iter() {
        guards.push(rule.guard.as_ref().map(|_| GuardRule {
            rule: RuleId::new(lexer.rules.len() + count),
            group: GroupId::new(lexer.modes.len() + count),
        }));
        count += usize::from(rule.guard.is_some());
    }
    guards
}

impl Compiler<'_> {
    pub(super) fn lexer(&mut self, item: &Item, lexer: &Lexer) -> ItemPlan {
        let rules = self.lexer_rules(item, lexer);
        let rules =
            rules.unwrap_or_else(|_| self.describe_rules(lexer, empty_scanner(item.domain)));
        ItemPlan::lexer(&rules, self.config.target())
    }

    /// The automaton of `lexer`, with what its matches mean. Rules that cannot work are reported.
    pub(crate) fn lexer_rules(
        &mut self,
        item: &Item,
        lexer: &Lexer,
    ) -> Result<LexerRules, Reported> {
        let unprioritized = self.unprioritized_scanner(item, lexer)?;
        self.check_rules(lexer, &unprioritized);
        let mut runners_up: IdVec<RuleId, Option<RuleId>> = IdVec::filled(None, lexer.rules.len());
        for list in unprioritized.matches() {
            if let [first, second, ..] = list[..] {
                runners_up[first.rule].get_or_insert(second.rule);
            }
        }
        let mut rules = self.describe_rules(lexer, unprioritized.into_scanner());
        for id in runners_up.ids() {
            rules.rules[id].runner_up = runners_up[id];
        }
        Ok(rules)
    }

    fn describe_rules(&self, lexer: &Lexer, scanner: Scanner) -> LexerRules {
        let guards = guard_rules(lexer);
        let mut rules = IdVec::new();
        let mut can_push = false;
        for (id, rule) in lexer.rules.entries() {
            let effect = rule.action.as_ref().map(|action| match action {
                WrittenAction::Push(mode) => Effect::Push(GroupId(mode.0)),
                WrittenAction::Pop => Effect::Pop,
                WrittenAction::Goto(mode) => Effect::Goto(GroupId(mode.0)),
                WrittenAction::With(_) => Effect::Hook,
            });
            can_push |= matches!(effect, Some(Effect::Push(_) | Effect::Hook));
            let guard = guards[id]
                .zip(rule.guard.as_ref())
                .map(|(own, guard)| GuardTest {
                    group: own.group,
                    must_match: guard.wanted,
                });
            rules.push(LexerRule {
                mode: GroupId(rule.mode.0),
                kind: rule.kind,
                guard,
                effect,
                runner_up: None,
            });
        }
        LexerRules {
            scanner,
            rules,
            kinds: lexer.kinds.len(),
            modes: lexer.modes.len(),
            stack_depth: if can_push { self.config.mode_depth } else { 0 },
        }
    }

    /// The automaton that knows every rule that matches a word.
    pub fn unprioritized_scanner(
        &mut self,
        item: &Item,
        lexer: &Lexer,
    ) -> Result<UnprioritizedScanner, Reported> {
        if lexer.is_complete {
            self.check_modes(item, lexer);
        }
        // All patterns are lowered before any error counts, so that each error is reported.
        let mut patterns = IdVec::new();
        let mut groups: IdVec<RuleId, GroupId> = IdVec::new();
        for rule in lexer.rules.iter() {
            patterns.push(self.lower_greedy(item, &rule.pattern, rule.ignore_case));
            groups.push(GroupId(rule.mode.0));
        }
        let guards = guard_rules(lexer);
        for (id, rule) in lexer.rules.entries() {
            if let (Some(guard), Some(own)) = (&rule.guard, guards[id]) {
                patterns.push(self.lower(item, &guard.pattern, rule.ignore_case));
                groups.push(own.group);
            }
        }

        let mut rules = Vec::with_capacity(patterns.len());
        for id in groups.ids() {
            rules.push(ScannerRule {
                id,
                group: groups[id],
                pattern: patterns[id].as_ref().map_err(|&reported| reported)?,
                // The rule of a guard counts as guarded, so that its matches stay conditions.
                guarded: guards.get(id.index()).is_none_or(Option::is_some),
            });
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
