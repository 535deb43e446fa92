//! Lexers: their rules become one automaton, on which they are checked.

use super::Compiler;
use super::arms::{MOST_LOSERS, never_wins};
use super::search::empty_scanner;
use dfagen_backend::emit::Emitter;
use dfagen_backend::plan::Target;
use dfagen_backend::plan::lexer::{LexerPlan, Rules};
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::{Expr, Item};
use dfagen_syntax::spec::lexer::{Action, Lexer, MAIN};
use dfagen_syntax::spec::{Diagnostic, Lowering, Reported};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{GroupId, Overlaps, Pattern, RuleId, ScannerRule};
use proc_macro2::TokenStream;

impl Compiler {
    pub(super) fn lexer(
        &mut self,
        item: &Item,
        lexer: &Lexer,
        settings: Settings,
        emitter: Emitter,
    ) -> TokenStream {
        let rules = self.rules(item, lexer).unwrap_or_else(|_| {
            let count = lexer.rules.len();
            let (guards, hosts) = (IdVec::filled(None, count), IdVec::filled(None, count));
            Rules {
                scanner: empty_scanner(item.domain),
                guards,
                hosts,
                groups: lexer.modes.len(),
            }
        });
        let target = Target::new(settings);
        emitter.lexer(
            item,
            lexer,
            &LexerPlan::new(lexer, rules, target),
            settings,
            target,
        )
    }

    pub fn rules(&mut self, item: &Item, lexer: &Lexer) -> Result<Rules, Reported> {
        let (overlaps, guards) = self.overlaps(item, lexer)?;
        self.check_rules(lexer, &overlaps, &guards);
        let mut hosts = IdVec::filled(None, guards.len());
        for list in overlaps.matches() {
            if let [first, second, ..] = list[..] {
                hosts[first.rule].get_or_insert(second.rule);
            }
        }
        let groups = lexer.modes.len() + guards.iter().flatten().count();
        Ok(Rules {
            scanner: overlaps.into_scanner(),
            guards,
            hosts,
            groups,
        })
    }

    /// The automaton that knows every rule that matches a word, and the guard of each rule.
    pub fn overlaps(&mut self, item: &Item, lexer: &Lexer) -> Result<(Overlaps, Guards), Reported> {
        if lexer.is_complete {
            self.check_modes(item, lexer);
        }
        let mut patterns: IdVec<RuleId, (GroupId, Result<Pattern, Reported>)> = IdVec::new();
        for rule in lexer.rules.iter() {
            let greedy = self.refuse_lazy(&rule.pattern);
            let pattern = self.lower_rule(item, &rule.pattern, rule.ignore_case);
            patterns.push((GroupId(rule.mode.0), greedy.and(pattern)));
        }
        let mut guards: Guards = IdVec::filled(None, lexer.rules.len());
        for (id, rule) in lexer.rules.entries() {
            let Some(guard) = &rule.guard else { continue };
            let group = GroupId::new(lexer.modes.len() + patterns.len() - lexer.rules.len());
            patterns.push((
                group,
                self.lower_rule(item, &guard.pattern, rule.ignore_case),
            ));
            guards[id] = Some((group, guard.wanted));
            guards.push(None);
        }

        let mut rules = Vec::with_capacity(patterns.len());
        for (id, (group, pattern)) in patterns.entries() {
            let guarded = lexer
                .rules
                .get(id.index())
                .is_none_or(|rule| rule.guard.is_some());
            rules.push(ScannerRule {
                id,
                group: *group,
                pattern: pattern.as_ref().map_err(|&error| error)?,
                guarded,
            });
        }
        rules.order_by(|rule| {
            !lexer
                .rules
                .get(rule.id.index())
                .is_some_and(|rule| rule.is_literal)
        });
        let overlaps = Overlaps::new(
            &rules,
            item.domain,
            self.overrides.or(item.settings).limits(),
        );
        Ok((
            overlaps.map_err(|error| self.report_scan_error(item.place, error))?,
            guards,
        ))
    }

    fn lower_rule(
        &mut self,
        item: &Item,
        expr: &Expr,
        ignore_case: bool,
    ) -> Result<Pattern, Reported> {
        let new = if ignore_case {
            Lowering::ignoring_case
        } else {
            Lowering::new
        };
        new(item.domain, &mut self.diagnostics).lower(expr)
    }

    fn check_modes(&mut self, item: &Item, lexer: &Lexer) {
        if lexer.rules.iter().all(|rule| rule.mode != MAIN) {
            let error = Diagnostic::meaning(item.place, "this lexer has no rule to start with");
            self.diagnostics.report(
                error.help(r#"add one outside any `mode`, such as `token Word = "[a-z]+";`"#),
            );
            return;
        }
        let mut is_reached = IdVec::filled(false, lexer.modes.len());
        let mut pending = vec![MAIN];
        while let Some(mode) = pending.pop() {
            if std::mem::replace(&mut is_reached[mode], true) {
                continue;
            }
            for rule in lexer.rules.iter().filter(|rule| rule.mode == mode) {
                match rule.action {
                    Some(Action::Push(to) | Action::Goto(to)) => pending.push(to),
                    // A hook can enter any mode.
                    Some(Action::With(_)) => return,
                    Some(Action::Pop) | None => {}
                }
            }
        }
        for (_, mode) in lexer.modes.entries().filter(|(id, _)| !is_reached[*id]) {
            let name = &mode.name;
            let error = Diagnostic::meaning(
                mode.place,
                format!("the mode `{name}` is unreachable: it is never entered"),
            );
            self.diagnostics.report(error.help(format!(
                "give a rule `=> push({name})` or `=> goto({name})`, or remove the mode"
            )));
        }
    }

    fn check_rules(&mut self, lexer: &Lexer, overlaps: &Overlaps, guards: &Guards) {
        let mut wins = IdVec::filled(false, guards.len());
        for winner in overlaps
            .matches()
            .iter()
            .flat_map(|list| Overlaps::winners(list))
        {
            wins[winner.rule] = true;
        }
        let mut is_nullable = IdVec::filled(false, guards.len());
        overlaps
            .nullable()
            .for_each(|rule| is_nullable[rule] = true);
        let mut guard_rules = guards.ids().skip(lexer.rules.len());
        let mut losers = 0;
        for (id, rule) in lexer.rules.entries() {
            let what = lexer.describe(id).replace("a `skip`", "this `skip`");
            let never_holds = rule
                .guard
                .as_ref()
                .zip(rule.guard.as_ref().and_then(|_| guard_rules.next()))
                .filter(|(guard, own)| {
                    if guard.wanted {
                        !wins[*own]
                    } else {
                        guards[id]
                            .is_some_and(|(group, _)| overlaps.always_matches_empty(*own, group))
                    }
                });
            let error = if is_nullable[id] {
                Diagnostic::meaning(
                    rule.place,
                    format!("{what} matches the empty word, so lexing would never move on"),
                )
                .help("make it take at least one character, as with `+` in place of `*`")
            } else if let Some((guard, _)) = never_holds {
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
                Diagnostic::meaning(
                    guard.pattern.place,
                    format!("{what} can never win: the pattern of its guard {reason}"),
                )
                .help(help)
            } else if !wins[id] && losers < MOST_LOSERS {
                losers += 1;
                shadowed(lexer, overlaps, id, &what)
            } else {
                continue;
            };
            self.diagnostics.report(error);
        }
    }
}

/// For each rule, the group of its guard and whether that must match.
type Guards = IdVec<RuleId, Option<(GroupId, bool)>>;

fn shadowed(lexer: &Lexer, overlaps: &Overlaps, id: RuleId, what: &str) -> Diagnostic {
    let lists = overlaps
        .matches()
        .iter()
        .filter(|list| list.iter().any(|candidate| candidate.rule == id));
    let winners = lists
        .flat_map(|list| Overlaps::winners(list))
        .filter(|winner| !winner.guarded);
    let mut takers: Vec<_> = winners.map(|winner| winner.rule).collect();
    takers.order();
    takers.dedup();
    let mut names: Vec<_> = takers
        .iter()
        .take(4)
        .map(|&taker| lexer.describe(taker))
        .collect();
    names.extend((takers.len() > 4).then(|| "others".into()));
    let who = match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last} take", others.join(", ")),
        _ => format!("{} takes", names.concat()),
    };
    let places: Vec<_> = takers
        .iter()
        .map(|&taker| lexer.rules[taker].place)
        .collect();
    let (rule, example) = (
        &lexer.rules[id],
        overlaps.example(id).map(|word| word.to_string()),
    );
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
