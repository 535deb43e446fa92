//! The guards of a lexer's rules.
//!
//! The pattern of each guard is a further rule of the automaton after the lexer's own, in a further
//! group after the modes.

use crate::compile::Compiler;
use dfagen_backend::plan::lexer::{GuardSide, GuardTest, MAX_RULES_WITH_PREV};
use dfagen_syntax::error::ErrorKind;
use dfagen_syntax::spec::Diagnostic;
use dfagen_syntax::spec::lexer::{Guard, Lexer, Side};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{GroupId, GuardPattern, RuleId, Scanner};

/// A `prev` is tried at each length up to its longest, so its time grows with the square of that.
const MAX_PREV_LENGTH: usize = 256;

/// For each rule of `lexer`, the rules of its guards.
pub(super) fn guard_rules(lexer: &Lexer) -> IdVec<RuleId, Vec<GuardPattern>> {
    let mut guards = IdVec::new();
    let mut count = 0;
    for rule in lexer.rules.iter() {
        let mut own = Vec::new();
        for _ in &rule.guards {
            own.push(GuardPattern {
                rule: RuleId::new(lexer.rules.len() + count),
                group: GroupId::new(lexer.modes.len() + count),
            });
            count += 1;
        }
        guards.push(own);
    }
    guards
}

impl Compiler<'_> {
    /// For each rule of `lexer`, the tests that its guards make with `scanner`.
    pub(super) fn guard_tests(
        &mut self,
        lexer: &Lexer,
        scanner: &Scanner,
    ) -> IdVec<RuleId, Vec<GuardTest>> {
        let mut tests = IdVec::new();
        let mut rules_with_prev = 0;
        for (id, own_rules) in guard_rules(lexer).entries() {
            let guards = &lexer.rules[id].guards;
            if let Some(prev) = guards.iter().find(|guard| guard.side == Side::Prev) {
                rules_with_prev += 1;
                if rules_with_prev == MAX_RULES_WITH_PREV + 1 {
                    let message = format!("more than {MAX_RULES_WITH_PREV} rules have a `prev`");
                    let help = "let the rule for the text before enter a mode that holds them";
                    let place = prev.pattern.place;
                    self.report(Diagnostic::new(ErrorKind::TooLarge, place, message).help(help));
                }
            }
            let mut own = Vec::new();
            for (guard, &GuardPattern { group, .. }) in guards.iter().zip(own_rules) {
                let side = match guard.side {
                    Side::Next => GuardSide::Next,
                    Side::Prev => GuardSide::Prev {
                        longest: self.length_of_prev(guard, scanner.longest_match(group)),
                    },
                };
                own.push(GuardTest {
                    group,
                    side,
                    must_match: guard.wanted,
                });
            }
            tests.push(own);
        }
        tests
    }

    /// The `longest` match of a `prev`, which is reported if it is too long.
    fn length_of_prev(&mut self, guard: &Guard, longest: Option<usize>) -> usize {
        let (kind, message) = match longest {
            Some(length) if length <= MAX_PREV_LENGTH => return length,
            Some(length) => (
                ErrorKind::TooLarge,
                format!("`prev` can look back {MAX_PREV_LENGTH} symbols, and this needs {length}"),
            ),
            None => (
                ErrorKind::Meaning,
                "`prev` needs a pattern of bounded length, and this one is unbounded".into(),
            ),
        };
        let help = "test only the last few characters, or write a count such as `{0,8}` for `*`; \
                    to remember more, use a mode or a hook's state";
        self.report(Diagnostic::new(kind, guard.pattern.place, message).help(help));
        0
    }
}
