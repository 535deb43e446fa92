//! A lexer's rules, and the longest match among them, by trying every rule.

use super::{Expr, Input};

/// A lexer's rules.
pub struct Lexer {
    /// The names of the kinds, `Error` last.
    pub kinds: Vec<String>,
    /// The first mode is the one in which lexing starts.
    pub(super) modes: Vec<Mode>,
    /// How many `push`es may be open.
    pub(super) depth: usize,
    /// Whether it has `errors = "reached"`.
    pub(super) has_long_errors: bool,
    /// Whether it has a `state`, which then counts calls of hooks.
    pub(super) has_state: bool,
    /// The kinds that have a value, which is always a `u16`.
    pub(super) valued_kinds: Vec<usize>,
    /// For a kind, the conversion of the tokens that a hook gives it. The first for a kind counts.
    pub(super) hook_conversions: Vec<(usize, Conversion)>,
}

pub(super) struct Mode {
    pub name: String,
    pub rules: Vec<Rule>,
}

pub(super) struct Rule {
    /// `None` for a `skip`.
    pub kind: Option<usize>,
    pub expr: Expr,
    /// For a `literal`, its first byte.
    pub literal: Option<u8>,
    pub guards: Vec<Guard>,
    pub actions: Vec<Action>,
    pub conversion: Conversion,
}

pub(super) struct Guard {
    /// Whether it is a `prev`, and not a `next`.
    pub looks_back: bool,
    pub must_match: bool,
    pub expr: Expr,
}

pub(super) enum Action {
    Push(String),
    Goto(String),
    Pop,
    /// One of the hooks in `driver/hooks.rs`.
    With(String),
}

/// How a token gets its value.
#[derive(Clone, Copy)]
pub(super) enum Conversion {
    FromStr,
    /// A function that ignores the text, and gives this number or fails.
    Constant(Option<u16>),
}

/// The longest word of a `prev` has 256 characters.
const LONGEST_PREV: usize = 4 * 256;

impl Guard {
    fn holds(&self, input: Input, start: usize, end: usize) -> bool {
        let matches = if self.looks_back {
            let froms = input.positions(start.saturating_sub(LONGEST_PREV));
            let mut froms = froms.take_while(|&from| from <= start);
            froms.any(|from| self.expr.longest(input, from, start) == Some(start))
        } else {
            self.expr.longest(input, end, input.len()).is_some()
        };
        matches == self.must_match
    }
}

impl Rule {
    fn longest(&self, input: Input, start: usize) -> Option<usize> {
        // This only saves time where there are hundreds of keywords.
        let differs = |first: u8| {
            let next = input.bytes.get(start);
            next.is_some_and(|next| [first, *next].is_ascii() && !first.eq_ignore_ascii_case(next))
        };
        if self.literal.is_some_and(differs) {
            return None;
        }
        let allow = |looks_back: bool, end: usize| {
            let guards = self.guards.iter();
            let mut guards = guards.filter(|guard| guard.looks_back == looks_back);
            guards.all(|guard| guard.holds(input, start, end))
        };
        let mut ends = self.expr.ends_backwards(input, start);
        let end = ends.find(|&end| allow(false, end))?;
        allow(true, end).then_some(end)
    }

    pub(super) fn changes_mode(&self) -> bool {
        let is_hook = |action: &Action| matches!(action, Action::With(_));
        !self.actions.iter().all(is_hook)
    }
}

impl Mode {
    /// The rule that wins at `start`, after the end of its match.
    pub(super) fn winner(&self, input: Input, start: usize) -> Option<(usize, &Rule)> {
        // The longest match wins, then a literal, then the first rule. Of equal keys `max_by_key`
        // takes the last, so the rules are tried backwards.
        let rules = self.rules.iter().rev();
        let matches = rules.filter_map(|rule| Some((rule.longest(input, start)?, rule)));
        matches.max_by_key(|(end, rule)| (*end, rule.literal.is_some()))
    }

    /// How far the text from `start` could still become a match of some rule, guards aside.
    pub(super) fn reached(&self, input: Input, start: usize) -> usize {
        let ends = self.rules.iter().map(|rule| rule.expr.reach(input, start));
        ends.max().unwrap_or(start)
    }
}

impl Lexer {
    fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.modes.iter().flat_map(|mode| &mode.rules)
    }

    pub(super) fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.rules().flat_map(|rule| {
            std::iter::once(&rule.expr).chain(rule.guards.iter().map(|guard| &guard.expr))
        })
    }

    pub(super) fn kind_named(&self, name: &str) -> usize {
        self.kinds.iter().position(|kind| kind == name).unwrap()
    }

    pub(super) fn mode_named(&self, name: &str) -> usize {
        let mut modes = self.modes.iter();
        modes.position(|mode| mode.name == name).unwrap()
    }

    /// The names of the modes that a parser can enter. With one mode and no actions it has none.
    pub fn modes_for_steering(&self) -> Vec<&str> {
        if self.modes.len() == 1 && self.rules().all(|rule| rule.actions.is_empty()) {
            return Vec::new();
        }
        self.modes.iter().map(|mode| mode.name.as_str()).collect()
    }

    /// Whether some kind has a value.
    pub fn has_values(&self) -> bool {
        !self.valued_kinds.is_empty()
    }

    /// Leaves the hooks out, as `dfagen lex` does.
    pub fn forget_hooks(&mut self) {
        for rule in self.modes.iter_mut().flat_map(|mode| &mut mode.rules) {
            rule.actions
                .retain(|action| !matches!(action, Action::With(_)));
        }
    }
}
