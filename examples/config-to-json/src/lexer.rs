//! The tokens. The lexer makes each number and string, so the parser never looks at text.

pub use config::{LexError, Locator, Position, Value, lex};
use std::borrow::Cow;

dfagen::dfa! {
    pub lexer config(&str) {
        skip r"\s+" | "#.*";
        literal Equals = "=", Comma = ",", Semicolon = ";", OpenList = "[", CloseList = "]",
            OpenTable = "{", CloseTable = "}";
        // `bool` and `i64` convert through `FromStr`.
        token Bool(bool) = "true|false";
        token Name(&str) = "[A-Za-z_][A-Za-z0-9_-]*";
        token Integer(i64) = "-?[0-9]+";
        token Integer = "0o[0-7]+" => try_value(|text| i64::from_str_radix(&text[2..], 8));
        // Any word matches as a unit, so that the error for a wrong one can name it.
        token Quantity(u64) = "[0-9]+[A-Za-z]+" => try_value(in_base_unit);
        token String(Cow<'s, str>) = r#""([^"\\\n]|\\["\\nt])*""# => value(unquote);
    }
}

/// A duration in milliseconds, or a size in bytes.
fn in_base_unit(quantity: &str) -> Result<u64, String> {
    let digits = quantity.trim_end_matches(char::is_alphabetic);
    let factor = match &quantity[digits.len()..] {
        "ms" | "B" => 1,
        "s" => 1000,
        "min" => 60 * 1000,
        "h" => 60 * 60 * 1000,
        "KiB" => 1 << 10,
        "MiB" => 1 << 20,
        "GiB" => 1 << 30,
        unit => {
            return Err(format!(
                "unknown unit `{unit}`: use ms, s, min, h, B, KiB, MiB or GiB"
            ));
        }
    };
    let count = digits.parse::<u64>().ok();
    count
        .and_then(|count| count.checked_mul(factor))
        .ok_or_else(|| "this quantity is too large".into())
}

/// The text of a string. Only one with an escape has to be copied.
fn unquote(quoted: &str) -> Cow<'_, str> {
    let inside = &quoted[1..quoted.len() - 1];
    if !inside.contains('\\') {
        return Cow::Borrowed(inside);
    }
    let mut text = String::new();
    let mut characters = inside.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        match characters.next() {
            Some('n') => text.push('\n'),
            Some('t') => text.push('\t'),
            quote_or_backslash => text.extend(quote_or_backslash),
        }
    }
    Cow::Owned(text)
}
