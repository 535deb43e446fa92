//! Tokens with values.

use dfagen::dfa;
use std::borrow::Cow;
use std::num::ParseIntError;

fn unescape(text: &str) -> String {
    text[1..text.len() - 1].replace("\\n", "\n")
}

fn in_radix(radix: u32) -> impl Fn(&str) -> Result<u64, ParseIntError> {
    move |text| u64::from_str_radix(&text[2..], radix)
}

dfa! {
    lexer calc(&str) {
        skip r"\s+";
        literal Let = "let", Flag(bool) = "true", Flag = "false";
        token Name(&str) = "[a-zé]+";
        token Int(u64) = "[0-9]+";
        token Int = "0x[0-9a-f]+" => try_value(in_radix(16));
        token Int(u64) = "0b[01]+" => try_value(in_radix(2));
        token Str(String) = r#""[^"]*""# => value(unescape);
        token Label(Cow<'input, str>) = "'[a-z]+" => value(|text| text[1..].into());
        token Owned(String) = "@[a-z]+";
        token Raw(&[u8]) = "#[a-z]+";
        token Wordy(u8) = "!+" => try_value(|text| Err("é".repeat(text.len())));
    }
}

fn calc_values(source: &str) -> Vec<calc::Value<'_>> {
    let items = calc::lex(source).values();
    items.map(|item| item.unwrap().1).collect()
}

#[test]
fn each_form_of_value_is_made_from_the_text() {
    use calc::Value::*;
    assert_eq!(
        calc_values(r#"let été 12 "a\nb" 'x @me #raw true false"#),
        [
            Let,
            Name("été"),
            Int(12),
            Str("a\nb".into()),
            Label("x".into()),
            Owned("@me".into()),
            Raw(b"#raw"),
            Flag(true),
            Flag(false),
        ]
    );
}

#[test]
fn the_rules_of_one_kind_each_have_their_conversion() {
    let source = "10 0x10 0b10 0";
    let wanted = [10, 16, 2, 0].map(calc::Value::Int);
    assert_eq!(calc_values(source), wanted);
    assert_eq!(wanted[0].kind(), calc::Kind::Int);
    let one_by_one = calc::lex(source).map(|token| token.value(source).unwrap());
    assert!(one_by_one.eq(wanted));
}

#[test]
fn a_conversion_that_fails_is_an_error_at_its_token() {
    let source = "1 99999999999999999999 2 ?";
    let items: Vec<_> = calc::lex(source).values().collect();
    let error = items[1].clone().unwrap_err();
    assert_eq!(error.span(), 2..22);
    assert!(matches!(error.cause, calc::Cause::Conversion(_)));
    assert_eq!(error.to_string(), "number too large to fit in target type");
    assert_eq!(items[2], Ok((23, calc::Value::Int(2), 24)));
    assert_eq!(items[3].clone().unwrap_err().cause, calc::Cause::Unexpected);
    for (token, item) in calc::lex(source).zip(items) {
        assert_eq!(token.value(source), item.map(|item| item.1));
    }
    assert_eq!(calc::lex(source).nth(1).unwrap().kind, calc::Kind::Int);
}

#[test]
fn a_long_message_is_cut_between_characters() {
    let message = |length: usize| {
        let source = "!".repeat(length);
        let item = calc::lex(&source).values().next().unwrap();
        item.unwrap_err().to_string()
    };
    assert_eq!(message(39), "é".repeat(39));
    assert_eq!(message(40), "é".repeat(37) + "…");
}

#[test]
fn a_token_from_another_source_gives_no_panic() {
    for token in calc::lex("1 23 456 ?? \"") {
        for source in ["", "é", "ééééééé"] {
            assert!(token.value(source).is_err());
        }
    }
}

/// It is private, has further variants, and is not `Clone`.
#[derive(Debug, PartialEq)]
enum Tok<'a> {
    Word(&'a str),
    Number(u8),
    Raw(usize),
    Comma,
    Extra(char),
    #[expect(dead_code)]
    Error,
}

/// It is not `Clone` either.
#[derive(Debug, PartialEq)]
enum Fault {
    Lex(own::LexError),
    Number(ParseIntError),
    Forbidden(usize),
}

impl From<own::LexError> for Fault {
    fn from(error: own::LexError) -> Self {
        Self::Lex(error)
    }
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

dfa! {
    lexer own(&str) -> Tok<'_> {
        error Fault;
        skip ' ';
        literal Comma = ",";
        token Word(&str) = "[a-z]+";
        token Number(u8) = "[0-9]+";
        token Raw(usize) = "=+" => value(str::len);
        token Raw = '<' => with(|hook| hook.extend(2)), value(|text| 100 * text.len());
        token Extra(char) => try_value(|text| text.chars().last().ok_or(Fault::Forbidden(0)));
        skip r"\$." => with(|hook| hook.set_kind(own::Kind::Extra));
        skip '!' => with(|hook| hook.fail_as(Fault::Forbidden(hook.span().start)));
        skip '%' => with(|hook| hook.fail_with("no"));
    }
}

#[test]
fn the_users_enum_and_error_stand_in_for_ours() {
    let mut items = own::lex("ab, 7 == <ab $é 300 ! % ?").values();
    let mut next = || items.next().unwrap().map(|item| item.1);
    for wanted in [
        Tok::Word("ab"),
        Tok::Comma,
        Tok::Number(7),
        Tok::Raw(2),
        Tok::Raw(300),
        Tok::Extra('é'),
    ] {
        assert_eq!(next(), Ok(wanted));
    }
    assert_eq!(next(), Err("300".parse::<u8>().unwrap_err().into()));
    assert_eq!(next(), Err(Fault::Forbidden(21)));
    for cause in [own::Cause::Rejected(Some("no")), own::Cause::Unexpected] {
        assert!(matches!(next(), Err(Fault::Lex(error)) if error.cause == cause));
    }
}

#[test]
fn the_error_of_a_hook_waits_with_its_token() {
    let mut items = own::lex("! ? !").values();
    items.lexer().peek_nth(3);
    let mut clone = items.clone();
    assert_eq!(items.next(), Some(Err(Fault::Forbidden(0))));
    assert!(matches!(items.next(), Some(Err(Fault::Lex(_)))));
    assert_eq!(items.next(), Some(Err(Fault::Forbidden(4))));
    // `Fault` cannot be cloned, so the clone has the plain error.
    assert!(matches!(clone.next(), Some(Err(Fault::Lex(error))) if error.span() == (0..1)));
}

#[derive(Clone, Debug, PartialEq)]
struct Value(usize);

dfa! {
    #[dfa(minimal)]
    lexer bytes(&[u8]) {
        skip ' ';
        token Number(i8) = "-?[0-9]+";
        token Text(&str) = r"(?-u)'[^ ]*";
        token Blob(&[u8]) = r"(?-u)#[^ ]*";
        token Length(Value) = "_+" => value(|bytes| Value(bytes.len()));
    }
}

#[test]
fn a_minimal_lexer_on_bytes_has_values_too() {
    use bytes::Value::{Blob, Length, Number, Text};
    let items = bytes::lex(b"-3 'a #\xFF __ '\xFF").values();
    let items: Vec<_> = items
        .map(|item| item.map(|item| item.1).map_err(|error| error.to_string()))
        .collect();
    let broken = "invalid utf-8 sequence of 1 bytes from index 1".to_owned();
    let wanted = [Number(-3), Text("'a"), Blob(b"#\xFF"), Length(Value(2))];
    assert_eq!(items[..4], wanted.map(Ok));
    assert_eq!(items[4], Err(broken));
}

dfa! {
    lexer modal(&str) {
        error Box<dyn std::error::Error>;
        token Char(char) = "[a-z]";
        token Owned(String) = "[A-Z]";
        skip '"' => push(string);
        mode string {
            token Char = r"\\n" => value(|_| '\n');
            token Char = r"\\t" => value(|_| '\t');
            token Char = r#"[^"\\]"#;
            skip '"' => pop;
        }
    }
}

#[test]
fn a_rule_is_known_by_its_text_in_any_mode() {
    let source = r#"a"n\n\t"B"#;
    let values = modal::lex(source).map(|token| token.value(source).unwrap());
    let characters = ['a', 'n', '\n', '\t'].map(modal::Value::Char);
    assert!(
        values.eq(characters
            .into_iter()
            .chain([modal::Value::Owned("B".into())]))
    );
}

dfa! {
    #[dfa(kind_traits)]
    lexer numbered(&str) {
        literal Plus = "+";
        token Name = "[a-z]+";
    }
}

#[test]
fn kind_traits_number_and_name_the_kinds() {
    use numbered::Kind;
    assert_eq!(Kind::ALL, [Kind::Plus, Kind::Name, Kind::Error]);
    assert_eq!(Kind::ALL.map(u16::from), [0, 1, 2]);
    assert_eq!([1, 3].map(Kind::try_from), [Ok(Kind::Name), Err(3)]);
    assert_eq!(format!("{:>5}", Kind::Plus), " Plus");
    let token = numbered::lex("+").next().unwrap();
    assert!(token == Kind::Plus && token != Kind::Name);
}

dfa! {
    let value = 'v';
    let prev = 'p';
    let error = 'e';
    #[allow(non_camel_case_types)]
    lexer new_words(&str) {
        token error = error if prev(prev) => push(value), value = value => pop, prev = prev;
        skip ' ' => goto(main), value('!');
        mode value { token try_value = 'x' => goto(error), with; }
        mode error { token set = 'y' => pop; }
    }
}

#[test]
fn the_new_words_are_still_names() {
    let names: Vec<_> = new_words::lex("pexyv!").map(|it| it.kind.name()).collect();
    assert_eq!(names, ["prev", "error", "try_value", "set"]);
    assert_eq!(new_words::Kind::with.name(), "with");
}
