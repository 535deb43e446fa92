//! The methods of a lexer.

use logos::{Lexer, Logos, SpannedIter};
use std::panic::{RefUnwindSafe, UnwindSafe};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +", extras = u8)]
enum Token {
    #[regex("[a-zé]+")]
    Name,
    #[token("+")]
    Plus,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = u32)]
enum Blank {
    #[token(" ")]
    Space,
}

fn after_a_name() -> Lexer<'static, Token> {
    let mut lexer = Token::lexer_with_extras(" ab é ", 3);
    assert_eq!((lexer.span(), lexer.slice()), (0..0, ""));
    assert_eq!(lexer.next(), Some(Ok(Token::Name)));
    lexer
}

#[test]
fn a_lexer_tells_where_it_stands() {
    let mut lexer = after_a_name();
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.remainder()),
        (1..3, "ab", " é ")
    );
    assert_eq!(
        format!("{lexer:?}"),
        r#"Lexer { source: " ab é ", extras: 3, .. }"#
    );
    assert_eq!(lexer.next(), Some(Ok(Token::Name)));
    assert_eq!(
        (lexer.next(), lexer.span(), lexer.source()),
        (None, 7..7, " ab é ")
    );
}

#[test]
fn a_bump_lengthens_the_token() {
    let mut lexer = after_a_name();
    lexer.bump(3);
    assert_eq!((lexer.slice(), lexer.next()), ("ab é", None));
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn a_bump_cannot_split_a_character() {
    after_a_name().bump(2);
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn a_bump_cannot_pass_the_end() {
    after_a_name().bump(5);
}

#[test]
fn each_morph_keeps_the_span() {
    let morphed: [(Lexer<Blank>, u32); 4] = [
        (after_a_name().morph(), 3),
        (after_a_name().morph_with_extras(9), 9),
        (after_a_name().morph_map_extras(|old| u32::from(old) + 1), 4),
        (after_a_name().morph_default_extras(), 0),
    ];
    for (mut lexer, extras) in morphed {
        assert_eq!((lexer.span(), lexer.extras), (1..3, extras));
        assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Blank::Space)), 3..4));
    }
}

#[test]
fn a_clone_goes_on_alone() {
    let mut spanned: SpannedIter<Token> = after_a_name().spanned();
    spanned.extras += 1;
    let mut clone = spanned.clone();
    assert_eq!(
        (clone.next(), clone.extras),
        (Some((Ok(Token::Name), 4..6)), 4)
    );
    assert_eq!(spanned.slice(), "ab");
}

#[test]
fn a_partial_lexer_stops_before_what_could_go_on() {
    for (source, count, stop) in [("a +", 2, 3), ("a + b", 2, 4), ("+ ", 1, 1), ("+?", 2, 2)] {
        let mut lexer = Lexer::<Token>::new_partial(source);
        assert_eq!((lexer.by_ref().count(), lexer.span()), (count, stop..stop));
    }
    let mut morphed = Lexer::<Token>::partial_with_extras("a", 0).morph::<Token>();
    assert_eq!(morphed.next(), None);
}

#[test]
fn a_lexer_has_the_auto_traits_and_does_not_hold_its_source_back() {
    fn check<'s, T: Logos<'s, Source = str, Extras = u8>>(lexer: &Lexer<'s, T>) -> usize {
        fn has_them(_: &(impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe)) {}
        has_them(lexer);
        lexer.source().len()
    }
    let mut source = String::from("a");
    let lexer = Token::lexer(&source);
    assert_eq!(check(&lexer), 1);
    source.push('b');
}
