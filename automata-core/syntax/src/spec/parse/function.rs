//! `fn name(&str) -> T = …;` and `struct Name(&[u8]) = P;`

use super::Parser;
use super::attribute::ITEM_OPTIONS;
use super::cursor::Cursor;
use super::fields::group_fields;
use super::item::{Head, starts_statement};
use crate::spec::ast::{Arm, ExprKind, Function, FunctionBody, ItemKind, Match, Search};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::source::Place;
use proc_macro2::{Delimiter, TokenStream};

/// A search, by its name in a spec, with the type that it returns.
struct SearchForm {
    name: &'static str,
    search: Search,
    returns: &'static str,
}

const SEARCHES: [SearchForm; 3] = [
    SearchForm {
        name: "prefix",
        search: Search::Prefix,
        returns: "Option<usize>",
    },
    SearchForm {
        name: "find",
        search: Search::Find,
        returns: "Option<Range<usize>>",
    },
    SearchForm {
        name: "find_iter",
        search: Search::FindIter,
        returns: "impl Iterator<Item = Range<usize>>",
    },
];

/// The type after `->`.
pub(super) struct ReturnType {
    pub tokens: TokenStream,
    /// Its text without spaces, paths and lifetimes, which do not change what is meant.
    pub normalized: String,
    pub place: Place,
}

impl ReturnType {
    pub fn parse(input: &mut Cursor) -> Result<Self, Diagnostic> {
        let start = input.place();
        input.eat("->");
        let from = input.clone();
        let mut normalized = String::new();
        // A `=` inside angle brackets, as in `Iterator<Item = T>`, does not end the type.
        let mut depth = 0usize;
        while !input.is_empty() && !input.is_at(";") && (depth > 0 || !input.is_at("=")) {
            if input.eat("::") || input.eat("->") {
                continue;
            }
            if input.is_at("<") {
                depth += 1;
            } else if input.is_at(">") {
                depth = depth.saturating_sub(1);
            }
            let token = input.clone();
            input.bump();
            let is_module = token.word().is_some_and(|word| word != "impl") && input.is_at("::");
            if !is_module {
                normalized += &token
                    .up_to(input)
                    .into_stream()
                    .to_string()
                    .replace(' ', "");
            }
        }
        if let Some(bound) = normalized.find("+'_").or(normalized.find("+use<")) {
            normalized.truncate(bound);
        }
        Ok(Self {
            tokens: from.up_to(input).into_rust()?,
            normalized,
            place: start.to(input.previous()),
        })
    }

    pub fn is(&self, wanted: &str) -> bool {
        self.normalized == wanted.replace(' ', "")
    }
}

impl Parser {
    pub(super) fn function(&mut self, input: &mut Cursor, head: Head) -> Result<(), Diagnostic> {
        self.allow_options(&head.attributes, ITEM_OPTIONS, "a function");
        let const_place = input.place();
        let mut is_const = input.eat_word("const");
        if !input.eat_word("fn") {
            return Err(input.expected("`fn`"));
        }
        let name = input.identifier("the name of the function")?;
        if super::turing::has_budget(input) {
            if is_const {
                let message = "a Turing machine needs a tape, so it cannot be a `const fn`";
                self.report(Diagnostic::semantic(const_place, message).help("remove `const`"));
            }
            return self.budgeted(input, head, name);
        }
        let reads = self.input_type(input)?;
        let output = ReturnType::parse(input)?;
        let is_match = input.second().word() == Some("match")
            && input.second().second().is_at_group(Delimiter::Brace);
        let is_set = input.second().word() == Some("set")
            && input.second().second().is_at_group(Delimiter::Parenthesis)
            && !output.is("bool");
        let body = if is_match {
            self.match_body(input, output)
        } else if is_set {
            self.set_body(input, &output)
        } else {
            self.pattern_body(input, &output)
        };
        if is_const
            && matches!(
                body,
                FunctionBody::Search(Search::Find | Search::FindIter, _)
            )
        {
            let help = "remove `const`: it works for `bool`, `prefix` and `match`";
            let message = "a search cannot be a `const fn`";
            self.report(Diagnostic::semantic(const_place, message).help(help));
            is_const = false;
        }
        if let FunctionBody::Match(body) = &body
            && is_const
            && body.has_fields()
        {
            let message = "a `match` that converts groups cannot be a `const fn`";
            self.report(Diagnostic::semantic(const_place, message).help("remove `const`"));
            is_const = false;
        }
        self.add_item(
            head,
            name,
            reads,
            ItemKind::Function(Function { is_const, body }),
        );
        Ok(())
    }

    pub(super) fn stream(&mut self, input: &mut Cursor, head: Head) -> Result<(), Diagnostic> {
        self.allow_options(&head.attributes, ITEM_OPTIONS, "a struct");
        input.bump();
        let name = input.identifier("the name of the struct")?;
        let reads = self.input_type(input)?;
        let pattern = self.right_side(input, &Self::pattern);
        self.add_item(head, name, reads, ItemKind::Stream(pattern));
        Ok(())
    }

    fn pattern_body(&mut self, input: &mut Cursor, output: &ReturnType) -> FunctionBody {
        let call = input.second();
        let is_call = call.second().is_at_group(Delimiter::Parenthesis);
        let called = SEARCHES
            .iter()
            .find(|form| is_call && call.word() == Some(form.name));
        let expr = self.right_side(input, &|parser, input| {
            let Some(SearchForm { name, .. }) = called else {
                return parser.pattern(input);
            };
            input.bump();
            let mut inside = input.group(Delimiter::Parenthesis)?;
            let expr = parser.pattern(&mut inside)?;
            inside.expect_end()?;
            let help =
                format!("`{name}(…)` is the whole right side: move the rest inside its brackets");
            if input.is_empty() || input.is_at(";") {
                Ok(expr)
            } else {
                Err(input.expected("`;`").help(help))
            }
        });

        let declared = SEARCHES.iter().find(|form| output.is(form.returns));
        match called {
            Some(SearchForm { name, returns, .. }) if !output.is(returns) => {
                let message = format!("`{name}` returns `{returns}`");
                let help = format!("write `-> {returns}`");
                self.report(Diagnostic::syntax(output.place, message).help(help));
            }
            None if !output.is("bool") => {
                let message = "a pattern tells whether the whole input matches";
                let help = match declared {
                    Some(form) => {
                        format!("write `-> bool`, or put the pattern in `{}(…)`", form.name)
                    }
                    None => "write `-> bool`".into(),
                };
                self.report(Diagnostic::syntax(output.place, message).help(help));
            }
            _ => {}
        }
        // After an error the function keeps the type that its callers were written for.
        match declared.or(called) {
            Some(form) if !output.is("bool") => FunctionBody::Search(form.search, expr),
            _ => FunctionBody::Whole(expr),
        }
    }

    fn set_body(&mut self, input: &mut Cursor, output: &ReturnType) -> FunctionBody {
        // These are the `=` and the `set`.
        input.bump();
        input.bump();
        let mut members = Vec::new();
        let parsed = self.attempt(|parser| {
            let mut inside = input.group(Delimiter::Parenthesis)?;
            while members.is_empty() || !inside.is_empty() {
                members.push(parser.pattern(&mut inside)?);
                if !inside.is_empty() {
                    inside.expect(",")?;
                }
            }
            let returns = format!("[bool; {}]", members.len());
            if !output.is(&returns) {
                let message = format!("this `set` returns `{returns}`, a `bool` for each pattern");
                let help = format!("write `-> {returns}`");
                return Err(Diagnostic::syntax(output.place, message).help(help));
            }
            input.end_statement()
        });
        if let Err(reported) = parsed {
            input.recover(starts_statement);
            let invalid = self.node(ExprKind::Invalid(reported), output.place);
            // The function keeps the type that its callers were written for.
            let length = output.normalized.strip_prefix("[bool;");
            let length = length.and_then(|rest| rest.strip_suffix(']')?.parse::<u16>().ok());
            members = vec![invalid; length.map_or(members.len(), usize::from).max(1)];
        }
        FunctionBody::Set(members)
    }

    fn match_body(&mut self, input: &mut Cursor, output: ReturnType) -> FunctionBody {
        let is_optional = output.normalized.starts_with("Option<");
        let mut body = Match {
            output: output.tokens,
            is_optional,
            arms: Vec::new(),
            otherwise: None,
        };
        // These are the `=` and the `match`.
        input.bump();
        input.bump();
        let parsed = self.attempt(|parser| {
            parser.arms(&mut input.group(Delimiter::Brace)?, &mut body)?;
            if body.output.is_empty() || (!is_optional && body.otherwise.is_none()) {
                let message = "this `match` has no value for input that no arm holds";
                let help = "return `Option<T>`, or return `T` and end with an arm `_ => …`";
                return Err(Diagnostic::semantic(output.place, message).help(help));
            }
            input.end_statement()
        });
        if let Err(reported) = parsed {
            input.recover(starts_statement);
            let pattern = self.node(ExprKind::Invalid(reported), output.place);
            body.arms.push(Arm {
                pattern,
                fields: Vec::new(),
                value: quote::quote!(::core::unreachable!()),
            });
        }
        FunctionBody::Match(body)
    }

    fn arms(&mut self, input: &mut Cursor, body: &mut Match) -> Result<(), Diagnostic> {
        while !input.is_empty() {
            if body.otherwise.is_some() {
                let message = "this arm can never win: `_` takes all input before it";
                return Err(
                    Diagnostic::semantic(input.place(), message).help("put the `_` arm last")
                );
            }
            let pattern = if input.eat_word("_") {
                None
            } else {
                Some(self.pattern(input)?)
            };
            let mut fields = Vec::new();
            if pattern.is_some() && input.eat_word("as") {
                fields = group_fields(input.group(Delimiter::Parenthesis)?)?;
            }
            input.expect("=>")?;
            let value = arm_value(input)?;
            match pattern {
                Some(pattern) => body.arms.push(Arm {
                    pattern,
                    fields,
                    value,
                }),
                None => body.otherwise = Some(value),
            }
        }
        Ok(())
    }
}

/// Reads the value of an arm, and the comma after it.
///
/// An expression may hold commas, as in `f::<A, B>()`, but a pattern holds none outside brackets.
/// So the value ends at the last comma before the next `=>`.
fn arm_value(input: &mut Cursor) -> Result<TokenStream, Diagnostic> {
    let mut ahead = input.clone();
    let mut comma = None;
    while !ahead.is_empty() && !ahead.is_at("=>") {
        if ahead.is_at(",") {
            comma = Some(ahead.clone());
        }
        ahead.bump();
    }
    let end = match comma {
        Some(comma) if !ahead.is_empty() || comma.second().is_empty() => comma,
        _ if ahead.is_empty() => ahead,
        _ if input.is_at_group(Delimiter::Brace) => input.second(),
        _ => {
            return Err(ahead
                .expected("`,` before this arm")
                .help("arms are parted by commas"));
        }
    };
    let value = input.up_to(&end);
    if value.is_empty() {
        return Err(input.expected("an expression"));
    }
    *input = end;
    input.eat(",");
    value.into_rust()
}
