//! Attributes: `#[dfa(…)]` is ours, and the rest pass through.

use super::Parser;
use super::cursor::Cursor;
use super::logos;
use crate::error::ErrorKind;
use crate::settings::Settings;
use crate::spec::ast::Attribute;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::source::Place;
use crate::suggest;
use dfagen_theory::Case;
use proc_macro2::Delimiter;

/// The options of `#[dfa(…)]` on an item.
pub(super) const ITEM_OPTIONS: &[&str] = &["backend", "safe", "max_states"];
pub(super) const REGEX_OPTIONS: &[&str] = &["backend", "safe", "max_states", "no_alloc"];
pub(super) const LEXER_OPTIONS: &[&str] = &[
    "backend",
    "safe",
    "max_states",
    "mode_depth",
    "read",
    "minimal",
    "errors",
    "kind_traits",
];
pub(super) const RULE_OPTIONS: &[&str] = &["ignore_case", "ignore_ascii_case", "allow_overlap"];

/// The stack of modes is copied with every lexer.
const MAX_MODE_DEPTH: u32 = 1 << 16;

#[derive(Default)]
pub(super) struct Attributes {
    pub passed: Vec<Attribute>,
    pub settings: Settings,
    pub case: Option<Case>,
    pub allows_overlap: bool,
    /// Those of `passed` that have the name of an attribute of logos.
    pub from_logos: Vec<(String, Place)>,
    /// Each option that `#[dfa(…)]` gave.
    given: Vec<(String, Place)>,
}

impl Parser {
    pub(super) fn attributes(&mut self, input: &mut Cursor) -> Result<Attributes, Diagnostic> {
        let mut attributes = Attributes::default();
        while input.eat("#") {
            // An inner doc comment describes the spec file itself.
            let is_inner = input.eat("!");
            let mut content = input.group(Delimiter::Bracket)?;
            let name = content.word().unwrap_or_default().to_string();
            if is_inner && name != "doc" {
                self.report(
                    Diagnostic::syntax(content.place(), "a spec takes no inner attributes")
                        .help("put `#[…]` on each item"),
                );
            } else if content.eat_word("dfa") {
                let _ = self.attempt(|_| {
                    options(&mut content.group(Delimiter::Parenthesis)?, &mut attributes)
                });
            } else if !is_inner {
                if logos::is_attribute(&content) {
                    attributes.from_logos.push((name.clone(), content.place()));
                }
                attributes.passed.push(Attribute {
                    name,
                    content: content.into_rust()?,
                });
            }
        }
        Ok(attributes)
    }

    /// Reports the options that make no sense on `what`.
    pub(super) fn allow_options(&mut self, attributes: &Attributes, allowed: &[&str], what: &str) {
        for (name, place) in attributes
            .given
            .iter()
            .filter(|(name, _)| !allowed.contains(&name.as_str()))
        {
            let help = match allowed {
                [] => "put it on the item that uses this".into(),
                _ => format!("{what} takes {}", suggest::list(allowed)),
            };
            self.report(
                Diagnostic::semantic(*place, format!("`{name}` has no effect on {what}"))
                    .help(help),
            );
        }
    }
}

fn options(input: &mut Cursor, attributes: &mut Attributes) -> Result<(), Diagnostic> {
    while !input.is_empty() {
        let (name, place) = input.name("an option")?;
        match name {
            "safe" => attributes.settings.safe = true,
            "read" => attributes.settings.read = true,
            "no_alloc" => attributes.settings.no_alloc = true,
            "minimal" => attributes.settings.minimal = true,
            "kind_traits" => attributes.settings.kind_traits = true,
            "errors" => {
                input.expect("=")?;
                attributes.settings.errors = input.choice("\"symbol\" or \"reached\"")?;
            }
            "ignore_case" => set_case(attributes, Case::Ignored, place)?,
            "ignore_ascii_case" => set_case(attributes, Case::AsciiIgnored, place)?,
            "allow_overlap" => attributes.allows_overlap = true,
            "priority" => return Err(logos::priority(place)),
            "mode_depth" => {
                input.expect("=")?;
                let depth = input.number()?;
                if depth > MAX_MODE_DEPTH {
                    return Err(Diagnostic::new(
                        ErrorKind::TooLarge,
                        input.previous(),
                        "this stack of modes is too deep",
                    )
                    .help(format!(
                        "the limit is {MAX_MODE_DEPTH}; count deeper nesting in a hook"
                    )));
                }
                attributes.settings.mode_depth = Some(depth as usize);
            }
            "max_states" => {
                input.expect("=")?;
                attributes.settings.max_states = Some(input.number()? as usize);
            }
            "backend" => {
                input.expect("=")?;
                attributes.settings.backend =
                    Some(input.choice("\"auto\", \"table\" or \"match\"")?);
            }
            _ => {
                let known = LEXER_OPTIONS
                    .iter()
                    .chain(RULE_OPTIONS)
                    .copied()
                    .chain(["no_alloc"]);
                let help = suggest::help(
                    name,
                    known.clone(),
                    &format!("the options are {}", suggest::list(known)),
                );
                return Err(Diagnostic::new(
                    ErrorKind::Name,
                    place,
                    format!("unknown option `{name}`"),
                )
                .help(help));
            }
        }
        attributes.given.push((name.into(), place));
        if !input.is_empty() {
            input.expect(",")?;
        }
    }
    Ok(())
}

fn set_case(attributes: &mut Attributes, case: Case, place: Place) -> Result<(), Diagnostic> {
    if *attributes.case.get_or_insert(case) == case {
        return Ok(());
    }
    let message = "`ignore_case` and `ignore_ascii_case` contradict each other";
    let help = "keep the first to fold all letters, or the second to fold only those of ASCII";
    Err(Diagnostic::semantic(place, message).help(help))
}
