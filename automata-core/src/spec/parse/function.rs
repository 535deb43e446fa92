//! `fn name(&str) -> T = …;`

use super::Parser;
use super::attribute::ITEM_OPTIONS;
use super::cursor::Cursor;
use super::item::Head;
use crate::spec::ast::{Body, Function, ItemKind};
use crate::spec::diagnostic::Diagnostic;

impl Parser {
    pub(super) fn function(&mut self, input: &mut Cursor, head: Head) -> Result<(), Diagnostic> {
        self.allow_options(&head.attributes, ITEM_OPTIONS, "a function");
        let is_const = input.eat_word("const");
        if !input.eat_word("fn") {
            return Err(input.expected("`fn`"));
        }
        let name = input.identifier("the name of the function")?;
        let domain = self.input_type(input)?;
        let place = input.place();
        let output = input.take_until(|rest| rest.is_at("=") || rest.is_at(";"));
        if output.into_stream().to_string().replace(' ', "") != "->bool" {
            self.report(
                Diagnostic::syntax(place.to(input.previous()), "a pattern tells whether the whole input matches")
                    .help("write `-> bool`"),
            );
        }
        let body = Body::Whole(self.right_side(input, Self::pattern));
        self.add_item(head, name, domain, ItemKind::Function(Function { is_const, body }));
        Ok(())
    }
}
