//! Lifetimes and type parameters of the enum, and the path of the crate.

use crate::items;
use logos::Logos;

#[test]
fn the_one_lifetime_is_that_of_the_source_and_is_called_s() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>)]
    enum Token<'a> {
        #[regex("[a-z]")]
        Letter(&'a str),
        #[regex("[0-9]", |lexer| { let digit: &'s str = lexer.slice(); lexer.extras.push(digit) })]
        Digit,
    }
    let source = String::from("a1");
    let mut lexer = Token::lexer(&source);
    assert!(
        lexer
            .by_ref()
            .eq([Ok(Token::Letter("a")), Ok(Token::Digit)])
    );
    assert_eq!(lexer.extras, ["1"]);
}

#[test]
fn one_of_several_lifetimes_is_named() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'source, extras = &'table str)]
    enum Token<'table, 'source> {
        #[token("a")]
        Text(&'source str),
        #[token("b", |lexer| lexer.extras)]
        Known(&'table str),
    }
    let items: Vec<_> = Token::lexer_with_extras("ab", "c").collect();
    assert_eq!(items, [Ok(Token::Text("a")), Ok(Token::Known("c"))]);
}

#[test]
fn tokens_can_outlive_the_source() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'s str)]
    enum Token<'s> {
        #[token("b", |lexer| lexer.extras)]
        Known(&'s str),
    }
    let item = Token::lexer_with_extras(&String::from("b"), "c").next();
    assert_eq!(item, Some(Ok(Token::Known("c"))));
}

#[test]
fn type_parameters_are_given_types() {
    #[derive(Logos, Debug)]
    #[logos(type Text = &str, type Number = u8)]
    #[allow(dead_code, reason = "`Debug` reads the fields")]
    enum Token<Text, Number: Copy = u16>
    where
        Text: Clone,
    {
        #[token("a")]
        Letter(Text),
        #[token("1", |_| 1)]
        One(Number),
    }
    let source = String::from("a1");
    let wanted = ["Ok(Letter(\"a\")) 0..1", "Ok(One(1)) 1..2"];
    assert_eq!(items::<Token<&str, u8>>(&source), wanted);
}

mod elsewhere {
    pub use logos as lexing;
}

#[test]
fn the_crate_may_have_another_path() {
    #[derive(Logos, Debug)]
    #[logos(crate = crate::generics::elsewhere::lexing)]
    #[repr(u8)]
    enum Token {
        #[token("a")]
        First = 7,
        #[token("b")]
        Second = 1 << 4,
    }
    assert_eq!(items::<Token>("ba"), ["Ok(Second) 0..1", "Ok(First) 1..2"]);
}
