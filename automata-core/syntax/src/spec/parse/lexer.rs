//! `lexer name(&str) { … }`

use super::Parser;
use super::attribute::{Attributes, LEXER_OPTIONS, RULE_OPTIONS};
use super::cursor::Cursor;
use super::item::{Head, has_cfg};
use super::logos::{self, LogosAttributes};
use crate::error::ErrorKind;
use crate::spec::ast::ItemKind;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::identifier;
use crate::spec::lexer::{DeclaredMode, Lexer, MAIN, ModeId, WrittenAction};
use crate::spec::lifetimes::SourceType;
use crate::spec::source::Place;
use crate::suggest;
use dfagen_theory::id::{Id, IdVec, Map};
use dfagen_theory::{Domain, RuleId, TokenKind};
use proc_macro2::{Delimiter, Ident, Span};

const STATEMENTS: [&str; 6] = ["skip", "literal", "token", "mode", "state", "error"];

fn starts_statement(input: &Cursor) -> bool {
    let is_keyword = |word: &str| word == "pub" || STATEMENTS.contains(&word);
    input.is_at("#") || input.word().is_some_and(is_keyword)
}

/// A lexer whose actions may still name modes that come later.
pub(super) struct LexerDraft {
    pub lexer: Lexer,
    pub kinds: Map<String, TokenKind>,
    pub targets: Vec<ModeTarget>,
    pub domain: Domain,
    pub logos_attributes: LogosAttributes,
}

/// The mode that a `push` or a `goto` names.
pub(super) struct ModeTarget {
    pub rule: RuleId,
    /// The index of the action among those of its rule.
    pub action: usize,
    pub name: String,
    pub place: Place,
}

impl Parser {
    pub(super) fn lexer(&mut self, input: &mut Cursor, mut head: Head) -> Result<(), Diagnostic> {
        self.allow_options(&head.attributes, LEXER_OPTIONS, "a lexer");
        let logos_attributes = LogosAttributes::in_lexer_with(&head.attributes.passed);
        self.check_logos_attributes(&mut head.attributes, logos_attributes);
        input.bump();
        let name = input.identifier("the name of the lexer")?;
        let reads = self.input_type(input)?;
        let mut output = None;
        if input.eat("->") {
            let ends = |rest: &Cursor| rest.is_at_group(Delimiter::Brace) || rest.is_at(";");
            output = Some(source_type(input, ends, "the name of your enum of tokens")?);
        }
        let mut body = input.group(Delimiter::Brace)?;
        let variant = Ident::new("Main", Span::call_site());
        let main = DeclaredMode {
            name: "main".into(),
            variant,
            place: name.1,
            is_public: false,
            attributes: Vec::new(),
        };
        let lexer = Lexer {
            kinds: IdVec::new(),
            modes: vec![main].into(),
            rules: IdVec::new(),
            state: None,
            output,
            error: None,
            is_complete: true,
        };
        let mut draft = LexerDraft {
            lexer,
            kinds: Map::new(),
            targets: Vec::new(),
            domain: reads.domain,
            logos_attributes,
        };
        self.lexer_statements(&mut body, &mut draft, None);
        self.resolve_modes(&mut draft);
        self.check_conversions(&draft.lexer);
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
        let mut attributes = self.attributes(input)?;
        let place = input.place();
        if has_cfg(&attributes.passed) {
            let message =
                "`#[cfg]` cannot take a part out of a lexer: its rules are compiled as one";
            let help = "put `#[cfg]` on the whole lexer, and write one for each configuration";
            self.report(Diagnostic::semantic(place, message).help(help));
        }
        match input.word() {
            Some("mode" | "pub" | "state" | "error") if mode.is_some() => {
                let help = "move this to the top of the lexer";
                Err(Diagnostic::syntax(place, "a mode holds only rules").help(help))
            }
            Some("mode" | "pub") => self.mode(input, draft, attributes),
            Some("state") => {
                self.allow_options(&attributes, &[], "a `state`");
                let what = "the type of the state that hooks share";
                let help = "join the two in a struct or tuple";
                type_statement(input, &mut draft.lexer.state, what, help)
            }
            Some("error") => {
                self.allow_options(&attributes, &[], "an `error`");
                if !attributes.passed.is_empty() {
                    let message = "an `error` takes no attributes";
                    self.report(Diagnostic::syntax(place, message).help("put them on the type"));
                }
                let what = "the type of the errors among values";
                let help = "join the two in an enum";
                type_statement(input, &mut draft.lexer.error, what, help)
            }
            Some(word @ ("skip" | "literal" | "token")) => {
                self.allow_options(&attributes, RULE_OPTIONS, "a rule");
                let treatment = match word {
                    "skip" => LogosAttributes::Ignored,
                    _ => draft.logos_attributes,
                };
                self.check_logos_attributes(&mut attributes, treatment);
                input.bump();
                let mode = mode.unwrap_or(MAIN);
                loop {
                    self.rule(input, draft, (word, place), mode, &attributes)?;
                    if !input.eat(",") || input.is_empty() || input.is_at(";") {
                        return input.end_statement();
                    }
                    if word == "token" && draft.domain == Domain::Bytes {
                        self.doubt_priority(input);
                    } else {
                        logos::refuse_priority(input)?;
                    }
                }
            }
            Some("let") => {
                Err(Diagnostic::syntax(place, "a lexer holds no `let`")
                    .help("put it before the lexer"))
            }
            word => {
                if let Some((name, place)) = attributes.from_logos.first() {
                    return Err(logos::attribute(name, *place, ErrorKind::Syntax));
                }
                let all = format!(
                    "a statement of a lexer starts with one of {}",
                    suggest::list(STATEMENTS.as_slice())
                );
                let help = suggest::did_you_mean(word.unwrap_or_default(), &STATEMENTS, &all);
                Err(input.expected("a rule").help(help))
            }
        }
    }

    fn mode(
        &mut self,
        input: &mut Cursor,
        draft: &mut LexerDraft,
        attributes: Attributes,
    ) -> Result<(), Diagnostic> {
        self.allow_options(&attributes, &[], "a mode");
        let is_public = input.eat_word("pub");
        if !input.eat_word("mode") {
            let help = "only a mode can be `pub`, which lets a parser enter it";
            return Err(input.expected("`mode`").help(help));
        }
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
                is_public,
                attributes: attributes.passed,
            }),
        };
        draft.lexer.modes[id].is_public |= is_public;
        self.lexer_statements(&mut body, draft, Some(id));
        Ok(())
    }

    /// Gives each `push` and `goto` the mode that it names, now that all the modes are known.
    fn resolve_modes(&mut self, LexerDraft { lexer, targets, .. }: &mut LexerDraft) {
        let mut names = Vec::new();
        for mode in &*lexer.modes {
            names.push(mode.name.as_str());
        }
        for target in &*targets {
            let ModeTarget { name, place, .. } = target;
            let Some(found) = names.iter().position(|known| known == name) else {
                let otherwise = format!("define it, with `mode {name} {{ … }}`");
                let help = suggest::did_you_mean(name, &names, &otherwise);
                self.report(Diagnostic::name(*place, format!("unknown mode `{name}`")).help(help));
                lexer.is_complete = false;
                continue;
            };
            if let Some(rule) = lexer.rules.get_mut(target.rule.index())
                && let Some(WrittenAction::Push(mode) | WrittenAction::Goto(mode)) =
                    rule.actions.get_mut(target.action)
            {
                *mode = ModeId::new(found);
            }
        }
    }
}

/// Reads `state T;` or `error T;` into `slot`. There may be only one of each.
fn type_statement(
    input: &mut Cursor,
    slot: &mut Option<SourceType>,
    what: &str,
    help_if_repeated: &str,
) -> Result<(), Diagnostic> {
    let (keyword, place) = input.name("a statement")?;
    let written = source_type(input, |rest| rest.is_at(";"), what)?;
    if slot.is_some() {
        let message = format!("a lexer has one `{keyword}`");
        return Err(Diagnostic::semantic(place, message).help(help_if_repeated));
    }
    *slot = Some(written);
    input.end_statement()
}

/// Reads a type, up to the token at which it `ends`.
pub(super) fn source_type(
    input: &mut Cursor,
    ends: fn(&Cursor) -> bool,
    what: &str,
) -> Result<SourceType, Diagnostic> {
    let start = input.place();
    let tokens = input.take_until(ends);
    if tokens.is_empty() {
        return Err(input.expected(what));
    }
    let place = start.to(input.previous());
    Ok(SourceType::new(tokens.into_rust()?, place))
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
