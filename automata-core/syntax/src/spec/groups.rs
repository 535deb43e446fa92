//! Named groups, and the fields that read them.

use super::ast::{self, Expr, ExprKind, FunctionBody, Item, ItemKind};
use super::diagnostic::Diagnostic;
use super::lifetimes::SourceType;
use super::source::Place;
use dfagen_theory::id::Set;
use proc_macro2::Ident;
use std::rc::Rc;

/// `name: Type`, in the `as (…)` of an arm or after the kind of a token.
#[derive(Clone)]
pub struct GroupField {
    pub name: Ident,
    pub place: Place,
    pub written_type: SourceType,
    /// The `T` of an `Option<T>`.
    pub inside_option: Option<SourceType>,
}

impl GroupField {
    /// The name of its group.
    pub fn text(&self) -> String {
        self.name.to_string().trim_start_matches("r#").into()
    }
}

pub struct NamedGroup<'a> {
    pub name: &'a str,
    pub place: Place,
    /// The address of the regex's node, which all the uses of a `let` share.
    node: usize,
}

/// The named groups of all the regexes in `expr`.
pub fn named_groups(expr: &Expr) -> Vec<NamedGroup<'_>> {
    let mut named = Vec::new();
    for part in ast::all_parts(expr) {
        let ExprKind::Regex(regex) = &part.kind else {
            continue;
        };
        for group in regex.groups() {
            named.extend(group.name.map(|name| NamedGroup {
                name,
                place: part.place.within(group.range),
                node: Rc::as_ptr(part).addr(),
            }));
        }
    }
    named
}

/// What can read the groups of a pattern.
enum Reader<'a> {
    All,
    Arm(&'a [GroupField]),
    Token(String, &'a [GroupField]),
    Nothing,
}

impl Reader<'_> {
    fn reads(&self, name: &str) -> bool {
        match self {
            Self::All => true,
            Self::Arm(fields) | Self::Token(_, fields) => {
                fields.iter().any(|field| field.text() == name)
            }
            Self::Nothing => false,
        }
    }

    fn help(&self, name: &str) -> String {
        let way = match self {
            Self::Arm(_) => format!("write `as ({name}: &str)` after the arm's pattern"),
            Self::Token(kind, _) => format!("give the kind a field, as in `{kind}({name}: &str)`"),
            Self::All | Self::Nothing => {
                "use `regex!`, or an item such as `regex NAME(&str) = …;`".into()
            }
        };
        format!("to get its text, {way}; if it only groups, write `(?:…)`")
    }
}

fn patterns_of(item: &Item) -> Vec<(&Expr, Reader<'_>)> {
    let mut patterns = Vec::new();
    match &item.kind {
        ItemKind::Regex(regex) => patterns.push((&regex.pattern, Reader::All)),
        ItemKind::Function(ast::Function { body, .. }) if item.pattern().is_none() => match body {
            FunctionBody::Match(body) => {
                for arm in &body.arms {
                    patterns.push((&arm.pattern, Reader::Arm(&arm.fields)));
                }
            }
            FunctionBody::Set(members) => {
                for member in members {
                    patterns.push((member, Reader::Nothing));
                }
            }
            FunctionBody::Whole(_) | FunctionBody::Search(..) => {}
        },
        ItemKind::Lexer(lexer) => {
            for rule in lexer.rules.iter() {
                let kind = rule.kind.map(|kind| &lexer.kinds[kind]);
                let reader = kind.map(|kind| Reader::Token(kind.text(), &kind.group_fields));
                patterns.push((&rule.pattern, reader.unwrap_or(Reader::Nothing)));
                for guard in &rule.guards {
                    patterns.push((&guard.pattern, Reader::Nothing));
                }
            }
        }
        _ => patterns.extend(item.pattern().map(|only| (only, Reader::Nothing))),
    }
    patterns
}

/// Warns of each named group that none of the `items` reads, at the first that has it.
pub fn warn_of_unread_groups(items: &mut [Item]) {
    let mut settled = Set::new();
    let mut unread = Vec::new();
    for (index, item) in items.iter().enumerate() {
        for (expr, reader) in patterns_of(item) {
            for NamedGroup { name, place, node } in named_groups(expr) {
                let key = (node, name.to_owned());
                if reader.reads(name) {
                    settled.insert(key);
                } else {
                    let message = format!("nothing reads the group `{name}`");
                    let warning = Diagnostic::doubtful(place, message).help(reader.help(name));
                    unread.push((index, key, warning));
                }
            }
        }
    }
    for (index, key, warning) in unread {
        if settled.insert(key) {
            items[index].warnings.report(warning);
        }
    }
}
