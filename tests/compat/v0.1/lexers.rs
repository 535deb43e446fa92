//! The syntax of lexers, and the module that one becomes.

use super::{Data, Value};
use calc::{Cause, Kind, Mode, Position, Token};
use std::error::Error;
use std::fmt::{Debug, Display};
use std::io;
use std::iter::FusedIterator;

dfagen::dfa! {
    let word = "[a-z]+";

    /// Attributes pass through.
    #[dfa(mode_depth = 1, read, max_states = 1000)]
    pub lexer calc(&str) {
        state Vec<u8>;
        skip "[ \n]+" | lit("/*") until(lit("*/"));
        token Shebang = r"\A#!";
        token Name = word;
        /// So do those of a rule.
        literal Let = "let", DotDot = "..";
        #[dfa(ignore_case)]
        literal Nan = "nan";
        token Int = "[0-9]+";
        token Float = r"[0-9]+\.[0-9]*" if !next('.');
        token Call = "[A-Z]" if next('(');
        token Char = "'[a-z]'";
        token Escape = r"\\[a-z]" => with(escape);
        token Made;
        literal Open = "(" => push(main), Close = ")" => pop;
        literal Quote = "\"" => goto(in_string);
        mode in_string {
            token Text = r#"[^"]+"#;
            literal Quote = "\"" => goto(main);
        }
    }

    #[derive(Default)]
    #[dfa(backend = "table", safe)]
    pub(crate) lexer bytes(&[u8]) {
        #[default]
        literal Mark = b"\xFF";
        token Word = word;
    }
}

/// The letter after the backslash says what to do.
fn escape(hook: &mut calc::Hook) {
    has!(calc::Hook: Debug);
    let (text, rest): (&str, &str) = (hook.text(), hook.rest());
    assert_eq!((hook.kind(), hook.span().len(), hook.mode()), (Some(Kind::Escape), 2, Mode::Main));
    let depth = hook.depth() as u8;
    hook.state_mut().push(depth);
    assert_eq!(hook.state().last(), Some(&depth));
    match text {
        r"\e" => hook.extend(rest.len()),
        r"\k" => hook.set_kind(Kind::Made),
        r"\s" => hook.skip(),
        r"\f" => hook.fail(),
        r"\w" => hook.fail_with("why"),
        r"\u" => hook.push(Mode::Main),
        r"\o" => hook.pop(),
        _ => hook.goto(Mode::InString),
    }
}

fn kinds(source: &str) -> Vec<Kind> {
    calc::lex(source).map(|token| token.kind).collect()
}

#[test]
fn traits() {
    has!(Kind: Value + Ord);
    has!(Mode: Value);
    has!(Token: Value);
    has!(Position: Value + Ord + Display);
    has!(Cause: Value);
    has!(calc::LexError: Value + Error);
    has!(calc::Checkpoint: Data);
    has!(calc::Locator: Clone + Debug + Send + Sync);
    has!(calc::Lexer: FusedIterator<Item = Token> + Clone + Debug + Send + Sync);
    has!(calc::Spanned: FusedIterator<Item = Result<(usize, Kind, usize), calc::LexError>> + Clone + Debug + Send + Sync);
    has!(calc::Chunked: Clone + Debug + Default + Send + Sync);
    has!(calc::Reader<io::Empty>: FusedIterator<Item = io::Result<Token>> + Debug + Send + Sync);
    assert_eq!(bytes::Kind::default(), bytes::Kind::Mark);
}

#[test]
fn rules() {
    use Kind::*;
    assert_eq!(kinds("#!let lets /* */ NaN 1..2. F("), [Shebang, Let, Name, Nan, Int, DotDot, Float, Call, Open]);
    assert_eq!(kinds("Fé#!"), [Error, Error, Error, Error]);
    assert_eq!(kinds(r#"("a b")"#), [Open, Quote, Text, Quote, Close]);
    assert_eq!(kinds(r"\k\s\f\u\o\e 1"), [Made, Error, Escape, Escape, Escape]);
    assert_eq!(kinds(r"\g 1"), [Escape, Text]);
}

#[test]
fn kinds_and_modes_are_closed_and_in_order() {
    use Kind::*;
    let all = [Shebang, Name, Let, DotDot, Nan, Int, Float, Call, Char, Escape, Made, Open, Close, Quote, Text, Error];
    assert!(all.iter().enumerate().all(|(index, kind)| *kind as usize == index));
    let (bytes::Kind::Mark | bytes::Kind::Word | bytes::Kind::Error) = bytes::Kind::Word;
    let (Mode::Main | Mode::InString) = Mode::Main;
    const TEXTS: (&str, Option<&str>, Option<&str>) = (DotDot.name(), DotDot.text(), Name.text());
    assert_eq!(TEXTS, ("DotDot", Some(".."), None));
}

#[test]
fn tokens_and_positions() {
    const TOKEN: Token = Token { kind: Kind::Name, start: 5, end: 7 };
    let source = "1\né ab";
    assert_eq!(calc::lex(source).last(), Some(TOKEN));
    assert_eq!((const { TOKEN.span() }, TOKEN.text(source)), (5..7, "ab"));
    assert_eq!(TOKEN.position(source), Position { line: 2, column: 3 });
    assert_eq!(const { calc::Locator::new("a\nb") }.locate(2).to_string(), "2:1");

    let source = b"\xFF\xC3\xA9a";
    let texts: Vec<&[u8]> = bytes::lex(source).map(|token| token.text(source)).collect();
    assert_eq!(texts, [b"\xFF", b"\xC3", b"\xA9", b"a"]);
}

#[test]
fn the_lexer() {
    const fn place<'s>(lexer: &mut calc::Lexer<'s>) -> (&'s str, usize, Mode, usize, usize) {
        let _: &mut Vec<u8> = lexer.state_mut();
        (lexer.source(), lexer.offset(), lexer.mode(), lexer.depth(), lexer.state().len())
    }
    let source = r"(\k a b";
    let mut lexer = calc::lex_with(source, vec![7]);
    assert_eq!(lexer.peek(), lexer.next());
    lexer.next();
    assert_eq!((place(&mut lexer), lexer.rest()), ((source, 3, Mode::Main, 1, 2), " a b"));
    assert_eq!(lexer.state(), &[7, 1]);

    let checkpoint = lexer.checkpoint();
    assert_eq!(checkpoint.offset, 3);
    let (mut rest, mut all) = (Vec::new(), std::collections::VecDeque::new());
    lexer.lex_into(&mut rest);
    calc::lex_into(source, &mut all);
    assert!(rest.len() == 2 && rest.iter().eq(all.iter().skip(2)));
    assert!(calc::Lexer::resume(source, checkpoint).eq(rest));
}

#[test]
fn errors() {
    let error = |source| calc::lex(source).spanned().find_map(Result::err).unwrap();
    assert_eq!(
        ["?", "'a", "'ab", r"\f", r"\w", "((", ")"].map(|source| error(source).cause),
        [
            Cause::Unexpected,
            Cause::Unterminated,
            Cause::Malformed,
            Cause::Rejected(None),
            Cause::Rejected(Some("why")),
            Cause::TooDeep,
            Cause::NothingToPop,
        ]
    );
    let open = error(" 'a");
    let calc::LexError { start, end, reached, expected, .. } = open;
    let expected: &'static [Kind] = expected;
    assert_eq!((start, end, reached, expected), (1, 2, 3, &[Kind::Char][..]));
    assert_eq!((open.span(), open.position(" 'a").column), (1..2, 2));

    let mut spanned = calc::lex("a b").spanned();
    assert_eq!((spanned.next(), spanned.lexer().offset()), (Some(Ok((0, Kind::Name, 1))), 1));
}

#[test]
fn chunks() {
    let (mut chunked, mut tokens) = (const { calc::Chunked::with_state(Vec::new()) }, Vec::new());
    let source = "one two";
    let consumed = chunked.feed(&source[..6], &mut tokens);
    assert!(consumed <= 4 && chunked.offset() == consumed);
    chunked.finish(&source[consumed..], &mut tokens);
    assert!(calc::lex(source).eq(tokens));
    assert_eq!((calc::Chunked::new().mode(), chunked.depth(), chunked.state().len()), (Mode::Main, 0, 0));
}

#[test]
fn readers() {
    let mut reader: calc::Reader<&[u8]> = calc::lex_reader(&b"one two"[..]).limit(1 << 20);
    let token = reader.nth(1).unwrap().unwrap();
    assert_eq!((token.span(), reader.text(&token)), (4..7, "two"));
    assert_eq!((reader.mode(), reader.depth(), reader.state().len()), (Mode::Main, 0, 0));
    let error = calc::Reader::with_state(&b"\xFF"[..], vec![1]).find_map(Result::err).unwrap();
    assert_eq!(error.kind(), io::ErrorKind::InvalidData);
}
