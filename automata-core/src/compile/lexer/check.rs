//! What can be wrong with a lexer whose patterns are each well formed.

use super::guards::guard_rules;
use crate::compile::Compiler;
use crate::compile::arms::{MAX_SHADOWED, never_wins};
use dfagen_syntax::spec::Diagnostic;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::lexer::{Guard, Lexer, MAIN, Side, WrittenAction};
use dfagen_theory::id::IdVec;
use dfagen_theory::order::Order;
use dfagen_theory::{GuardPattern, Neighbors, RuleId, UnprioritizedScanner};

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
        pending.extend(lexer.modes.ids().filter(|&id| lexer.modes[id].is_public));
        while let Some(mode) = pending.pop() {
            if std::mem::replace(&mut is_reached[mode], true) {
                continue;
            }
            for rule in lexer.rules.iter().filter(|rule| rule.mode == mode) {
                for action in &rule.actions {
                    match *action {
                        WrittenAction::Push(to) | WrittenAction::Goto(to) => pending.push(to),
                        // A hook can enter any mode.
                        WrittenAction::With(_) => return,
                        WrittenAction::Pop => {}
                    }
                }
            }
        }
        for (id, mode) in lexer.modes.entries() {
            if !is_reached[id] {
                let name = &mode.name;
                let message = format!("the mode `{name}` is unreachable: it is never entered");
                let help = format!(
                    "give a rule `=> push({name})` or `=> goto({name})`; if your parser enters \
                     it, write `pub mode {name}`"
                );
                self.report(Diagnostic::semantic(mode.place, message).help(help));
            }
        }
    }

    /// Reports what the module of the lexer could not hold.
    pub(super) fn check_declarations(&mut self, lexer: &Lexer) {
        if let Some(state) = &lexer.state
            && state.borrows
            && self.config.has_reader
        {
            let message = "this state borrows from the source, and a reader does not keep that";
            let help = "let the state own its data, or remove `read`";
            self.report(Diagnostic::semantic(state.place, message).help(help));
        }
        if let Some(kind) = lexer.kinds.iter().find(|kind| kind.text() == "ALL")
            && self.config.has_kind_traits
        {
            let message = "with `kind_traits`, `Kind::ALL` is the list of all kinds";
            self.report(Diagnostic::semantic(kind.place, message).help("call this kind `All`"));
        }
    }

    /// Reports the rules that match the empty word where they may not, and those that can never
    /// win.
    pub(super) fn check_rules(&mut self, lexer: &Lexer, unprioritized: &UnprioritizedScanner) {
        let guards = guard_rules(lexer);
        let count = lexer.rules.len() + guards.iter().map(Vec::len).sum::<usize>();
        let mut wins: IdVec<RuleId, bool> = IdVec::filled(false, count);
        for list in unprioritized.matches() {
            for winner in UnprioritizedScanner::winners(list) {
                wins[winner.rule] = true;
            }
        }
        let mut is_empty_before_end: IdVec<RuleId, bool> = IdVec::filled(false, count);
        for empty in unprioritized.empty_matches() {
            is_empty_before_end[empty.rule] |= empty.after != Neighbors::EDGE;
        }
        let never_holds = |(guard, own): &(&Guard, &GuardPattern)| {
            if guard.wanted {
                !wins[own.rule]
            } else {
                unprioritized.always_matches_empty(own.rule, own.group)
            }
        };

        let mut shadowed_count = 0;
        for (id, rule) in lexer.rules.entries() {
            let what = lexer.describe(id).replace("a `skip`", "this `skip`");
            if is_empty_before_end[id] && !rule.changes_mode() {
                let message =
                    format!("{what} matches the empty word, so lexing would never move on");
                let help = "make it take at least one character, as with `+` in place of `*`; only \
                            a rule that changes the mode, or one at the end (`\\z`), may be empty";
                self.report(Diagnostic::semantic(rule.place, message).help(help));
            } else if let Some((guard, _)) = rule.guards.iter().zip(&guards[id]).find(never_holds) {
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
        let reason = match guard.side {
            Side::Prev => "matches the empty word, which always comes before",
            Side::Next => "matches the empty word, which always follows",
        };
        (reason, "make the pattern take at least one character")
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
