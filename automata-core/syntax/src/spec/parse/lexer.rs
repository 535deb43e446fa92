//! `lexer name(&str) { … }`

use super::Parser;
use super::attribute::{Attributes, LEXER_OPTIONS};
use super::cursor::Cursor;
use super::item::{Head, has_cfg};
use crate::spec::ast::ItemKind;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::identifier;
use crate::spec::lexer::{DeclaredMode, Lexer, MAIN, ModeId, WrittenAction};
use crate::spec::source::Place;
use crate::suggest;
use dfagen_theory::id::{Id, IdVec, Map};
use dfagen_theory::{RuleId, TokenKind};
use proc_macro2::{Delimiter, Ident, Span};

const STATEMENTS: [&str; 5] = ["skip", "literal", "token", "mode", "state"];

fn starts_statement(input: &Cursor) -> bool {
    input.is_at("#") || input.word().is_some_and(|word| STATEMENTS.contains(&word))
}

/// A lexer whose actions may still name modes that come later.
pub(super) struct LexerDraft {
    pub lexer: Lexer,
    pub kinds: Map<String, TokenKind>,
    /// Each `push` and `goto`: its rule, and the name of its mode with the place of that.
    pub targets: Vec<(RuleId, String, Place)>,
}

impl Parser {
    pub(super) fn lexer(&mut self, input: &mut Cursor, head: Head) -> Result<(), Diagnostic> {
        self.allow_options(&head.attributes, LEXER_OPTIONS, "a lexer");
        input.bump();
        let name = input.identifier("the name of the lexer")?;
        let reads = self.input_type(input)?;
        let mut body = input.group(Delimiter::Brace)?;
        let variant = Ident::new("Main", Span::call_site());
        let main = DeclaredMode {
            name: "main".into(),
            variant,
            place: name.1,
            attributes: Vec::new(),
        };
        let lexer = Lexer {
            kinds: IdVec::new(),
            modes: vec![main].into(),
            rules: IdVec::new(),
            state: None,
            is_complete: true,
        };
        let mut draft = LexerDraft {
            lexer,
            kinds: Map::new(),
            targets: Vec::new(),
        };
        self.lexer_statements(&mut body, &mut draft, None);
        self.resolve_modes(&mut draft);
        self.add_item(head, name, reads, ItemKind::Lexer(draft.lexer));
        Ok(())
    }

    /// Reads the body of a lexer, or of the `mode` block in one.
    fn lexer_statements(
        &mut self,
        input: &mut Cursor,
        draft: &mut LexerDraft,
        mode: Option<ModeId>,
    ) {
        while !input.is_empty() {
            let before = input.clone();
            if input.eat(";") {
                continue;
            }
            if let Err(diagnostic) = self.lexer_statement(input, draft, mode) {
                self.report(diagnostic);
                draft.lexer.is_complete = false;
                if before.up_to(input).is_empty() {
                    input.bump();
                }
                let skipped = input.take_until(|rest| rest.is_at(";") || starts_statement(rest));
                draft.salvage_kinds(skipped);
            }
        }
    }

    fn lexer_statement(
        &mut self,
        input: &mut Cursor,
        draft: &mut LexerDraft,
        mode: Option<ModeId>,
    ) -> Result<(), Diagnostic> {
        let attributes = self.attributes(input)?;
        let place = input.place();
        if has_cfg(&attributes.passed) {
            let message =
                "`#[cfg]` cannot take a part out of a lexer: its rules are compiled as one";
            let help = "put `#[cfg]` on the whole lexer, and write one for each configuration";
            self.report(Diagnostic::semantic(place, message).help(help));
        }
        match input.word() {
            Some("mode" | "state") if mode.is_some() => {
                let help = "move this to the top of the lexer";
                Err(Diagnostic::syntax(place, "a mode holds only rules").help(help))
            }
            Some("mode") => self.mode(input, draft, attributes),
            Some("state") => self.user_state(input, draft, &attributes),
            Some(word @ ("skip" | "literal" | "token")) => {
                self.allow_options(&attributes, &["ignore_case"], "a rule");
                input.bump();
                let mode = mode.unwrap_or(MAIN);
                loop {
                    self.rule(input, draft, (word, place), mode, &attributes)?;
                    if !input.eat(",") || input.is_empty() || input.is_at(";") {
                        return input.end_statement();
                    }
                }
            }
            Some("let") => {
                Err(Diagnostic::syntax(place, "a lexer holds no `let`")
                    .help("put it before the lexer"))
            }
            word => {
                let all = format!(
                    "a statement of a lexer starts with one of {}",
                    suggest::list(STATEMENTS.as_slice())
                );
                let help = suggest::did_you_mean(word.unwrap_or_default(), &STATEMENTS, &all);
                Err(input.expected("a rule").help(help))
            }
        }
    }

    /// Reads `state T;`, which gives the type that hooks share.
    fn user_state(
        &mut self,
        input: &mut Cursor,
        draft: &mut LexerDraft,
        attributes: &Attributes,
    ) -> Result<(), Diagnostic> {
        self.allow_options(attributes, &[], "a `state`");
        let place = input.place();
        input.bump();
        let tokens = input.take_until(|rest| rest.is_at(";"));
        if tokens.is_empty() {
            return Err(input.expected("the type of the state that hooks share"));
        }
        if draft.lexer.state.replace(tokens.into_rust()?).is_some() {
            let help = "join the two in a struct or tuple";
            return Err(Diagnostic::semantic(place, "a lexer has one `state`").help(help));
        }
        input.end_statement()
    }

    fn mode(
        &mut self,
        input: &mut Cursor,
        draft: &mut LexerDraft,
        attributes: Attributes,
    ) -> Result<(), Diagnostic> {
        self.allow_options(&attributes, &[], "a mode");
        input.bump();
        let (name, place) = input.name("the name of the mode")?;
        let mut body = input.group(Delimiter::Brace)?;
        let variant = identifier(&camel_case(name)).unwrap_or_else(|| {
            let message = format!("`{name}` in camel case cannot name a variant of `Mode`");
            self.report(Diagnostic::name(place, message).help("choose another name"));
            let stand_in = format!("Mode{}", draft.lexer.modes.len());
            Ident::new(&stand_in, Span::call_site())
        });
        let known = draft
            .lexer
            .modes
            .entries()
            .find(|(_, mode)| mode.variant == variant);
        let id = match known {
            Some((MAIN, _)) if name == "main" => MAIN,
            Some((id, first)) => {
                let what = format!("the mode `{variant}`");
                self.report(Diagnostic::defined_twice(&what, place, first.place));
                draft.lexer.is_complete = false;
                id
            }
            None => draft.lexer.modes.push(DeclaredMode {
                name: name.into(),
                variant,
                place,
                attributes: attributes.passed,
            }),
        };
        self.lexer_statements(&mut body, draft, Some(id));
        Ok(())
    }

    /// Gives each `push` and `goto` the mode that it names, now that all the modes are known.
    fn resolve_modes(&mut self, LexerDraft { lexer, targets, .. }: &mut LexerDraft) {
        let mut names = Vec::new();
        for mode in &*lexer.modes {
            names.push(mode.name.as_str());
        }
        for (rule, name, place) in &*targets {
            let Some(found) = names.iter().position(|known| known == name) else {
                let otherwise = format!("define it, with `mode {name} {{ … }}`");
                let help = suggest::did_you_mean(name, &names, &otherwise);
                self.report(Diagnostic::name(*place, format!("unknown mode `{name}`")).help(help));
                lexer.is_complete = false;
                continue;
            };
            if let Some(rule) = lexer.rules.get_mut(rule.index())
                && let Some(WrittenAction::Push(mode) | WrittenAction::Goto(mode)) =
                    &mut rule.action
            {
                *mode = ModeId::new(found);
            }
        }
    }
}

fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        if let Some(first) = letters.next() {
            camel += &first.to_uppercase().to_string();
        }
        camel += letters.as_str();
    }
    camel
}
