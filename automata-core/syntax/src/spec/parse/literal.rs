//! The values of Rust's literals.
//!
//! A macro gets a literal only as its source text. That text has been through a lexer already, so
//! all that is left is to take off the quotes and resolve the escapes. This is done here, not by
//! `syn`, which every user of the macro would otherwise build for nothing else. The tests hold the
//! two to the same answers.

/// A literal without a suffix.
#[derive(Debug, PartialEq)]
pub(super) enum Lit {
    Str(String),
    ByteStr(Vec<u8>),
    Char(char),
    Byte(u8),
    Int(Integer),
    /// A floating-point number or a C string. No spec has a use for these.
    Other,
}

/// An integer of any size.
#[derive(Debug, PartialEq)]
pub(super) struct Integer {
    /// As it was written, such as `0x1_F`.
    pub source: String,
    /// In base ten, such as `31`.
    pub decimal: String,
}

impl Lit {
    /// The value of the literal with the text `source`, unless it has a suffix, as `1u8` does.
    pub fn parse(source: &str) -> Option<Self> {
        match source.as_bytes() {
            [b'0'..=b'9' | b'-', ..] => number(source),
            // After a closing quote or its `#`s, only a suffix can follow.
            [.., last] if !matches!(last, b'"' | b'\'' | b'#') => None,
            [b'"' | b'r', ..] => Some(Self::Str(unquote(source)?)),
            [b'\'', ..] => Some(Self::Char(unquote(source)?.chars().next()?)),
            [b'b', b'\'', ..] => Some(Self::Byte(*bytes(&unquote(&source[1..])?).first()?)),
            [b'b', ..] => Some(Self::ByteStr(bytes(&unquote(&source[1..])?))),
            _ => Some(Self::Other),
        }
    }
}

/// The bytes whose numbers are those of the characters of `text`.
fn bytes(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for c in text.chars() {
        bytes.push(c as u8);
    }
    bytes
}

/// What stands between the quotes of `source`, with its escapes resolved unless it is raw.
fn unquote(source: &str) -> Option<String> {
    if let Some(fenced) = source.strip_prefix('r') {
        let quoted = fenced.trim_matches('#');
        return Some(quoted.get(1..quoted.len() - 1)?.into());
    }
    let mut rest = source.get(1..source.len() - 1)?;
    let mut value = String::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        value += &plain.replace("\r\n", "\n");
        let (c, length) = escape(escaped)?;
        if let Some(c) = c {
            value.push(c);
        }
        rest = &escaped[length..];
    }
    Some(value + &rest.replace("\r\n", "\n"))
}

/// The character that the escape at the start of `text` stands for, and its length. `text` starts
/// after the backslash. An escaped line end stands for no character.
fn escape(text: &str) -> Option<(Option<char>, usize)> {
    let from_hex =
        |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
    let c = match *text.as_bytes().first()? {
        b'x' => return Some((Some(from_hex(text.get(1..3)?)?), 3)),
        b'u' => {
            let close = text.find('}')?;
            return Some((Some(from_hex(text.get(2..close)?)?), close + 1));
        }
        b'\n' | b'\r' => {
            let after = text.trim_start_matches([' ', '\t', '\n', '\r']);
            return Some((None, text.len() - after.len()));
        }
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'0' => '\0',
        same @ (b'\\' | b'\'' | b'"') => char::from(same),
        _ => return None,
    };
    Some((Some(c), 1))
}

fn number(source: &str) -> Option<Lit> {
    let plain = source.replace('_', "");
    // Only another macro can make a literal that has a sign.
    let unsigned = plain.strip_prefix('-').unwrap_or(&plain);
    let sign = &plain[..plain.len() - unsigned.len()];
    let (radix, digits) = match unsigned.as_bytes() {
        [b'0', b'x', ..] => (16, &unsigned[2..]),
        [b'0', b'o', ..] => (8, &unsigned[2..]),
        [b'0', b'b', ..] => (2, &unsigned[2..]),
        _ => (10, unsigned),
    };
    match to_decimal(digits, radix) {
        Some(decimal) => Some(Lit::Int(Integer {
            source: source.into(),
            decimal: format!("{sign}{decimal}"),
        })),
        None if unsigned.parse::<f64>().is_ok() => Some(Lit::Other),
        None => None,
    }
}

/// The number that `digits` spell in `radix`, in base ten, unless one of them is no digit.
fn to_decimal(digits: &str, radix: u32) -> Option<String> {
    // The decimal digits of what has been read, the lowest first.
    let mut value = vec![0];
    for c in digits.chars() {
        let mut carry = c.to_digit(radix)?;
        for digit in &mut value {
            carry += *digit * radix;
            *digit = carry % 10;
            carry /= 10;
        }
        while carry > 0 {
            value.push(carry % 10);
            carry /= 10;
        }
    }
    let mut decimal = String::new();
    while let Some(digit) = value.pop() {
        decimal.push(char::from_digit(digit, 10)?);
    }
    Some(decimal)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn according_to_syn(token: proc_macro2::Literal) -> Option<Lit> {
        let literal = syn::Lit::new(token);
        literal.suffix().is_empty().then(|| match literal {
            syn::Lit::Str(text) => Lit::Str(text.value()),
            syn::Lit::ByteStr(bytes) => Lit::ByteStr(bytes.value()),
            syn::Lit::Char(c) => Lit::Char(c.value()),
            syn::Lit::Byte(byte) => Lit::Byte(byte.value()),
            syn::Lit::Int(number) => Lit::Int(Integer {
                source: number.to_string(),
                decimal: number.base10_digits().into(),
            }),
            _ => Lit::Other,
        })
    }

    const ASCII: &str = r#"([a #/]|\\[nrt0\\'"]|\\x[0-7][0-9a-fA-F])"#;
    const WIDE: &str = r"([é語😀]|\\u\{[0-9a-c]_?[0-9A-F]{0,3}\})";
    const HIGH_BYTE: &str = r"\\x[89a-f][0-9A-F]";
    const LINE_END: &str = r"(\\?\r?\n[ \t\n]{0,2})";

    fn sources() -> impl Strategy<Value = String> {
        let forms = [
            format!("\"({ASCII}|{WIDE}|{LINE_END}){{0,6}}\""),
            format!("b\"({ASCII}|{HIGH_BYTE}|{LINE_END}){{0,6}}\""),
            format!("'({ASCII}|{WIDE})'"),
            format!("b'({ASCII}|{HIGH_BYTE})'"),
            r#"[bc]?r("[a#\\\n]{0,4}"|##"(a|"|\\|"#.to_string() + r###""#a){0,4}"##)|c"a""###,
            "-?([0-9][0-9_]{0,45}|0x[0-9a-fA-F][0-9a-f_]{0,40}|0o[0-7]{1,5}|0b_?[01]{1,9})".into(),
            r"[0-9]{1,2}(\.[0-9]|(\.[0-9])?[eE][-+]?_?[0-9])".into(),
        ];
        let regex = format!("({})(u8|f32|s)?", forms.join("|"));
        proptest::string::string_regex(&regex).unwrap()
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]
        #[test]
        fn values_are_those_that_syn_gives(source in sources()) {
            let token = source.parse().unwrap();
            prop_assert_eq!(Lit::parse(&source), according_to_syn(token));
        }
    }
}
