//! XML as a tree of elements. A document type is refused, so no entity is ever defined or fetched.

use crate::formats::{Fault, limits};
use dfagen_theory::collect::CollectVec;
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
        self.attributes
            .iter()
            .find(|attribute| attribute.0 == name)
            .map(|attribute| &*attribute.1)
    }

    pub fn all(&self, name: &str) -> Vec<&Self> {
        self.children
            .iter()
            .filter(|child| child.name == name)
            .collect_vec()
    }

    /// Of two children with one name the later counts, as in JFLAP.
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().rfind(|child| child.name == name)
    }

    /// The text of a child. One that is absent is empty.
    pub fn value(&self, name: &str) -> &str {
        self.child(name).map_or("", |child| &child.text)
    }

    pub fn range_of(&self, name: &str) -> Range<usize> {
        self.child(name).unwrap_or(self).range.clone()
    }
}

pub(super) fn parse(text: &str) -> Result<Element<'_>, Fault> {
    // A declaration must come first, so blank lines before it are passed over.
    let skipped = text.len() - text.trim_start().len();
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
                return Err(Fault::new(
                    range,
                    "a document type (`<!DOCTYPE`) is not allowed in a JFLAP file",
                    help,
                ));
            }
            Token::ElementStart { .. } if depth > MAX_NESTING => {
                return Err(Fault::new(
                    range,
                    &format!("elements nest more than {MAX_NESTING} deep"),
                    HELP,
                ));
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
                current.text += unescape(text.as_str(), range)?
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
                return Err(Fault::new(
                    range,
                    &format!("`</{name}>` does not close `<{}>`", current.name),
                    HELP,
                ));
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
    let last = open.pop().unwrap_or_default();
    if !open.is_empty() {
        return Err(Fault::new(
            last.range,
            &format!("the file ends before this `<{}>` is closed", last.name),
            HELP,
        ));
    }
    last.children
        .into_iter()
        .next()
        .ok_or_else(|| Fault::new(0..0, "the file holds no XML element", HELP))
}

fn offset(text: &str, position: xmlparser::TextPos) -> usize {
    let line: usize = text
        .split_inclusive('\n')
        .take(position.row as usize - 1)
        .map(str::len)
        .sum();
    line + text[line..]
        .chars()
        .take(position.col as usize - 1)
        .map(char::len_utf8)
        .sum::<usize>()
}

fn unescape(text: &str, range: Range<usize>) -> Result<Cow<'_, str>, Fault> {
    if !text.contains('&') {
        return Ok(text.into());
    }
    let mut parts = text.split('&');
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let (name, rest) = part.split_once(';').unwrap_or(("", part));
        let c = match name {
            "lt" => Some('<'),
            "gt" => Some('>'),
            "amp" => Some('&'),
            "quot" => Some('"'),
            "apos" => Some('\''),
            _ => match name.strip_prefix("#x") {
                Some(digits) => u32::from_str_radix(digits, 16).ok(),
                None => name
                    .strip_prefix('#')
                    .and_then(|digits| digits.parse().ok()),
            }
            .and_then(char::from_u32),
        };
        let unknown = || {
            Fault::new(
                range.clone(),
                "this `&` starts no known entity",
                "the character itself is `&amp;`",
            )
        };
        plain.push(c.ok_or_else(unknown)?);
        plain += rest;
    }
    Ok(plain.into())
}
