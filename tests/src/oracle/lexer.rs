//! Longest match, by trying every rule at every token.

use super::{Expr, Input};

/// A lexer's rules.
pub struct Lexer {
    /// The names of the kinds, `Error` last.
    pub kinds: Vec<String>,
    /// The first mode is the one in which lexing starts.
    pub(super) modes: Vec<Mode>,
    /// How many `push`es may be open.
    pub(super) depth: usize,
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
    /// What must follow, or must not.
    pub guard: Option<(bool, Expr)>,
    pub action: Action,
}

#[derive(Clone)]
pub(super) enum Action {
    Stay,
    Push(String),
    Goto(String),
    Pop,
    /// One of the hooks in `driver/hooks.rs`.
    With(String),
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
        self.expr.ends_backwards(input, start).find(|&end| {
            self.guard.as_ref().is_none_or(|(wanted, next)| {
                next.longest(input, end, input.len()).is_some() == *wanted
            })
        })
    }
}

impl Lexer {
    pub(super) fn exprs(&self) -> impl Iterator<Item = &Expr> {
        let rules = self.modes.iter().flat_map(|mode| &mode.rules);
        rules.flat_map(|rule| {
            std::iter::once(&rule.expr).chain(rule.guard.iter().map(|guard| &guard.1))
        })
    }

    /// The kind, the start and the end of each token.
    pub(super) fn tokens(&self, input: Input) -> Vec<[usize; 3]> {
        let named = |name: &str| self.modes.iter().find(|mode| mode.name == name).unwrap();
        let error = Some(self.kinds.len() - 1);
        let mut tokens = Vec::new();
        let mut start = 0;
        let mut mode = &self.modes[0];
        let mut stack = Vec::new();
        // How often the hook `in_turn` has run.
        let mut turns = 0;
        let mut has_ended = false;
        while !has_ended {
            // The longest match wins, then a literal, then the first rule. Of equal keys
            // `max_by_key` takes the last, so the rules are tried backwards.
            let matches = mode
                .rules
                .iter()
                .rev()
                .filter_map(|rule| Some((rule.longest(input, start)?, rule)));
            let (mut end, mut kind, mut action) =
                match matches.max_by_key(|(end, rule)| (*end, rule.literal.is_some())) {
                    Some((end, rule)) => (end, rule.kind, rule.action.clone()),
                    None if start == input.len() => break,
                    None => (
                        input.positions(start + 1).next().unwrap(),
                        error,
                        Action::Stay,
                    ),
                };
            has_ended = start == input.len() && matches!(action, Action::Stay | Action::With(_));
            if let Action::With(hook) = &action {
                match hook.as_str() {
                    "to_bang" => match input.bytes[end..].iter().position(|&byte| byte == b'!') {
                        Some(at) => end += at + 1,
                        None => kind = error,
                    },
                    "two_more" => end = input.positions(end + 2).next().unwrap_or(input.len()),
                    "in_turn" => {
                        turns += 1;
                        kind = match turns % 3 {
                            0 => None,
                            1 => self.kinds.iter().position(|name| name == "K0"),
                            _ => kind,
                        };
                    }
                    "in_or_out" => {
                        action = if start % 2 == 0 {
                            Action::Push("main".into())
                        } else {
                            Action::Pop
                        }
                    }
                    _ => panic!("the oracle does not know the hook `{hook}`"),
                }
            }
            match &action {
                Action::Stay | Action::With(_) => {}
                Action::Goto(name) => mode = named(name),
                Action::Push(_) if stack.len() == self.depth => kind = error,
                Action::Push(name) => stack.push(std::mem::replace(&mut mode, named(name))),
                Action::Pop if stack.is_empty() => kind = error,
                Action::Pop => mode = stack.pop().unwrap(),
            }
            if end == start && kind == error {
                has_ended = start == input.len();
                end = input.positions(start + 1).next().unwrap_or(start);
            }
            tokens.extend(kind.map(|kind| [kind, start, end]));
            start = end;
        }
        tokens
    }
}
