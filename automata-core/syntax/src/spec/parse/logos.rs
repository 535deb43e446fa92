//! What people write out of habit from the logos crate, and what to write instead.

use super::Parser;
use super::attribute::Attributes;
use super::cursor::Cursor;
use super::literal::Lit;
use crate::error::ErrorKind;
use crate::spec::ast::Attribute;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::source::Place;
use proc_macro2::TokenTree;

const ATTRIBUTES: [&str; 3] = ["token", "regex", "logos"];

/// These derives have no use for the attributes of logos. Any other may, under whatever name.
const STANDARD_DERIVES: [&str; 9] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Eq",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
];

const PRIORITY_HELP: &str = "the longest match wins, and on a tie a `literal`, then the earlier \
    rule: move the rule up to give it priority";

/// What becomes of `#[token]`, `#[regex]` and `#[logos]` at some place in a lexer.
#[derive(Clone, Copy)]
pub(super) enum LogosAttributes {
    /// They go to `Kind`, where a derive may read them.
    Passed,
    /// Nothing would read them, so rustc would refuse them.
    Refused,
    /// They stand on a `skip`, which has no variant to pass them to.
    Ignored,
}

impl LogosAttributes {
    /// The treatment in a lexer that has these `attributes`.
    pub fn in_lexer_with(attributes: &[Attribute]) -> Self {
        // A `cfg_attr` may add a derive, and a `cfg` may keep rustc from seeing the lexer.
        let is_conditional = |attribute: &Attribute| attribute.name.starts_with("cfg");
        let is_custom = |name: &String| !STANDARD_DERIVES.contains(&name.as_str());
        if attributes.iter().any(is_conditional) || derived(attributes).iter().any(is_custom) {
            Self::Passed
        } else {
            Self::Refused
        }
    }
}

/// Every word in the `#[derive(…)]`s among `attributes`.
fn derived(attributes: &[Attribute]) -> Vec<String> {
    let mut words = Vec::new();
    for attribute in attributes.iter().filter(|one| one.name == "derive") {
        let Some(TokenTree::Group(list)) = attribute.content.clone().into_iter().nth(1) else {
            continue;
        };
        for tree in list.stream() {
            if let TokenTree::Ident(word) = tree {
                words.push(word.to_string());
            }
        }
    }
    words
}

/// Whether `attributes` have `#[derive(Logos)]`.
pub(super) fn is_derived(attributes: &[Attribute]) -> bool {
    derived(attributes).iter().any(|name| name == "Logos")
}

/// Whether `content`, the inside of a `#[…]`, is an attribute of logos.
pub(super) fn is_attribute(content: &Cursor) -> bool {
    let has_its_name = content
        .word()
        .is_some_and(|word| ATTRIBUTES.contains(&word));
    has_its_name && !content.second().is_at("::")
}

/// Whether `priority = N` is next.
pub(super) fn is_at_priority(input: &Cursor) -> bool {
    let mut rest = input.clone();
    rest.eat_word("priority") && rest.eat("=") && matches!(rest.literal(), Some(Lit::Int(_)))
}

/// Fails if `priority = N` is next, and moves past it so that it is not taken for a kind.
pub(super) fn refuse_priority(input: &mut Cursor) -> Result<(), Diagnostic> {
    if !is_at_priority(input) {
        return Ok(());
    }
    let start = input.place();
    input.eat_word("priority");
    input.eat("=");
    input.bump();
    Err(priority(start.to(input.previous())))
}

pub(super) fn priority(place: Place) -> Diagnostic {
    Diagnostic::syntax(place, "a rule has no `priority`, as it has in logos").help(PRIORITY_HELP)
}

pub(super) fn attribute(name: &str, place: Place, kind: ErrorKind) -> Diagnostic {
    let help = match name {
        "token" => r#"for exact text, write `literal Let = "let";`"#,
        "regex" => r#"for a pattern, write `token Name = "[a-z]+";`"#,
        _ => {
            "write `skip P;` for `skip`, `state T;` for `extras`, `error T;` for `error`, and a \
             `let` before the lexer for a `subpattern`"
        }
    };
    let message = format!("`#[{name}]` is an attribute of logos, and means nothing here");
    Diagnostic::new(kind, place, message).help(help)
}

pub(super) fn derived_enum(place: Place) -> Diagnostic {
    let message = "`dfa!` takes a `lexer`, not an enum that derives `Logos`";
    let help = "write `lexer name(&str) { literal Let = \"let\"; token Name = \"[a-z]+\"; }`; to \
        keep your enum, declare it outside and write `-> YourEnum` after `(&str)`";
    Diagnostic::syntax(place, message).help(help)
}

impl Parser {
    /// Reports the attributes of logos among `attributes`, unless they are to be passed on.
    pub(super) fn check_logos_attributes(
        &mut self,
        attributes: &mut Attributes,
        treatment: LogosAttributes,
    ) {
        let (problems, kind) = match treatment {
            LogosAttributes::Passed => return,
            LogosAttributes::Refused => (&mut self.diagnostics, ErrorKind::Syntax),
            LogosAttributes::Ignored => (&mut self.warnings, ErrorKind::Doubtful),
        };
        for (name, place) in &attributes.from_logos {
            problems.report(attribute(name, *place, kind));
            // Otherwise rustc would report it a second time.
            attributes.passed.retain(|passed| passed.name != *name);
        }
    }

    /// Warns if `priority = N` is next, where that is a sound rule: a number is a pattern on bytes.
    pub(super) fn doubt_priority(&mut self, input: &Cursor) {
        if is_at_priority(input) {
            let message = "this declares a kind named `priority`, and sets no priority";
            let warning = Diagnostic::doubtful(input.place(), message).help(PRIORITY_HELP);
            self.warnings.report(warning);
        }
    }
}
