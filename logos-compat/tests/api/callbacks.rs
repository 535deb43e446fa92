//! Each type that a callback can return, in each place where it can stand.

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    Own(u8),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Self::Own(code)
    }
}

const FAILED: Result<(), u8> = Err(1);

fn all<'s, T: Logos<'s, Source = str, Extras = ()>>(source: &'s str) -> Vec<Result<T, T::Error>> {
    T::lexer(source).collect()
}

#[test]
fn on_a_variant_without_a_field() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| Some(()))]
        #[token("d", |_| passed())]
        #[token("e", |_| Filter::Emit(()))]
        #[token("f", emitting)]
        #[token("g", |_| Token::Other)]
        #[token("h", |_| passed().map(|()| Token::Other))]
        #[token("i", |_| Filter::Emit(Token::Other))]
        #[token("j", emitting_other)]
        #[token("k", |_| false)]
        #[token("l", |_| None::<()>)]
        #[token("m", |_| FAILED)]
        #[token("n", |_| FAILED.map(|()| Skip))]
        #[token("o", logos::skip)]
        #[token("p", |_| passed().map(|()| Skip))]
        #[token("q", callback = |_| Filter::<()>::Skip)]
        Own,
        Other,
    }
    #[allow(clippy::unnecessary_wraps)]
    fn passed() -> Result<(), u8> {
        Ok(())
    }
    fn emitting(_: &mut Lexer<Token>) -> FilterResult<(), u8> {
        FilterResult::Emit(())
    }
    fn emitting_other(_: &Lexer<Token>) -> FilterResult<Token, u8> {
        FilterResult::Emit(Token::Other)
    }
    assert_eq!(all::<Token>("abcdef"), vec![Ok(Token::Own); 6]);
    assert_eq!(all::<Token>("ghij"), vec![Ok(Token::Other); 4]);
    assert_eq!(all::<Token>("kl?"), vec![Err(Fault::Default); 3]);
    assert_eq!(all::<Token>("mn"), vec![Err(Fault::Own(1)); 2]);
    assert_eq!(all::<Token>("opq"), []);
}

#[test]
fn on_a_variant_with_a_field() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum Token {
        #[token("a", |lexer| lexer.slice().to_owned())]
        Owned(String),
        #[token("b", |_| Some(1))]
        #[token("c", |_| None)]
        #[token("d", |_| FAILED.map(|()| 2))]
        #[token("e", |_| Filter::Emit(3))]
        #[regex("[0-9]", by_digit)]
        Number(u8),
        #[token("f", |_| None::<u8>)]
        Optional(Option<u8>),
        #[token("!")]
        Plain,
    }
    fn by_digit(lexer: &mut Lexer<Token>) -> FilterResult<u8, u8> {
        match lexer.slice() {
            "0" => FilterResult::Skip,
            "1" => FilterResult::Emit(4),
            _ => FilterResult::Error(5),
        }
    }
    let wanted = [
        Ok(Token::Owned("a".into())),
        Ok(Token::Number(1)),
        Err(Fault::Default),
        Err(Fault::Own(1)),
        Ok(Token::Number(3)),
        Ok(Token::Number(4)),
        Err(Fault::Own(5)),
        Ok(Token::Optional(None)),
        Ok(Token::Plain),
    ];
    assert_eq!(all::<Token>("abcde012f!"), wanted);
}

#[test]
fn on_a_skip() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault, extras = usize)]
    #[logos(skip("\n", |lexer| lexer.extras += 1))]
    #[logos(skip(" ", callback = logos::skip, priority = 5))]
    #[logos(skip("!", |_| FAILED))]
    enum Token {
        #[token("x", |lexer| lexer.extras)]
        Line(usize),
    }
    let items: Vec<_> = Token::lexer_with_extras("x\n \n!x", 1).collect();
    assert_eq!(
        items,
        [Ok(Token::Line(1)), Err(Fault::Own(1)), Ok(Token::Line(3))]
    );
}

#[test]
fn the_error_callback_serves_unmatched_text_and_refusals() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(String, callback = |lexer| lexer.slice().to_uppercase()))]
    enum Token {
        #[token("no", |_| false)]
        Refused,
    }
    assert_eq!(all::<Token>("nox"), [Err("NO".into()), Err("X".into())]);
}

#[test]
fn a_callback_can_lex_with_another_enum() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    enum Outer<'s> {
        #[token("(", up_to_the_close)]
        Group(&'s str),
        #[regex("[a-z]")]
        Letter,
    }
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(skip "[^)]")]
    enum Inner {
        #[token(")")]
        Close,
    }
    fn up_to_the_close<'s>(lexer: &mut Lexer<'s, Outer<'s>>) -> Option<&'s str> {
        let start = lexer.span().end;
        let mut inner = lexer.clone().morph::<Inner>();
        inner.next()?.ok()?;
        *lexer = inner.morph();
        Some(&lexer.source()[start..lexer.span().start])
    }
    assert_eq!(
        all::<Outer>("(a 1)b"),
        [Ok(Outer::Group("a 1")), Ok(Outer::Letter)]
    );
}
