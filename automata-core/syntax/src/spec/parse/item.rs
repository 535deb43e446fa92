//! The statements at the top of a spec.

use super::Parser;
use super::atom::CONSTANTS;
use super::attribute::{Attributes, ITEM_OPTIONS, REGEX_OPTIONS};
use super::cursor::Cursor;
use super::logos;
use super::regex_item::{starts_regex_item, written_text};
use crate::spec::ast::{
    Assertion, Attribute, Bare, Expr, ExprKind, Function, FunctionBody, Item, ItemKind, Let,
    Relation, Search,
};
use crate::spec::diagnostic::{Diagnostic, Diagnostics};
use crate::spec::rust::Type;
use crate::spec::source::Place;
use crate::suggest;
use dfagen_theory::Domain;
use proc_macro2::{Delimiter, Ident, TokenStream};
use std::rc::Rc;

const STATEMENTS: [&str; 9] = [
    "let", "use", "assert", "pub", "const", "fn", "struct", "lexer", "machine",
];

pub(super) fn starts_statement(input: &Cursor) -> bool {
    input.is_at("#")
        || starts_regex_item(input)
        || input
            .word()
            .is_some_and(|word| STATEMENTS.contains(&word) && !input.second().is_at("::"))
}

pub(super) fn has_cfg(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.name == "cfg")
}

/// What all items begin with.
pub(super) struct Head {
    pub attributes: Attributes,
    pub visibility: TokenStream,
}

/// What an item reads.
pub(super) struct Input {
    pub domain: Domain,
    element: Option<Type>,
}

impl Input {
    pub const TEXT: Self = Self {
        domain: Domain::Text,
        element: None,
    };

    fn slice_of(element: Type) -> Self {
        if element.is("u8") {
            return Self {
                domain: Domain::Bytes,
                element: None,
            };
        }
        Self {
            element: Some(element),
            ..Self::TEXT
        }
    }
}

impl Parser {
    pub(super) fn statements(&mut self, input: &mut Cursor) {
        while !input.is_empty() {
            let before = input.clone();
            if !input.eat(";") && self.attempt(|parser| parser.statement(input)).is_err() {
                // A statement that failed at its first token must not be tried again.
                if before.up_to(input).is_empty() {
                    input.bump();
                }
                input.recover(starts_statement);
            }
        }
    }

    fn statement(&mut self, input: &mut Cursor) -> Result<(), Diagnostic> {
        let attributes = self.attributes(input)?;
        match input.word() {
            _ if input.is_empty() && attributes.passed.is_empty() => Ok(()),
            Some("let") => self.let_statement(input, &attributes),
            Some("use") => self.use_statement(input, &attributes),
            Some("assert") => self.assertion(input, &attributes),
            Some(word) if STATEMENTS.contains(&word) => self.item(input, attributes),
            Some("regex") if starts_regex_item(input) => self.item(input, attributes),
            Some(word) if !self.starts_pattern(word, input) && input.second().word().is_some() => {
                if word == "regex" {
                    return self.item(input, attributes);
                }
                Err(unknown_statement(input, &attributes))
            }
            _ => {
                self.bare_pattern(input, &attributes);
                Ok(())
            }
        }
    }

    fn let_statement(
        &mut self,
        input: &mut Cursor,
        attributes: &Attributes,
    ) -> Result<(), Diagnostic> {
        self.allow_options(attributes, &[], "a `let`");
        input.bump();
        let (name, place) = input.name("a name")?;
        if CONSTANTS.contains(&name) || STATEMENTS.contains(&name) || name == "if" {
            let message = format!("`{name}` is built in");
            return Err(Diagnostic::name(place, message).help("choose another name"));
        }
        let value = self.right_side(input, &Self::pattern);
        self.define(Let {
            name: name.into(),
            place,
            value,
        });
        Ok(())
    }

    /// `= P;`. On an error the pattern is invalid but present, so that what it defines still
    /// exists.
    pub(super) fn right_side(
        &mut self,
        input: &mut Cursor,
        pattern: &dyn Fn(&mut Self, &mut Cursor) -> Result<Expr, Diagnostic>,
    ) -> Expr {
        let parsed = self.attempt(|parser| {
            input.expect("=")?;
            let value = pattern(parser, input)?;
            input.end_statement()?;
            Ok(value)
        });
        parsed.unwrap_or_else(|reported| {
            input.recover(starts_statement);
            self.node(ExprKind::Invalid(reported), input.previous())
        })
    }

    fn define(&mut self, new: Let) {
        let lets = &mut self.scope.module.lets;
        match self.scope.names.get(&new.name).map(|&index| &lets[index]) {
            // Two used files may both use a third.
            Some(old) if Rc::ptr_eq(&old.value, &new.value) => {}
            Some(old) => {
                self.diagnostics.report(Diagnostic::defined_twice(
                    &format!("`{}`", new.name),
                    new.place,
                    old.place,
                ));
            }
            None => {
                self.scope.names.insert(new.name.clone(), lets.len());
                lets.push(new);
            }
        }
    }

    fn use_statement(
        &mut self,
        input: &mut Cursor,
        attributes: &Attributes,
    ) -> Result<(), Diagnostic> {
        self.allow_options(attributes, &[], "a `use`");
        input.bump();
        let (name, place) = input.string("the path of a `.dfa` file, in quotes")?;
        match self.module_of(&name, place) {
            Ok(module) => {
                for used in &module.lets {
                    self.define(used.clone());
                }
            }
            Err(reported) => self.scope.incomplete = Some(reported),
        }
        input.end_statement()
    }

    fn assertion(&mut self, input: &mut Cursor, attributes: &Attributes) -> Result<(), Diagnostic> {
        self.allow_options(attributes, &["max_states"], "an `assert`");
        input.bump();
        let left = self.pattern(input)?;
        let relation = if input.eat("==") {
            Relation::Equal
        } else if input.eat("<=") {
            Relation::Included
        } else {
            let help = "`assert A == B;` proves equality, and `assert A <= B;` inclusion";
            return Err(input.expected("`==` or `<=`").help(help));
        };
        let right = self.pattern(input)?;
        self.scope.module.assertions.push(Assertion {
            left,
            relation,
            right,
            settings: attributes.settings,
        });
        input.end_statement()
    }

    fn bare_pattern(&mut self, input: &mut Cursor, attributes: &Attributes) {
        let options = if self.is_regex_call {
            REGEX_OPTIONS
        } else {
            ITEM_OPTIONS
        };
        self.allow_options(attributes, options, "a pattern");
        let start = input.clone();
        let parsed = self.attempt(|parser| {
            let pattern = parser.pattern(input)?;
            if !input.eat(";") {
                input.eat(",");
            }
            if !input.is_empty() && !starts_statement(input) {
                return Err(input.expected("an operator, or the end of the pattern"));
            }
            if !input.is_empty() || !parser.scope.module.items.is_empty() {
                let message =
                    "a pattern without a name must be the only thing to generate, and come last";
                let help = "name it: `fn name(&str) -> bool = …;`";
                return Err(Diagnostic::syntax(pattern.place, message).help(help));
            }
            Ok(pattern)
        });
        if parsed.is_err() {
            input.recover(starts_statement);
        }
        if input.is_empty() && self.scope.module.items.is_empty() {
            let pattern = parsed
                .unwrap_or_else(|reported| self.node(ExprKind::Invalid(reported), start.place()));
            self.scope.module.bare = Some(Bare {
                pattern,
                settings: attributes.settings,
                written: written_text(&start, input),
            });
        }
    }

    fn item(&mut self, input: &mut Cursor, attributes: Attributes) -> Result<(), Diagnostic> {
        let start = input.clone();
        if input.eat_word("pub") && input.is_at_group(Delimiter::Parenthesis) {
            input.bump();
        }
        let head = Head {
            attributes,
            visibility: start.up_to(input).into_stream(),
        };
        let earlier_warnings = std::mem::take(&mut self.warnings);
        let index = self.scope.module.items.len();
        let result = match input.word() {
            Some("const" | "fn") => self.function(input, head),
            Some("struct") => self.stream(input, head),
            Some("machine") => self.machine(input, head),
            Some("lexer") => self.lexer(input, head),
            Some("regex") => self.regex_item(input, head),
            _ => Err(unknown_statement(input, &head.attributes)),
        };
        let own_warnings = std::mem::replace(&mut self.warnings, earlier_warnings);
        match self.scope.module.items.get_mut(index) {
            // Only the items of the outermost file are generated.
            Some(item) if self.scope.depth == 0 => item.warnings = own_warnings,
            _ => self.warnings.include(&own_warnings),
        }
        result
    }

    pub(super) fn add_item(
        &mut self,
        head: Head,
        (name, place): (Ident, Place),
        input: Input,
        mut kind: ItemKind,
    ) {
        let Input { domain, element } = self.check_input(input, &mut kind, place);
        let item = Item {
            attributes: head.attributes.passed,
            settings: head.attributes.settings,
            visibility: head.visibility,
            name,
            place,
            domain,
            element,
            kind,
            warnings: Diagnostics::default(),
        };
        let items = &mut self.scope.module.items;
        let first = *self
            .scope
            .items
            .get_or_insert(item.plain_name(), items.len());
        match items.get(first) {
            // Two items may share a name if `#[cfg]` chooses between them.
            Some(old) if !(has_cfg(&old.attributes) && has_cfg(&item.attributes)) => {
                let what = format!("`{}`", item.name);
                self.diagnostics
                    .report(Diagnostic::defined_twice(&what, place, old.place));
            }
            _ => items.push(item),
        }
    }

    /// `(&str)` or `(&[T])`. A wrong type is reported, and text assumed.
    pub(super) fn input_type(&mut self, input: &mut Cursor) -> Result<Input, Diagnostic> {
        const HELP: &str =
            "the input is `&str`, `&[u8]` or a slice of your own symbols, without a name";
        let mut inside = input
            .group(Delimiter::Parenthesis)
            .map_err(|error| error.help(HELP))?;
        let place = inside.place().to(input.previous());
        if inside.eat("&") && inside.second().is_empty() {
            if inside.eat_word("str") {
                return Ok(Input::TEXT);
            }
            if let Ok(element) = inside.group(Delimiter::Bracket)
                && !element.is_empty()
            {
                // An array has a `;` before its length.
                let mut length = element.clone();
                length.take_until(|rest| rest.is_at(";"));
                let element = Type::new(element.into_rust()?);
                if length.is_empty() {
                    return Ok(Input::slice_of(element));
                }
            }
        }
        self.report(Diagnostic::syntax(place, "this is not a type of input").help(HELP));
        Ok(Input::TEXT)
    }

    /// Reports an item that cannot read the user's own symbols, and lets it read text.
    fn check_input(&mut self, input: Input, kind: &mut ItemKind, place: Place) -> Input {
        if input.element.is_none() {
            return input;
        }
        let mut refuse = |what: &str, help: &str| {
            let message = format!("{what} reads only `&str` or `&[u8]`");
            let reported = self.report(Diagnostic::semantic(place, message).help(help));
            self.node(ExprKind::Invalid(reported), place)
        };
        match kind {
            ItemKind::Lexer(lexer) => {
                let invalid = refuse(
                    "a lexer",
                    "for your own symbols, call a `prefix` function in a loop",
                );
                for rule in &mut *lexer.rules {
                    rule.pattern = invalid.clone();
                }
            }
            ItemKind::Function(Function {
                body: FunctionBody::Search(Search::FindIter, pattern),
                ..
            }) => {
                *pattern = refuse(
                    "`find_iter`",
                    "for your own symbols, use `find` or `prefix`",
                );
            }
            ItemKind::Function(Function {
                body: FunctionBody::Set(members),
                ..
            }) => members.fill(refuse(
                "`set`",
                "for your own symbols, write a function for each",
            )),
            ItemKind::Function(Function {
                body: FunctionBody::Match(body),
                ..
            }) if body.has_fields() => {
                let invalid = refuse("`as (…)`", "your own symbols have no text to convert");
                for arm in &mut body.arms {
                    arm.pattern = invalid.clone();
                }
            }
            ItemKind::Regex(regex) => {
                regex.pattern = refuse("a regex", "for your own symbols, use `find` or `prefix`");
            }
            _ => return input,
        }
        Input::TEXT
    }
}

fn unknown_statement(input: &Cursor, attributes: &Attributes) -> Diagnostic {
    if input.word() == Some("enum") && logos::is_derived(&attributes.passed) {
        return logos::derived_enum(input.place());
    }
    let starts = [&STATEMENTS[..], &["regex"]].concat();
    let all = format!("a statement starts with one of {}", suggest::list(&starts));
    let help = suggest::did_you_mean(input.word().unwrap_or_default(), &starts, &all);
    input.expected("a statement").help(help)
}
