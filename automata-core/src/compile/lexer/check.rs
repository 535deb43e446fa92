//! What can be wrong with a lexer whose patterns are each well formed.

use super::guard_rules;
use crate::compile::Compiler;
use crate::compile::arms::{MAX_SHADOWED, never_wins};
use dfagen_syntax::spec::Diagnostic;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::lexer::{Guard, Lexer, MAIN, WrittenAction};
use dfagen_theory::id::IdVec;
use dfagen_theory::order::Order;
use dfagen_theory::{RuleId, UnprioritizedScanner};

/// How many of the rules that take another's words are named.
const MAX_NAMED: usize = 4;

impl Compiler<'_> {
    /// Reports the modes that no rule enters.
    pub(super) fn check_modes(&mut self, item: &Item, lexer: &Lexer) {
        if lexer.rules.iter().all(|rule| rule.mode != MAIN) {
            let help = r#"add one outside any `mode`, such as `token Word = "[a-z]+";`"#;
            self.report(
                Diagnostic::semantic(item.place, "this lexer has no rule to start with").help(help),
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
                    Some(WrittenAction::Push(to) | WrittenAction::Goto(to)) => pending.push(to),
                    // A hook can enter any mode.
                    Some(WrittenAction::With(_)) => return,
                    Some(WrittenAction::Pop) | None => {}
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
                self.report(Diagnostic::semantic(mode.place, message).help(help));
            }
        }
    }

    /// Reports the rules that match the empty word, and those that can never win.
    pub(super) fn check_rules(&mut self, lexer: &Lexer, unprioritized: &UnprioritizedScanner) {
        let guards = guard_rules(lexer);
        // There is at most one more rule for each, that of its guard.
        let mut wins: IdVec<RuleId, bool> = IdVec::filled(false, 2 * lexer.rules.len());
        for list in unprioritized.matches() {
            for winner in UnprioritizedScanner::winners(list) {
                wins[winner.rule] = true;
            }
        }
        let mut matches_empty: IdVec<RuleId, bool> = IdVec::filled(false, wins.len());
        for rule in unprioritized.nullable() {
            matches_empty[rule] = true;
        }

        let mut shadowed_count = 0;
        for (id, rule) in lexer.rules.entries() {
            let what = lexer.describe(id).replace("a `skip`", "this `skip`");
            let never_holds = |guard: &&Guard| match guards[id] {
                Some(own) if guard.wanted => !wins[own.rule],
                Some(own) => unprioritized.always_matches_empty(own.rule, own.group),
                None => false,
            };
            if matches_empty[id] {
                let message =
                    format!("{what} matches the empty word, so lexing would never move on");
                let help = "make it take at least one character, as with `+` in place of `*`";
                self.report(Diagnostic::semantic(rule.place, message).help(help));
            } else if let Some(guard) = rule.guard.as_ref().filter(never_holds) {
                self.report(guard_never_holds(guard, &what));
            } else if !wins[id] && shadowed_count < MAX_SHADOWED {
                shadowed_count += 1;
                self.report(shadowed_error(lexer, unprioritized, id, &what));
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
    Diagnostic::semantic(guard.pattern.place, message).help(help)
}

/// The error for the rule `id`, all of whose words others take.
fn shadowed_error(
    lexer: &Lexer,
    unprioritized: &UnprioritizedScanner,
    id: RuleId,
    what: &str,
) -> Diagnostic {
    let mut shadowing = Vec::new();
    for list in unprioritized.matches() {
        if list.iter().any(|candidate| candidate.rule == id) {
            for winner in UnprioritizedScanner::winners(list) {
                if !winner.guarded {
                    shadowing.push(winner.rule);
                }
            }
        }
    }
    shadowing.order();
    shadowing.dedup();

    let mut names = Vec::new();
    let mut places = Vec::new();
    for &winner in &shadowing {
        names.push(lexer.describe(winner));
        places.push(lexer.rules[winner].place);
    }
    if names.len() > MAX_NAMED {
        names.truncate(MAX_NAMED);
        names.push("others".to_owned());
    }
    let who = match &names[..] {
        [] => String::new(),
        [only] => format!("{only} takes"),
        [others @ .., last] => format!("{} and {last} take", others.join(", ")),
    };
    let rule = &lexer.rules[id];
    let example = unprioritized.example(id).map(|word| word.to_string());
    let error = never_wins(what, rule.place, example, &who, &places);
    if shadowing.is_empty() || rule.is_literal {
        error
    } else if shadowing
        .iter()
        .any(|&winner| lexer.rules[winner].is_literal)
    {
        error.help(
            "a `literal` wins a tie wherever it stands: remove one of them, or change its text",
        )
    } else {
        error.help("on a tie the earlier rule wins: move this one up, or make it a `literal`")
    }
}
