//! A validator for JSON (RFC 8259). The lexer checks every token, UTF-8 included, and a stack
//! checks their order. Nothing recurses, so a document may nest to any depth.

use json::{Kind, Locator, Position};
use std::fmt;

dfagen::dfa! {
    lexer json(&[u8]) {
        skip r"[ \t\r\n]+";
        literal OpenObject = "{", CloseObject = "}", OpenArray = "[", CloseArray = "]",
            Colon = ":", Comma = ",";
        literal True = "true", False = "false", Null = "null";
        token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        // On bytes, a negated class still matches only whole, valid characters.
        token String = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
    }
}

/// The first fault of a document. It displays as `line:column: message`, with columns in bytes.
#[derive(Debug)]
pub struct Invalid {
    position: Position,
    message: String,
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

impl std::error::Error for Invalid {}

/// What may come next.
#[derive(Clone, Copy, PartialEq)]
enum Expect {
    Value,
    FirstElement,
    NextElement,
    Key,
    FirstKey,
    Colon,
    NextMember,
    End,
}

impl Expect {
    /// What may follow `kind`, if that may come here. For each array or object that is open,
    /// `outer` holds what may follow one of its values.
    fn after(self, kind: Kind, outer: &mut Vec<Self>) -> Option<Self> {
        let (first, next) = match (self, kind) {
            (Self::Value | Self::FirstElement, Kind::OpenArray) => {
                (Self::FirstElement, Self::NextElement)
            }
            (Self::Value | Self::FirstElement, Kind::OpenObject) => {
                (Self::FirstKey, Self::NextMember)
            }
            (
                Self::Value | Self::FirstElement,
                Kind::String | Kind::Number | Kind::True | Kind::False | Kind::Null,
            ) => {
                return Some(Self::after_value(outer));
            }
            (Self::FirstElement | Self::NextElement, Kind::CloseArray)
            | (Self::FirstKey | Self::NextMember, Kind::CloseObject) => {
                outer.pop();
                return Some(Self::after_value(outer));
            }
            (Self::NextElement, Kind::Comma) | (Self::Colon, Kind::Colon) => {
                return Some(Self::Value);
            }
            (Self::NextMember, Kind::Comma) => return Some(Self::Key),
            (Self::Key | Self::FirstKey, Kind::String) => return Some(Self::Colon),
            _ => return None,
        };
        outer.push(next);
        Some(first)
    }

    fn after_value(outer: &[Self]) -> Self {
        outer.last().copied().unwrap_or(Self::End)
    }

    fn describe(self) -> &'static str {
        match self {
            Self::Value => "a value",
            Self::FirstElement => "a value or `]`",
            Self::NextElement => "`,` or `]`",
            Self::Key => "a string",
            Self::FirstKey => "a string or `}`",
            Self::Colon => "`:`",
            Self::NextMember => "`,` or `}`",
            Self::End => "the end",
        }
    }
}

/// Checks that `document` is one JSON value.
///
/// # Errors
/// With the first fault, if it is not.
pub fn validate(document: &[u8]) -> Result<(), Invalid> {
    let invalid = |offset, message| Invalid {
        position: Locator::new(document).locate(offset),
        message,
    };
    let (mut expect, mut outer) = (Expect::Value, Vec::new());
    for token in json::lex(document).spanned() {
        let (start, kind, _) = token.map_err(|error| invalid(error.reached, error.to_string()))?;
        expect = expect.after(kind, &mut outer).ok_or_else(|| {
            let found = kind
                .text()
                .map_or_else(|| format!("a {}", kind.name()), |text| format!("`{text}`"));
            invalid(
                start,
                format!("expected {}, found {found}", expect.describe()),
            )
        })?;
    }
    if expect != Expect::End {
        return Err(invalid(
            document.len(),
            format!("expected {}, found the end", expect.describe()),
        ));
    }
    Ok(())
}
