//! Picking the items of a spec that the caller means.

use crate::options::Options;
use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::{
    self, Expr, ExprKind, Function, FunctionBody, Item, ItemKind, Module, RegexItem, TuringFunction,
};
use dfagen_syntax::spec::{self, Diagnostics, Lowering};
use dfagen_syntax::suggest;
use proc_macro2::{Ident, Span};
use quote::quote;
use std::rc::Rc;

/// The function that a pattern without a declaration becomes.
pub(super) fn recognizer(expr: &Expr, settings: Settings) -> Item {
    Item {
        attributes: Vec::new(),
        settings,
        visibility: quote!(pub),
        name: Ident::new("is_match", Span::call_site()),
        place: expr.place,
        domain: Lowering::natural_domain(&[expr]),
        element: spec::named::natural_type(expr),
        kind: match ast::resolved(expr).kind {
            ExprKind::Turing(_) => ItemKind::TuringFunction(TuringFunction {
                machine: expr.clone(),
                with_tape: None,
            }),
            _ => whole(expr),
        },
        warnings: Diagnostics::default(),
    }
}

pub(super) fn whole(expr: &Expr) -> ItemKind {
    ItemKind::Function(Function {
        is_const: false,
        body: FunctionBody::Whole(expr.clone()),
    })
}

fn names(module: &Module) -> Vec<String> {
    module
        .items
        .iter()
        .map(Item::plain_name)
        .chain(module.lets.iter().map(|named| named.name.clone()))
        .collect()
}

pub(super) fn items(module: &Module, options: &Options) -> Result<Vec<Item>, Error> {
    let mut items = match (&options.item, &module.bare, module.lets.as_slice()) {
        (Some(name), ..) => vec![named(module, name)?],
        (None, Some(bare), _) => vec![recognizer(&bare.pattern, bare.settings)],
        (None, None, [only]) if module.items.is_empty() => {
            vec![recognizer(&only.value, Settings::default())]
        }
        (None, None, _) if module.items.is_empty() && module.assertions.is_empty() => {
            return Err(unclear(module));
        }
        (None, None, _) => module.items.clone(),
    };
    if options.regex_item {
        for item in &mut items {
            make_regex(item, module)?;
        }
    }
    if let Some(name) = &options.name {
        let [item] = items.as_mut_slice() else {
            return Err(unclear(module));
        };
        item.name = spec::identifier(name).ok_or_else(|| {
            let help = "a name is letters, digits and `_`, and is not a keyword";
            Error::new(
                ErrorKind::Name,
                format!("{name:?} cannot be a name in Rust"),
                Some(help.into()),
            )
        })?;
    }
    Ok(items)
}

/// Turns an `item` of `module` that has one pattern into a `regex` item.
pub(super) fn make_regex(item: &mut Item, module: &Module) -> Result<(), Error> {
    if matches!(item.kind, ItemKind::Regex(_)) {
        return Ok(());
    }
    let pattern = pattern(item)?.clone();
    if item.element.is_some() {
        let message = "a regex reads only text or bytes, and this pattern has symbols of its own";
        let help = "declare a function with `find` or `prefix`";
        return Err(Error::new(ErrorKind::Meaning, message, Some(help.into())));
    }
    let is_this = |other: &Expr| Rc::ptr_eq(other, &pattern);
    let bare = module.bare.as_ref().filter(|bare| is_this(&bare.pattern));
    let named = module.lets.iter().find(|named| is_this(&named.value));
    let written = bare
        .map(|bare| &bare.written)
        .or(named.map(|named| &named.name));
    if written.is_some() {
        item.name = Ident::new("Regex", Span::call_site());
    }
    let written = written.cloned().unwrap_or_else(|| item.plain_name());
    item.kind = ItemKind::Regex(RegexItem { pattern, written });
    Ok(())
}

pub(super) fn one(module: &Module, options: &Options) -> Result<Item, Error> {
    let mut items = items(module, options)?;
    items
        .pop()
        .filter(|_| items.is_empty())
        .ok_or_else(|| unclear(module))
}

/// The pattern of `item`, which must have just one.
pub fn pattern(item: &Item) -> Result<&Expr, Error> {
    item.pattern().ok_or_else(|| {
        let (what, help) = match item.kind {
            ItemKind::Lexer(_) => (
                "a lexer",
                "`dfagen lex` runs a lexer; for one of its patterns, name that with `let`",
            ),
            ItemKind::Machine(_) => ("a machine with outputs", "`dfagen match` runs it on a word"),
            ItemKind::Function(Function {
                body: FunctionBody::Set(_),
                ..
            }) => ("a `set`", "for one of its patterns, name that with `let`"),
            _ => (
                "a `match`",
                "`dfagen match` runs it on a word; for the pattern of an arm, name that with `let`",
            ),
        };
        Error::new(
            ErrorKind::Meaning,
            format!("`{}` is {what}, not one pattern", item.plain_name()),
            Some(help.into()),
        )
    })
}

fn named(module: &Module, name: &str) -> Result<Item, Error> {
    let item = module
        .items
        .iter()
        .find(|item| item.plain_name() == name)
        .cloned();
    let from_let = || {
        module
            .lets
            .iter()
            .find(|named| named.name == name)
            .map(|named| recognizer(&named.value, Settings::default()))
    };
    item.or_else(from_let).ok_or_else(|| {
        let names = names(module);
        let all = if names.is_empty() {
            "ask for no item".into()
        } else {
            format!("it has {}", suggest::list(&names))
        };
        let help = suggest::help(name, names.iter().map(String::as_str), &all);
        Error::new(
            ErrorKind::Name,
            format!("the spec has nothing named `{name}`"),
            Some(help),
        )
    })
}

fn unclear(module: &Module) -> Error {
    let names = names(module);
    let (message, help) = if names.is_empty() {
        (
            "the spec holds no pattern",
            "declare one, as in `pub fn is_hex(&str) -> bool = \"[0-9a-f]+\";`".into(),
        )
    } else {
        (
            "the spec holds several items",
            format!(
                "pick one with `--item NAME` or `Options::item`: it has {}",
                suggest::list(names)
            ),
        )
    };
    Error::new(ErrorKind::Name, message, Some(help))
}
