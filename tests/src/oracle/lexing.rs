//! Lexing, one token at a time, as `docs/lexers.md` and `docs/values.md` describe it.

use super::Input;
use super::hooks::Hook;
use super::lexer::{Action, Conversion, Lexer, Rule};
use super::script::{Cause, Item, Token};
use std::collections::{HashMap, VecDeque};

/// All that a lexer knows between two tokens, but for its `state`.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    pub offset: usize,
    pub mode: usize,
    pub stack: Vec<usize>,
    /// The least depth of the stack since the last token was begun.
    pub lowest_depth: usize,
    /// The kinds of the emitted tokens that are waiting.
    pub emitted: VecDeque<usize>,
    /// Whether the end of the input has had its last match.
    pub has_ended: bool,
    pub empties_in_a_row: usize,
}

impl Cursor {
    pub fn push(&mut self, mode: usize, lexer: &Lexer) -> Result<(), Cause> {
        if self.stack.len() == lexer.depth {
            return Err(Cause::TooDeep);
        }
        self.stack.push(std::mem::replace(&mut self.mode, mode));
        Ok(())
    }

    pub fn pop(&mut self) -> Result<(), Cause> {
        self.mode = self.stack.pop().ok_or(Cause::NothingToPop)?;
        self.lowest_depth = self.lowest_depth.min(self.stack.len());
        Ok(())
    }
}

/// A token, with its value or the reason why it has none. A kind without a type has the value 0.
#[derive(Clone, Copy)]
pub(super) struct Lexed {
    pub token: Token,
    pub value: Result<usize, Cause>,
}

impl Lexed {
    /// What `values()` gives for it.
    pub fn item(self) -> Item {
        let [_, start, end] = self.token;
        (start, self.value, end)
    }
}

/// A lexer on one input.
pub(super) struct Lexing<'a> {
    pub lexer: &'a Lexer,
    pub input: Input<'a>,
    /// The winners so far, by mode and offset. This only saves time where a lexer goes back.
    winners: HashMap<(usize, usize), Option<(usize, &'a Rule)>>,
}

impl<'a> Lexing<'a> {
    pub fn new(lexer: &'a Lexer, input: Input<'a>) -> Self {
        Self {
            lexer,
            input,
            winners: HashMap::new(),
        }
    }

    /// All the tokens from the start.
    pub fn all(mut self) -> impl Iterator<Item = Lexed> {
        let (mut cursor, mut state) = (Cursor::default(), 0);
        std::iter::from_fn(move || self.next(&mut cursor, &mut state))
    }

    pub fn next(&mut self, cursor: &mut Cursor, state: &mut usize) -> Option<Lexed> {
        cursor.lowest_depth = cursor.stack.len();
        loop {
            let start = cursor.offset;
            if let Some(kind) = cursor.emitted.pop_front() {
                return Some(self.lexed([kind, start, start], None));
            }
            if cursor.has_ended {
                return None;
            }
            let (mode, input) = (&self.lexer.modes[cursor.mode], self.input);
            let known = self.winners.entry((cursor.mode, start));
            let Some((end, rule)) = *known.or_insert_with(|| mode.winner(input, start)) else {
                return self.unmatched(cursor);
            };
            if let Some(lexed) = self.apply(rule, end, cursor, state) {
                return Some(lexed);
            }
        }
    }

    /// The error where no rule matches, or nothing at the end of the input.
    fn unmatched(&self, cursor: &mut Cursor) -> Option<Lexed> {
        let start = cursor.offset;
        if start == self.input.len() {
            cursor.has_ended = true;
            return None;
        }
        let mut end = self.input.boundary(start + 1);
        if self.lexer.has_long_errors {
            end = end.max(self.lexer.modes[cursor.mode].reached(self.input, start));
        }
        (cursor.offset, cursor.empties_in_a_row) = (end, 0);
        Some(self.error(start, end, Cause::Unmatched))
    }

    /// Runs the actions of a rule that has won, and gives its token unless that is skipped.
    fn apply(
        &self,
        rule: &Rule,
        end: usize,
        cursor: &mut Cursor,
        state: &mut usize,
    ) -> Option<Lexed> {
        let (lexer, input, start) = (self.lexer, self.input, cursor.offset);
        let mut hook = Hook {
            lexer,
            input,
            cursor,
            state,
            start,
            end,
            kind: rule.kind,
        };
        let mut result = rule.actions.iter().try_for_each(|action| match action {
            Action::Push(name) => hook.cursor.push(lexer.mode_named(name), lexer),
            Action::Pop => hook.cursor.pop(),
            Action::Goto(name) => {
                hook.cursor.mode = lexer.mode_named(name);
                Ok(())
            }
            Action::With(name) => hook.run(name),
        });
        let (mut end, kind) = (hook.end, hook.kind);

        if end > start {
            cursor.empties_in_a_row = 0;
        } else if cursor.empties_in_a_row == 4 * lexer.depth + 256 {
            result = Err(Cause::TooDeep);
        } else {
            cursor.empties_in_a_row += 1;
        }
        if end == start && result.is_err() {
            (end, cursor.empties_in_a_row) = (input.boundary(start + 1), 0);
        }
        cursor.has_ended = start == input.len() && (result.is_err() || !rule.changes_mode());
        cursor.offset = end;
        match result {
            Ok(()) => Some(self.lexed([kind?, start, end], Some(rule))),
            Err(cause) => Some(self.error(start, end, cause)),
        }
    }

    fn error(&self, start: usize, end: usize, cause: Cause) -> Lexed {
        Lexed {
            token: [self.lexer.kind_named("Error"), start, end],
            value: Err(cause),
        }
    }

    /// A token that a `rule` has matched, or that a hook has emitted.
    fn lexed(&self, token: Token, rule: Option<&Rule>) -> Lexed {
        let [kind, start, end] = token;
        if kind == self.lexer.kind_named("Error") {
            return self.error(start, end, Cause::Rejected);
        }
        if !self.lexer.valued_kinds.contains(&kind) {
            let value = Ok(0);
            return Lexed { token, value };
        }
        let conversion = if let Some(rule) = rule.filter(|rule| rule.kind == Some(kind)) {
            rule.conversion
        } else {
            let mut conversions = self.lexer.hook_conversions.iter();
            let found = conversions.find(|conversion| conversion.0 == kind);
            found.map_or(Conversion::FromStr, |conversion| conversion.1)
        };
        let text = String::from_utf8_lossy(&self.input.bytes[start..end]);
        let number = match conversion {
            Conversion::FromStr => text.parse().ok(),
            Conversion::Constant(number) => number,
        };
        let value = number.map(usize::from).ok_or(Cause::Conversion);
        Lexed { token, value }
    }
}
