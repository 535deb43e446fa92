//! The syntax of JSON (RFC 8259): a lexer, and a grammar whose terminals are its kinds.

use dfagen::dfa;
use json::Kind;
use std::ops::Range;

dfa! {
    lexer json(&str) {
        skip r"[ \t\r\n]+";
        literal LBrace = "{", RBrace = "}", LBracket = "[", RBracket = "]", Colon = ":",
            Comma = ",", True = "true", False = "false", Null = "null";
        token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token String = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
    }

    struct Syntax(&[Kind]) = grammar {
        Value -> Object | Array | Kind::String | Kind::Number
            | Kind::True | Kind::False | Kind::Null;
        Object -> Kind::LBrace (Member (Kind::Comma Member)*)? Kind::RBrace;
        Member -> Kind::String Kind::Colon Value;
        Array -> Kind::LBracket (Value (Kind::Comma Value)*)? Kind::RBracket;
    };
}

/// Checks that `text` is one JSON value. No token is kept, so memory grows only with the nesting.
///
/// # Errors
/// The bytes of the first token that no JSON text has in that place, or the empty range at the end.
pub fn check(text: &str) -> Result<(), Range<usize>> {
    let mut syntax = Syntax::new();
    for token in json::lex(text) {
        syntax.feed(&[token.kind]);
        if syntax.is_dead() {
            return Err(token.span());
        }
    }
    if syntax.is_match() {
        Ok(())
    } else {
        Err(text.len()..text.len())
    }
}
