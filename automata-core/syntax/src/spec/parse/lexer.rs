//! `lexer name(&str) { … }`

use super::Parser;
use super::attribute::{Attributes, LEXER_OPTIONS};
use super::cursor::Cursor;
use super::item::Head;
use super::pattern::exact_text;
use crate::error::ErrorKind;
use crate::spec::ast::{Attribute, ItemKind};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::lexer::{Action, Guard, Kind, KindId, Lexer, MAIN, Mode, ModeId, Rule};
use crate::spec::source::Place;
use crate::suggest;
use dfagen_theory::RuleId;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::{Id, IdVec};
use proc_macro2::{Delimiter, Ident, Span};
use std::collections::HashMap;

const STATEMENTS: [&str; 5] = ["skip", "literal", "token", "mode", "state"];
const ACTIONS: [&str; 4] = ["push", "pop", "goto", "with"];

fn starts_statement(input: &Cursor) -> bool {
    input.is_at("#") || input.word().is_some_and(|word| STATEMENTS.contains(&word))
}

/// A lexer whose actions may still name modes that come later.
struct Draft {
    lexer: Lexer,
    kinds: HashMap<String, KindId>,
    targets: Vec<(RuleId, String, Place)>,
}

impl Parser {
    pub(super) fn lexer(&mut self, input: &mut Cursor, head: Head) -> Result<(), Diagnostic> {
        self.allow_options(&head.attributes, LEXER_OPTIONS, "a lexer");
        input.bump();
        let name = input.identifier("the name of the lexer")?;
        let domain = self.input_type(input)?;
        let mut body = input.group(Delimiter::Brace)?;
        let variant = Ident::new("Main", Span::call_site());
        let main = Mode {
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
        let mut draft = Draft {
            lexer,
            kinds: HashMap::new(),
            targets: Vec::new(),
        };
        self.lexer_statements(&mut body, &mut draft, None);
        self.resolve_modes(&mut draft);
        self.add_item(head, name, domain, ItemKind::Lexer(draft.lexer));
        Ok(())
    }

    fn lexer_statements(&mut self, input: &mut Cursor, draft: &mut Draft, mode: Option<ModeId>) {
        while !input.is_empty() {
            let before = input.clone();
            if !input.eat(";")
                && self
                    .attempt(|parser| parser.lexer_statement(input, draft, mode))
                    .is_err()
            {
                draft.lexer.is_complete = false;
                if before.up_to(input).is_empty() {
                    input.bump();
                }
                draft.salvage_kinds(
                    input.take_until(|rest| rest.is_at(";") || starts_statement(rest)),
                );
            }
        }
    }

    fn lexer_statement(
        &mut self,
        input: &mut Cursor,
        draft: &mut Draft,
        mode: Option<ModeId>,
    ) -> Result<(), Diagnostic> {
        let attributes = self.attributes(input)?;
        let place = input.place();
        if attributes
            .passed
            .iter()
            .any(|attribute| attribute.name == "cfg")
        {
            self.report(
                Diagnostic::meaning(
                    place,
                    "`#[cfg]` cannot take a part out of a lexer: its rules are compiled as one",
                )
                .help("put `#[cfg]` on the whole lexer, and write one for each configuration"),
            );
        }
        match input.word() {
            Some("mode" | "state") if mode.is_some() => {
                Err(Diagnostic::syntax(place, "a mode holds only rules")
                    .help("move this to the top of the lexer"))
            }
            Some("mode") => self.mode(input, draft, attributes),
            Some("state") => self.user_state(input, draft, &attributes),
            Some(word @ ("skip" | "literal" | "token")) => {
                self.allow_options(&attributes, &["ignore_case"], "a rule");
                input.bump();
                loop {
                    self.rule(
                        input,
                        draft,
                        (word, place),
                        mode.unwrap_or(MAIN),
                        &attributes,
                    )?;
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
                    suggest::list(STATEMENTS)
                );
                Err(input.expected("a rule").help(suggest::help(
                    word.unwrap_or_default(),
                    STATEMENTS,
                    &all,
                )))
            }
        }
    }

    fn user_state(
        &mut self,
        input: &mut Cursor,
        draft: &mut Draft,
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
            return Err(Diagnostic::meaning(place, "a lexer has one `state`")
                .help("join the two in a struct or tuple"));
        }
        input.end_statement()
    }

    fn mode(
        &mut self,
        input: &mut Cursor,
        draft: &mut Draft,
        attributes: Attributes,
    ) -> Result<(), Diagnostic> {
        self.allow_options(&attributes, &[], "a mode");
        input.bump();
        let (name, place) = input.name("the name of the mode")?;
        let mut body = input.group(Delimiter::Brace)?;
        let variant = super::identifier(&camel_case(name)).unwrap_or_else(|| {
            let message = format!("`{name}` in camel case cannot name a variant of `Mode`");
            self.report(
                Diagnostic::new(ErrorKind::Name, place, message).help("choose another name"),
            );
            Ident::new(
                &format!("Mode{}", draft.lexer.modes.len()),
                Span::call_site(),
            )
        });
        let known = draft
            .lexer
            .modes
            .entries()
            .find(|(_, mode)| mode.variant == variant);
        let id = match known {
            Some((MAIN, _)) if name == "main" => MAIN,
            Some((id, first)) => {
                self.report(Diagnostic::defined_twice(
                    &format!("the mode `{variant}`"),
                    place,
                    first.place,
                ));
                draft.lexer.is_complete = false;
                id
            }
            None => draft.lexer.modes.push(Mode {
                name: name.into(),
                variant,
                place,
                attributes: attributes.passed,
            }),
        };
        self.lexer_statements(&mut body, draft, Some(id));
        Ok(())
    }

    fn rule(
        &mut self,
        input: &mut Cursor,
        draft: &mut Draft,
        (keyword, keyword_place): (&str, Place),
        mode: ModeId,
        attributes: &Attributes,
    ) -> Result<(), Diagnostic> {
        let is_literal = keyword == "literal";
        let (mut kind, mut start, mut ignore_case) = (None, keyword_place, attributes.ignore_case);
        if keyword != "skip" {
            let own = self.attributes(input)?;
            self.allow_options(&own, &["ignore_case"], "a rule");
            ignore_case |= own.ignore_case;
            let (name, place) = input.identifier("the name of a kind")?;
            if name == "Error" || name == "r#Error" {
                return Err(Diagnostic::new(
                    ErrorKind::Name,
                    place,
                    "`Error` is the kind of what no rule matches",
                )
                .help("choose another name, such as `Invalid`"));
            }
            (kind, start) = (
                Some(draft.kind(name, attributes.passed.iter().chain(&own.passed))),
                place,
            );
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
        let guard = input
            .eat_word("if")
            .then(|| self.guard(input))
            .transpose()?;
        let action = input.eat("=>").then(|| draft.action(input)).transpose()?;
        draft.lexer.rules.push(Rule {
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
            return Err(input
                .expected("`next`")
                .help("a guard is `if next(P)` or `if !next(P)`"));
        }
        let mut inside = input.group(Delimiter::Parenthesis)?;
        let pattern = self.pattern(&mut inside)?;
        inside.expect_end().map(|()| Guard { pattern, wanted })
    }

    fn resolve_modes(&mut self, Draft { lexer, targets, .. }: &mut Draft) {
        for (rule, name, place) in targets.drain(..) {
            let names = || lexer.modes.iter().map(|mode| mode.name.as_str());
            let Some(found) = names().position(|known| known == name) else {
                let help = suggest::help(
                    &name,
                    names(),
                    &format!("define it, with `mode {name} {{ … }}`"),
                );
                self.report(
                    Diagnostic::new(ErrorKind::Name, place, format!("unknown mode `{name}`"))
                        .help(help),
                );
                lexer.is_complete = false;
                continue;
            };
            if let Some(Rule {
                action: Some(Action::Push(mode) | Action::Goto(mode)),
                ..
            }) = lexer.rules.get_mut(rule.index())
            {
                *mode = ModeId::new(found);
            }
        }
    }
}

impl Draft {
    /// Of the attributes that several rules give one kind, the first of each name count.
    fn kind<'a>(&mut self, name: Ident, attributes: impl Iterator<Item = &'a Attribute>) -> KindId {
        let kinds = &mut self.lexer.kinds;
        let new = Kind {
            name,
            attributes: Vec::new(),
        };
        let id = *self
            .kinds
            .entry(new.text())
            .or_insert_with(|| kinds.push(new));
        let known = &mut kinds[id].attributes;
        let is_new =
            |new: &&Attribute| new.name != "cfg" && known.iter().all(|old| old.name != new.name);
        known.extend(attributes.filter(is_new).cloned().collect_vec());
        id
    }

    /// Declares what looks like a kind in a broken statement, so that code that names it compiles.
    fn salvage_kinds(&mut self, mut rest: Cursor) {
        while !rest.is_empty() {
            let is_kind = rest
                .word()
                .is_some_and(|word| word != "Error" && !word.starts_with(char::is_lowercase));
            let is_defined = is_kind && rest.second().is_at("=") && !rest.second().is_at("=>");
            match rest.identifier("") {
                Ok((name, _)) if is_defined => _ = self.kind(name, std::iter::empty()),
                Ok(_) => {}
                Err(_) => rest.bump(),
            }
        }
    }

    /// The action of the rule that is added next.
    fn action(&mut self, input: &mut Cursor) -> Result<Action, Diagnostic> {
        let word = input.word().unwrap_or_default();
        if !ACTIONS.contains(&word) {
            let all = "the actions are `push(mode)`, `pop`, `goto(mode)` and `with(hook)`";
            return Err(input
                .expected("an action")
                .help(suggest::help(word, ACTIONS, all)));
        }
        input.bump();
        if word == "pop" {
            return Ok(Action::Pop);
        }
        let mut inside = input.group(Delimiter::Parenthesis)?;
        if word == "with" {
            let missing = inside
                .is_empty()
                .then(|| inside.expected("the name of a function"));
            return missing.map_or_else(|| inside.into_rust().map(Action::With), Err);
        }
        let (name, place) = inside.name("the name of a mode")?;
        inside.expect_end()?;
        self.targets
            .push((RuleId::new(self.lexer.rules.len()), name.into(), place));
        Ok(if word == "push" {
            Action::Push(MAIN)
        } else {
            Action::Goto(MAIN)
        })
    }
}

fn camel_case(name: &str) -> String {
    let capitalize = |word: &str| {
        let mut letters = word.chars();
        letters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(letters)
            .collect::<String>()
    };
    name.split('_').map(capitalize).collect()
}
