//! One rule of a lexer: `Kind = P if next(Q) => action`.

use super::Parser;
use super::atom::exact_text;
use super::attribute::Attributes;
use super::cursor::Cursor;
use super::lexer::LexerDraft;
use crate::spec::ast::Attribute;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::lexer::{DeclaredKind, Guard, MAIN, ModeId, WrittenAction, WrittenRule};
use crate::spec::source::Place;
use crate::suggest;
use dfagen_theory::id::Id;
use dfagen_theory::{RuleId, TokenKind};
use proc_macro2::{Delimiter, Ident};

const ACTIONS: [&str; 4] = ["push", "pop", "goto", "with"];

impl Parser {
    /// Reads one of the rules after `keyword`, which is `skip`, `literal` or `token`.
    pub(super) fn rule(
        &mut self,
        input: &mut Cursor,
        draft: &mut LexerDraft,
        (keyword, keyword_place): (&str, Place),
        mode: ModeId,
        attributes: &Attributes,
    ) -> Result<(), Diagnostic> {
        let is_literal = keyword == "literal";
        let mut kind = None;
        let mut start = keyword_place;
        let mut ignore_case = attributes.ignore_case;
        if keyword != "skip" {
            let own = self.attributes(input)?;
            self.allow_options(&own, &["ignore_case"], "a rule");
            ignore_case |= own.ignore_case;
            let (name, place) = input.identifier("the name of a kind")?;
            if name == "Error" || name == "r#Error" {
                let message = "`Error` is the kind of what no rule matches".into();
                let help = "choose another name, such as `Invalid`";
                return Err(Diagnostic::name(place, message).help(help));
            }
            let id = draft.kind(name);
            draft.add_attributes(id, &[&attributes.passed, &own.passed]);
            kind = Some(id);
            start = place;
            // A kind without a pattern is for hooks to give.
            if !is_literal && (input.is_empty() || input.is_at(";") || input.is_at(",")) {
                return Ok(());
            }
            input.expect("=")?;
        }
        let pattern = if is_literal {
            let text =
                exact_text(input).map_err(|error| error.help("for a pattern, write `token`"))?;
            self.node(text, input.previous())
        } else {
            self.pattern(input)?
        };
        let place = start.to(input.previous());
        let guard = if input.eat_word("if") {
            Some(self.guard(input)?)
        } else {
            None
        };
        let action = if input.eat("=>") {
            Some(draft.action(input)?)
        } else {
            None
        };
        draft.lexer.rules.push(WrittenRule {
            mode,
            kind,
            is_literal,
            ignore_case,
            pattern,
            guard,
            action,
            place,
        });
        Ok(())
    }

    fn guard(&mut self, input: &mut Cursor) -> Result<Guard, Diagnostic> {
        let wanted = !input.eat("!");
        if !input.eat_word("next") {
            let help = "a guard is `if next(P)` or `if !next(P)`";
            return Err(input.expected("`next`").help(help));
        }
        let mut inside = input.group(Delimiter::Parenthesis)?;
        let pattern = self.pattern(&mut inside)?;
        inside.expect_end()?;
        Ok(Guard { pattern, wanted })
    }
}

impl LexerDraft {
    /// The kind called `name`, which is declared if it is new.
    fn kind(&mut self, name: Ident) -> TokenKind {
        let kinds = &mut self.lexer.kinds;
        let new = DeclaredKind {
            name,
            attributes: Vec::new(),
        };
        *self
            .kinds
            .get_or_insert_with(new.text(), |_| kinds.push(new))
    }

    /// Gives `kind` the attributes of one rule, except those whose names earlier rules have used.
    fn add_attributes(&mut self, kind: TokenKind, lists: &[&[Attribute]]) {
        let attributes = &mut self.lexer.kinds[kind].attributes;
        let earlier = attributes.len();
        for &list in lists {
            for new in list {
                let is_taken = attributes[..earlier].iter().any(|old| old.name == new.name);
                if !is_taken && new.name != "cfg" {
                    attributes.push(new.clone());
                }
            }
        }
    }

    /// Declares what looks like a kind in a broken statement, so that code that names it compiles.
    pub fn salvage_kinds(&mut self, mut rest: Cursor) {
        while !rest.is_empty() {
            let is_kind = rest
                .word()
                .is_some_and(|word| word != "Error" && !word.starts_with(char::is_lowercase));
            let is_defined = is_kind && rest.second().is_at("=") && !rest.second().is_at("=>");
            match rest.identifier("") {
                Ok((name, _)) if is_defined => {
                    self.kind(name);
                }
                Ok(_) => {}
                Err(_) => rest.bump(),
            }
        }
    }

    /// The action of the rule that is added next.
    fn action(&mut self, input: &mut Cursor) -> Result<WrittenAction, Diagnostic> {
        let word = input.word().unwrap_or_default();
        if !ACTIONS.contains(&word) {
            let all = "the actions are `push(mode)`, `pop`, `goto(mode)` and `with(hook)`";
            let help = suggest::did_you_mean(word, &ACTIONS, all);
            return Err(input.expected("an action").help(help));
        }
        input.bump();
        if word == "pop" {
            return Ok(WrittenAction::Pop);
        }
        let mut inside = input.group(Delimiter::Parenthesis)?;
        if word == "with" {
            if inside.is_empty() {
                return Err(inside.expected("the name of a function"));
            }
            return Ok(WrittenAction::With(inside.into_rust()?));
        }
        let (name, place) = inside.name("the name of a mode")?;
        inside.expect_end()?;
        self.targets
            .push((RuleId::new(self.lexer.rules.len()), name.into(), place));
        // The mode is filled in at the end of the lexer, since it may be defined later.
        Ok(if word == "push" {
            WrittenAction::Push(MAIN)
        } else {
            WrittenAction::Goto(MAIN)
        })
    }
}
