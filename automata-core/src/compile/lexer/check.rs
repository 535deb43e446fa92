//! What can be wrong with a lexer whose patterns are each well formed.

use super::guard_rules;
use crate::compile::Compiler;
use crate::compile::arms::{MOST_LOSERS, never_wins};
use dfagen_syntax::spec::Diagnostic;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::lexer::{Action, Guard, Lexer, MAIN};
use dfagen_theory::id::IdVec;
use dfagen_theory::order::Order;
use dfagen_theory::{Overlaps, RuleId};

/// How many of the rules that take another's words are named.
const MOST_NAMED: usize = 4;

impl Compiler<'_> {
    /// Reports the modes that no rule enters.
    pub(super) fn check_modes(&mut self, item: &Item, lexer: &Lexer) {
        if lexer.rules.iter().all(|rule| rule.mode != MAIN) {
            let help = r#"add one outside any `mode`, such as `token Word = "[a-z]+";`"#;
            self.report(
                Diagnostic::meaning(item.place, "this lexer has no rule to start with").help(help),
            );
            return;
        }
        let mut is_reached = IdVec::filled(false, lexer.modes.len());
        let mut pending = vec![MAIN];
        while let Some(mode) = pending.pop() {
            if std::mem::replace(&mut is_reached[mode], true) {
                continue;
            }
            for rule in lexer.rules.iter() {
                match rule.action {
                    _ if rule.mode != mode => {}
                    Some(Action::Push(to) | Action::Goto(to)) => pending.push(to),
                    // A hook can enter any mode.
                    Some(Action::With(_)) => return,
                    Some(Action::Pop) | None => {}
                }
            }
        }
        for (id, mode) in lexer.modes.entries() {
            if !is_reached[id] {
                let name = &mode.name;
                let message = format!("the mode `{name}` is unreachable: it is never entered");
                let help = format!(
                    "give a rule `=> push({name})` or `=> goto({name})`, or remove the mode"
                );
                self.report(Diagnostic::meaning(mode.place, message).help(help));
            }
        }
    }

    /// Reports the rules that match the empty word, and those that can never win.
    pub(super) fn check_rules(&mut self, lexer: &Lexer, overlaps: &Overlaps) {
        let guards = guard_rules(lexer);
        // There is at most one more rule for each, that of its guard.
        let mut wins: IdVec<RuleId, bool> = IdVec::filled(false, 2 * lexer.rules.len());
        for list in overlaps.matches() {
            for winner in Overlaps::winners(list) {
                wins[winner.rule] = true;
            }
        }
        let mut matches_empty: IdVec<RuleId, bool> = IdVec::filled(false, wins.len());
        for rule in overlaps.nullable() {
            matches_empty[rule] = true;
        }

        let mut losers = 0;
        for (id, rule) in lexer.rules.entries() {
            let what = lexer.describe(id).replace("a `skip`", "this `skip`");
            let never_holds = |guard: &&Guard| match guards[id] {
                Some(own) if guard.wanted => !wins[own.rule],
                Some(own) => overlaps.always_matches_empty(own.rule, own.group),
                None => false,
            };
            if matches_empty[id] {
                let message =
                    format!("{what} matches the empty word, so lexing would never move on");
                let help = "make it take at least one character, as with `+` in place of `*`";
                self.report(Diagnostic::meaning(rule.place, message).help(help));
            } else if let Some(guard) = rule.guard.as_ref().filter(never_holds) {
                self.report(guard_never_holds(guard, &what));
            } else if !wins[id] && losers < MOST_LOSERS {
                losers += 1;
                self.report(shadowed(lexer, overlaps, id, &what));
            }
        }
    }
}

fn guard_never_holds(guard: &Guard, what: &str) -> Diagnostic {
    let (reason, help) = if guard.wanted {
        (
            "matches no word",
            "correct the pattern, or remove the guard",
        )
    } else {
        (
            "matches the empty word, which always follows",
            "make the pattern take at least one character",
        )
    };
    let message = format!("{what} can never win: the pattern of its guard {reason}");
    Diagnostic::meaning(guard.pattern.place, message).help(help)
}

/// The error for the rule `id`, all of whose words others take.
fn shadowed(lexer: &Lexer, overlaps: &Overlaps, id: RuleId, what: &str) -> Diagnostic {
    let mut takers = Vec::new();
    for list in overlaps.matches() {
        if list.iter().any(|candidate| candidate.rule == id) {
            for winner in Overlaps::winners(list) {
                if !winner.guarded {
                    takers.push(winner.rule);
                }
            }
        }
    }
    takers.order();
    takers.dedup();

    let mut names = Vec::new();
    let mut places = Vec::new();
    for &taker in &takers {
        names.push(lexer.describe(taker));
        places.push(lexer.rules[taker].place);
    }
    if names.len() > MOST_NAMED {
        names.truncate(MOST_NAMED);
        names.push("others".to_owned());
    }
    let who = match &names[..] {
        [] => String::new(),
        [only] => format!("{only} takes"),
        [others @ .., last] => format!("{} and {last} take", others.join(", ")),
    };
    let rule = &lexer.rules[id];
    let example = overlaps.example(id).map(|word| word.to_string());
    let error = never_wins(what, rule.place, example, &who, &places);
    if takers.is_empty() || rule.is_literal {
        error
    } else if takers.iter().any(|&taker| lexer.rules[taker].is_literal) {
        error.help(
            "a `literal` wins a tie wherever it stands: remove one of them, or change its text",
        )
    } else {
        error.help("on a tie the earlier rule wins: move this one up, or make it a `literal`")
    }
}
