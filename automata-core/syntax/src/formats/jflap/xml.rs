//! XML as a tree of elements. A document type is refused, so no entity is ever defined or fetched.

use crate::formats::{Fault, limits};
use std::borrow::Cow;
use std::ops::Range;
use xmlparser::{ElementEnd, Token, Tokenizer};

const MAX_NESTING: usize = 100;
const HELP: &str = "the file is damaged: save it again from JFLAP";

#[derive(Default)]
pub(super) struct Element<'a> {
    pub name: &'a str,
    pub text: Cow<'a, str>,
    /// The opening tag, and the rest too if there are no children.
    pub range: Range<usize>,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
    pub children: Vec<Element<'a>>,
}

impl Element<'_> {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        for (key, value) in &self.attributes {
            if *key == name {
                return Some(value);
            }
        }
        None
    }

    /// The children that are called `name`.
    pub fn all(&self, name: &str) -> Vec<&Self> {
        let mut found = Vec::new();
        for child in &self.children {
            if child.name == name {
                found.push(child);
            }
        }
        found
    }

    /// The child that is called `name`. Of several the last counts, as in JFLAP.
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().rfind(|child| child.name == name)
    }

    /// The text of a child. One that is absent is empty.
    pub fn value(&self, name: &str) -> &str {
        self.child(name).map_or("", |child| &child.text)
    }

    /// A fault at this element.
    pub fn fault(&self, message: &str, help: &str) -> Fault {
        Fault::new(self.range.clone(), message, help)
    }

    /// Where the child called `name` is, or else where this element is.
    pub fn range_of(&self, name: &str) -> Range<usize> {
        self.child(name).unwrap_or(self).range.clone()
    }
}

pub(super) fn parse(text: &str) -> Result<Element<'_>, Fault> {
    // A declaration must come first, so blank lines before it are passed over.
    let skipped = text.len() - text.trim_start().len();
    // The elements that are not closed yet, under one that stands for the document.
    let mut open = vec![Element::default()];
    let mut count = 0;
    for token in Tokenizer::from(&text[skipped..]) {
        let token = token.map_err(|error| {
            let at = offset(&text[skipped..], error.pos()) + skipped;
            Fault::new(at..at, "this is not well-formed XML", HELP)
        })?;
        let range = token.span().start() + skipped..token.span().end() + skipped;
        count += usize::from(matches!(
            token,
            Token::ElementStart { .. } | Token::Attribute { .. }
        ));
        limits::ELEMENTS.check(count, range.start)?;
        let depth = open.len();
        let current = &mut open[depth - 1];
        match token {
            Token::DtdStart { .. } | Token::EmptyDtd { .. } => {
                let help = "remove it: JFLAP writes none, and its entities could name other files";
                let message = "a document type (`<!DOCTYPE`) is not allowed in a JFLAP file";
                return Err(Fault::new(range, message, help));
            }
            Token::ElementStart { .. } if depth > MAX_NESTING => {
                let message = format!("elements nest more than {MAX_NESTING} deep");
                return Err(Fault::new(range, &message, HELP));
            }
            Token::ElementStart { local, .. } => {
                open.push(Element {
                    name: local.as_str(),
                    range,
                    ..Element::default()
                });
            }
            Token::Attribute { local, value, .. } => {
                current
                    .attributes
                    .push((local.as_str(), unescape(value.as_str(), range)?));
            }
            Token::Text { text } if current.children.is_empty() => {
                current.text += unescape(text.as_str(), range)?;
            }
            Token::Cdata { text, .. } => current.text += text.as_str(),
            Token::ElementEnd {
                end: ElementEnd::Open,
                ..
            } => current.range.end = range.end,
            Token::ElementEnd {
                end: ElementEnd::Close(_, name),
                ..
            } if name.as_str() != current.name => {
                let message = format!("`</{name}>` does not close `<{}>`", current.name);
                return Err(Fault::new(range, &message, HELP));
            }
            Token::ElementEnd { .. } => {
                let mut element = std::mem::take(current);
                if element.children.is_empty() {
                    element.range.end = range.end;
                }
                element.children.shrink_to_fit();
                element.attributes.shrink_to_fit();
                open.pop();
                open[depth - 2].children.push(element);
            }
            _ => {}
        }
    }
    let mut last = open.pop().unwrap_or_default();
    if !open.is_empty() {
        let message = format!("the file ends before this `<{}>` is closed", last.name);
        return Err(last.fault(&message, HELP));
    }
    if last.children.is_empty() {
        return Err(Fault::new(0..0, "the file holds no XML element", HELP));
    }
    Ok(last.children.swap_remove(0))
}

/// The offset in `text` of a row and a column, both counted from 1.
fn offset(text: &str, position: xmlparser::TextPos) -> usize {
    let mut rest = text;
    for _ in 1..position.row {
        rest = rest.split_once('\n').map_or("", |(_, later)| later);
    }
    let mut characters = rest.chars();
    for _ in 1..position.col {
        characters.next();
    }
    text.len() - characters.as_str().len()
}

/// `text` with its entities replaced by their characters.
fn unescape(text: &str, range: Range<usize>) -> Result<Cow<'_, str>, Fault> {
    if !text.contains('&') {
        return Ok(text.into());
    }
    let mut parts = text.split('&');
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let (name, rest) = part.split_once(';').unwrap_or(("", part));
        let Some(c) = entity(name) else {
            let message = "this `&` starts no known entity";
            let help = "the character itself is `&amp;`";
            return Err(Fault::new(range, message, help));
        };
        plain.push(c);
        plain += rest;
    }
    Ok(plain.into())
}

/// The character that `&name;` stands for.
fn entity(name: &str) -> Option<char> {
    if let Some(digits) = name.strip_prefix("#x") {
        return char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    }
    if let Some(digits) = name.strip_prefix('#') {
        return char::from_u32(digits.parse().ok()?);
    }
    match name {
        "lt" => Some('<'),
        "gt" => Some('>'),
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => None,
    }
}
