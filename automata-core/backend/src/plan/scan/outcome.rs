//! What a scan can end in, and the numbers that stand for that in the generated code.

use dfagen_theory::TokenKind;
use dfagen_theory::id::{Id, id};

id! {
    /// A rule that has an action, numbered among such rules.
    pub(crate) ActionId
}
id! {
    /// A list of rules that may match in some state, each under its condition.
    pub(crate) ConditionsId
}

/// How a scan ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    /// A token that needs nothing more. A search has one kind.
    Token(TokenKind),
    Skip,
    /// A match of a rule that changes the mode or calls a hook.
    Action(ActionId),
    NoMatch,
    /// The fast scan cannot tell, and the table must be asked.
    Retry,
    /// The text after the match decides which rule holds, if any.
    Undecided(ConditionsId),
}

/// The one place where outcomes become numbers.
///
/// They are numbered in the order of the variants of [`Outcome`], so the generated code sorts them
/// with a comparison or two: below `SKIP` is a token's kind, and above `NO_MATCH` is more work.
#[derive(Clone, Copy)]
pub(crate) struct OutcomeEncoder {
    pub kinds: usize,
    pub actions: usize,
}

impl OutcomeEncoder {
    pub fn encode(self, outcome: Outcome) -> u64 {
        let skip = self.kinds;
        let no_match = skip + 1 + self.actions;
        let retry = no_match + 1;
        let code = match outcome {
            Outcome::Token(kind) => kind.index(),
            Outcome::Skip => skip,
            Outcome::Action(action) => skip + 1 + action.index(),
            Outcome::NoMatch => no_match,
            Outcome::Retry => retry,
            Outcome::Undecided(conditions) => retry + 1 + conditions.index(),
        };
        code as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outcomes_are_numbered_in_order_and_without_gaps() {
        let encoder = OutcomeEncoder {
            kinds: 2,
            actions: 1,
        };
        let outcomes = [
            Outcome::Token(TokenKind(0)),
            Outcome::Token(TokenKind(1)),
            Outcome::Skip,
            Outcome::Action(ActionId(0)),
            Outcome::NoMatch,
            Outcome::Retry,
            Outcome::Undecided(ConditionsId(0)),
        ];
        let codes = outcomes.map(|outcome| encoder.encode(outcome));
        assert_eq!(codes, [0, 1, 2, 3, 4, 5, 6]);
    }
}
