//! Finding the rules that guarded rules, taken together, always outrank.
//!
//! After `'a' if next('b')` and `'a' if !next('b')`, nothing is left for a third rule `'a'`. For
//! each list of rules that match one word, this tries every combination of what their guards can
//! find before and after it, and looks for one in which the rule in question wins.
//!
//! The combinations include all that can occur, so no rule is reported falsely. Only a rule that
//! depends on guards for all its words is examined, and the search gives up if it grows too large.

use super::guards::guard_rules;
use super::lint::is_of_lexer;
use dfagen_syntax::spec::lexer::{Lexer, Side};
use dfagen_theory::id::IdVec;
use dfagen_theory::order::Order;
use dfagen_theory::{
    Budget, Candidate, GuardPattern, GuardSet, NextOutcome, RuleId, Scanner, TooLarge,
    UnprioritizedScanner,
};

/// The work that one lexer may cost.
const MAX_STEPS: usize = 400_000;

pub(super) struct OutrankedRule {
    pub rule: RuleId,
    /// The rules that take its words. There are none if its own guards never hold.
    pub winners: Vec<RuleId>,
}

/// Those of the rules that `is_checked` which are proved never to win.
pub(super) fn outranked_rules(
    lexer: &Lexer,
    scanner: &UnprioritizedScanner,
    is_checked: &IdVec<RuleId, bool>,
) -> Vec<OutrankedRule> {
    // A contest is a list of the rules that match one word, cut off after the rule in question.
    let mut contests: IdVec<RuleId, Vec<&[Candidate]>> =
        IdVec::filled(Vec::new(), lexer.rules.len());
    let mut is_suspect = is_checked.clone();
    for list in scanner.matches() {
        let mut has_guarded_rival = false;
        for winner in UnprioritizedScanner::winners(list) {
            if is_of_lexer(lexer, winner.rule) {
                // Several guards of its own may contradict each other.
                let has_several_guards = lexer.rules[winner.rule].guards.len() > 1;
                is_suspect[winner.rule] &= has_guarded_rival || has_several_guards;
                has_guarded_rival |= winner.guarded;
            }
        }
        for (index, candidate) in list.iter().enumerate() {
            if is_of_lexer(lexer, candidate.rule) {
                contests[candidate.rule].push(&list[..=index]);
            }
        }
    }

    let mut search = Search {
        lexer,
        scanner: &scanner.0,
        patterns: guard_rules(lexer),
        budget: Budget::of_steps(MAX_STEPS),
    };
    let mut outranked = Vec::new();
    for rule in lexer.rules.ids().filter(|&rule| is_suspect[rule]) {
        match search.examine(rule, &contests[rule]) {
            Ok(found) => outranked.extend(found),
            Err(_) => break,
        }
    }
    outranked
}

struct Search<'a> {
    lexer: &'a Lexer,
    scanner: &'a Scanner,
    /// For each rule, the patterns of its guards.
    patterns: IdVec<RuleId, Vec<GuardPattern>>,
    budget: Budget,
}

impl Search<'_> {
    /// Who takes the words of `rule`, unless it can win one of its `contests`.
    fn examine(
        &mut self,
        rule: RuleId,
        contests: &[&[Candidate]],
    ) -> Result<Option<OutrankedRule>, TooLarge> {
        let mut winners = Vec::new();
        for contest in contests {
            winners.extend(self.winners_where_last_holds(contest)?);
            if winners.contains(&rule) {
                return Ok(None);
            }
            winners.order();
            winners.dedup();
        }
        Ok(Some(OutrankedRule { rule, winners }))
    }

    /// The rules that win `contest` in some context in which its last rule matches too.
    fn winners_where_last_holds(&mut self, contest: &[Candidate]) -> Result<Vec<RuleId>, TooLarge> {
        let prev_guards = self.guards_on(Side::Prev, contest);
        let next_guards = self.guards_on(Side::Next, contest);
        let befores = self
            .scanner
            .outcomes_before(&prev_guards, &mut self.budget)?;
        let afters = self
            .scanner
            .outcomes_after(&next_guards, &mut self.budget)?;
        let steps_per_context = contest.len() + prev_guards.len() + next_guards.len();
        let mut winners = Vec::new();
        for before in &befores {
            self.budget.spend(afters.len() * steps_per_context)?;
            for after in &afters {
                let holds = |candidate: &&Candidate| self.holds(**candidate, before, after);
                if contest.last().is_some_and(|last| holds(&last))
                    && let Some(winner) = contest.iter().find(holds)
                    && !winners.contains(&winner.rule)
                {
                    winners.push(winner.rule);
                }
            }
        }
        Ok(winners)
    }

    /// The patterns of all the guards in `contest` that test one `side`.
    fn guards_on(&self, side: Side, contest: &[Candidate]) -> Vec<GuardPattern> {
        let mut patterns = Vec::new();
        for candidate in contest {
            let guards = &self.lexer.rules[candidate.rule].guards;
            for (guard, &pattern) in guards.iter().zip(&self.patterns[candidate.rule]) {
                if guard.side == side {
                    patterns.push(pattern);
                }
            }
        }
        patterns
    }

    /// Whether the assertions and the guards of `candidate` hold in this context.
    fn holds(&self, candidate: Candidate, before: &GuardSet, after: &NextOutcome) -> bool {
        let guards = &self.lexer.rules[candidate.rule].guards;
        for (guard, &pattern) in guards.iter().zip(&self.patterns[candidate.rule]) {
            let matched = match guard.side {
                Side::Prev => before,
                Side::Next => &after.matched,
            };
            if matched.contains(pattern) != guard.wanted {
                return false;
            }
        }
        candidate.after.contains(after.first)
    }
}
