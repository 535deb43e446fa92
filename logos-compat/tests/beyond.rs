//! Where dfagen-logos does more than logos, or differs from it. `docs/logos.md` lists these.

use logos::{Lexer, Logos};
use std::thread;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " ")]
enum Code {
    #[regex("[a-z]+")]
    Name,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    Comment,
}

#[test]
fn a_long_token_needs_no_more_stack() {
    let source = format!("/*{}*/{}a", "* ".repeat(500_000), " ".repeat(500_000));
    let lex = move || Code::lexer(&source).collect::<Vec<_>>();
    let lexing = thread::Builder::new().stack_size(128 << 10).spawn(lex);
    assert_eq!(
        lexing.unwrap().join().unwrap(),
        [Ok(Code::Comment), Ok(Code::Name)]
    );
}

/// In quadratic time this would take an hour.
#[test]
fn comments_that_are_never_closed_are_read_once() {
    let source = "/* ".repeat(300_000);
    assert_eq!(Code::lexer(&source).flatten().count(), 600_000);
}

#[test]
fn a_lexer_is_small() {
    assert!(size_of::<Lexer<Code>>() <= 256);
}

#[test]
fn a_partial_lexer_waits_for_what_an_assertion_needs() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a$")]
        Last,
    }
    assert_eq!(Lexer::<Token>::new_partial("a").next(), None);
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Last)));
}

#[test]
fn a_skip_can_ignore_case() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip("rem", ignore(case)))]
    enum Token {}
    assert_eq!(Token::lexer("remREM").next(), None);
}

#[test]
fn a_closure_is_one_of_rust() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+", |lexer: &mut Lexer<'s, Self>| {
            let number: u8 = lexer.slice().parse().ok()?;
            number.checked_sub(1)
        })]
        #[token("x", Self::sum::<1, 2>, priority = 3)]
        Number(u8),
        #[allow(dead_code)]
        WithoutRules { line: u8, column: u8 },
    }
    impl Token {
        fn sum<const A: u8, const B: u8>(_: &mut Lexer<Self>) -> u8 {
            A + B
        }
    }
    let items: Vec<_> = Token::lexer("8x300").collect();
    assert_eq!(items, [Ok(Token::Number(7)), Ok(Token::Number(3)), Err(())]);
}

#[test]
fn assertions_may_look_back_and_know_unicode() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "[ \né]")]
    enum Token {
        #[regex("(?m)^#.*")]
        Directive,
        #[regex(r"a\b")]
        Article,
    }
    let items: Vec<_> = Token::lexer("a #\n#\naé").collect();
    assert_eq!(
        items,
        [Ok(Token::Article), Err(()), Ok(Token::Directive), Err(())]
    );
}
