//! What follows the `=>` of a lexer's rule: its actions, and the conversion to its value.

use super::Parser;
use super::cursor::Cursor;
use super::lexer::{LexerDraft, ModeTarget};
use super::logos;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::lexer::{MAIN, WrittenAction, WrittenConversion, WrittenRule};
use crate::suggest;
use dfagen_theory::RuleId;
use dfagen_theory::id::Id;
use proc_macro2::{Delimiter, TokenStream};

const ACTIONS: [&str; 6] = ["push", "pop", "goto", "with", "value", "try_value"];

impl Parser {
    /// Reads the actions of `rule`, which is added to the lexer next.
    pub(super) fn rule_actions(
        &mut self,
        input: &mut Cursor,
        draft: &mut LexerDraft,
        rule: &mut WrittenRule,
    ) -> Result<(), Diagnostic> {
        loop {
            match conversion(input)? {
                Some(second) if rule.conversion.is_some() => {
                    let message = "a rule has one conversion";
                    let help = "call both functions from one closure";
                    return Err(Diagnostic::semantic(second.place, message).help(help));
                }
                Some(conversion) => rule.conversion = Some(conversion),
                None => {
                    let action = draft.action(input, rule.actions.len())?;
                    rule.actions.push(action);
                }
            }
            if !input.is_at(",") || !self.is_action(&input.second(), rule) {
                return Ok(());
            }
            input.bump();
        }
    }

    /// A comma also parts the rules of one statement, and a kind or a `let` may have the name of an
    /// action. This tells whether what follows the comma is a further action of `rule`.
    fn is_action(&self, input: &Cursor, rule: &WrittenRule) -> bool {
        let Some(word) = input.word().filter(|word| ACTIONS.contains(word)) else {
            return false;
        };
        if rule.kind.is_none() && self.scope.names.get(word).is_some() {
            return false;
        }
        let mut rest = input.second();
        if word != "pop" && rest.group(Delimiter::Parenthesis).is_err() {
            return false;
        }
        rest.is_empty() || rest.is_at(",") || rest.is_at(";")
    }
}

/// Reads `value(f)` or `try_value(f)`, if one is next.
pub(super) fn conversion(input: &mut Cursor) -> Result<Option<WrittenConversion>, Diagnostic> {
    let start = input.place();
    let can_fail = input.eat_word("try_value");
    if !can_fail && !input.eat_word("value") {
        return Ok(None);
    }
    Ok(Some(WrittenConversion {
        function: function(input)?,
        can_fail,
        place: start.to(input.previous()),
    }))
}

/// Reads a Rust function in parentheses.
fn function(input: &mut Cursor) -> Result<TokenStream, Diagnostic> {
    let inside = input.group(Delimiter::Parenthesis)?;
    if inside.is_empty() {
        return Err(inside.expected("the name of a function"));
    }
    inside.into_rust()
}

impl LexerDraft {
    /// The action with this `index` among those of the rule that is added next.
    fn action(&mut self, input: &mut Cursor, index: usize) -> Result<WrittenAction, Diagnostic> {
        let word = input.word().unwrap_or_default();
        if !ACTIONS.contains(&word) {
            logos::refuse_priority(input)?;
            let all = "the actions are `push(mode)`, `pop`, `goto(mode)`, `with(hook)`, \
                       `value(f)` and `try_value(f)`";
            let help = suggest::did_you_mean(word, &ACTIONS, all);
            return Err(input.expected("an action").help(help));
        }
        input.bump();
        match word {
            "pop" => return Ok(WrittenAction::Pop),
            "with" => return Ok(WrittenAction::With(function(input)?)),
            _ => {}
        }
        let mut inside = input.group(Delimiter::Parenthesis)?;
        let (name, place) = inside.name("the name of a mode")?;
        inside.expect_end()?;
        self.targets.push(ModeTarget {
            rule: RuleId::new(self.lexer.rules.len()),
            action: index,
            name: name.into(),
            place,
        });
        // The mode is filled in at the end of the lexer, since it may be defined later.
        Ok(if word == "push" {
            WrittenAction::Push(MAIN)
        } else {
            WrittenAction::Goto(MAIN)
        })
    }
}
