//! `regex NAME(&str) = P;`

use super::Parser;
use super::attribute::REGEX_OPTIONS;
use super::cursor::Cursor;
use super::item::Head;
use crate::spec::ast::{ExprKind, ItemKind, RegexItem};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::rust;
use dfagen_theory::Domain;
use proc_macro2::Delimiter;

/// Whether an item starts here. Anywhere else, `regex` can be the name of a pattern.
pub(super) fn starts_regex_item(input: &Cursor) -> bool {
    let mut after_name = input.second().second();
    input.word() == Some("regex")
        && input.second().word().is_some()
        && after_name
            .group(Delimiter::Parenthesis)
            .is_ok_and(|inside| inside.is_at("&"))
}

/// The text of a pattern that starts at `from` and has been read up to `end`.
pub(super) fn written_text(from: &Cursor, end: &Cursor) -> String {
    let tokens = from.up_to(end).take_until(|rest| rest.is_at(";"));
    rust::text(&tokens.into_stream())
}

impl Parser {
    pub(super) fn regex_item(&mut self, input: &mut Cursor, head: Head) -> Result<(), Diagnostic> {
        self.allow_options(&head.attributes, REGEX_OPTIONS, "a regex");
        input.bump();
        let name = input.identifier("the name of the regex")?;
        let reads = self.input_type(input)?;
        let start = if input.is_at("=") {
            input.second()
        } else {
            input.clone()
        };
        self.takes_byte_regexes = reads.domain == Domain::Bytes;
        let pattern = self.right_side(input, &Self::pattern);
        self.takes_byte_regexes = false;
        let written = written_text(&start, input);
        self.add_item(
            head,
            name,
            reads,
            ItemKind::Regex(RegexItem { pattern, written }),
        );
        Ok(())
    }

    /// The regex in a byte string, at which `input` stands.
    pub(super) fn byte_regex(
        &mut self,
        bytes: &[u8],
        input: &Cursor,
    ) -> Result<ExprKind, Diagnostic> {
        let text = std::str::from_utf8(bytes).map_err(|_| {
            let help = r#"match a byte by its number, as in `br"(?-u:\xFF)"`"#;
            Diagnostic::syntax(input.place(), "a regex is text, and this is not UTF-8").help(help)
        })?;
        self.scope.module.has_byte_regex = true;
        Ok(self
            .regex(text, input.place())
            .unwrap_or_else(ExprKind::Invalid))
    }
}
