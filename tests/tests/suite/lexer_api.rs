//! What a lexer's module offers besides the tokens: kinds, hooks, positions, errors and streams.

use dfagen::dfa;
use std::io::{self, Read};

dfa! {
    /// A calculator's tokens.
    #[dfa(read)]
    pub lexer calc(&str) {
        skip r"\s+" | lit("/*") until(lit("*/"));
        literal Let = "let", Plus = "+", DotDot = "..";
        #[dfa(ignore_case)] literal Nan = "nan";
        /// A name.
        token Name = r"[a-zé_][a-zé0-9_]*";
        token Int = "[0-9]+";
        token Float = r"[0-9]+\.[0-9]*" if !next(r"\.");
        token Raw = r##"r#*""## => with(raw_string);
        token Char = r"'[^'\n]'";
        literal Quote = "\"" => push(string);
        mode string {
            token Text = r#"[^"]+"#;
            literal Quote = "\"" => pop;
        }
    }
}

fn raw_string(hook: &mut calc::Hook) {
    let closer = format!("\"{}", hook.text().trim_matches(['r', '"']));
    match hook.rest().find(&closer) {
        Some(at) => hook.extend(at + closer.len()),
        None => hook.fail_with("unterminated raw string"),
    }
}

fn spell(source: &str) -> String {
    calc::lex(source)
        .map(|token| format!("{:?}({})", token.kind, token.text(source)))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_lexer_with_every_feature() {
    assert_eq!(
        spell("let lets /* 1 */ NaN 1..2 3."),
        "Let(let) Name(lets) Nan(NaN) Int(1) DotDot(..) Int(2) Float(3.)"
    );
    assert_eq!(
        spell(r##"r#"a"b"#+"x y"€"##),
        r##"Raw(r#"a"b"#) Plus(+) Quote(") Text(x y) Quote(") Error(€)"##
    );
}

#[test]
fn kinds_have_names_and_literals_have_text() {
    use calc::Kind::{Error, Let, Name, Quote, Text};
    assert_eq!([Let.name(), Error.name()], ["Let", "Error"]);
    assert_eq!(
        [Let.text(), Quote.text(), Name.text(), Error.text()],
        [Some("let"), Some("\""), None, None]
    );
    assert_eq!(
        [Let as u8, Quote as u8, Text as u8, Error as u8],
        [0, 9, 10, 11]
    );
}

#[test]
fn derives_pass_through_to_the_kinds() {
    dfa! {
        #[derive(serde::Serialize, Debug, PartialOrd)]
        lexer tagged(&str) {
            #[serde(rename = "word")]
            token Word = "[a-z]+";
        }
    }
    let kinds: Vec<_> = tagged::lex("a!").map(|token| token.kind).collect();
    assert_eq!(
        serde_json::to_string(&kinds).unwrap(),
        r#"["word","Error"]"#
    );
    assert!(kinds[0] < kinds[1]);
}

#[test]
fn positions_count_lines_and_characters() {
    let source = "é é\r\n\n  x";
    let mut locator = calc::Locator::new(source);
    let places: Vec<_> = calc::lex(source)
        .map(|token| locator.locate(token.start).to_string())
        .collect();
    assert_eq!(places, ["1:1", "1:3", "3:3"]);
    assert_eq!(
        locator.locate(3),
        calc::lex(source).nth(1).unwrap().position(source)
    );
    assert_eq!(locator.locate(usize::MAX).to_string(), "3:4");
}

#[test]
fn errors_say_how_far_the_match_got_and_what_it_might_have_become() {
    let first_error = |source| {
        let error = calc::lex(source).spanned().find_map(Result::err).unwrap();
        (
            error.span(),
            error.reached,
            Box::<dyn std::error::Error>::from(error).to_string(),
        )
    };
    assert_eq!(first_error("1 'é"), (2..3, 5, "unterminated Char".into()));
    assert_eq!(first_error("'ab'"), (0..1, 2, "malformed Char".into()));
    assert_eq!(first_error("x €"), (2..5, 2, "unexpected character".into()));
    assert_eq!(
        first_error("r#\"a\""),
        (0..3, 3, "unterminated raw string".into())
    );
    assert_eq!(
        calc::lex("x").spanned().next(),
        Some(Ok((0, calc::Kind::Name, 1)))
    );
}

#[test]
fn an_editor_resumes_in_the_mode_it_left() {
    let mut lexer = calc::lex("x \"old\" y");
    lexer.nth(1);
    let mut checkpoint = lexer.checkpoint();
    assert_ne!(checkpoint, calc::lex("").checkpoint());
    checkpoint.offset += 2;
    let kinds: Vec<_> = calc::Lexer::resume("xyz \"1 + 2\"", checkpoint.clone())
        .map(|token| token.kind)
        .collect();
    assert_eq!(kinds, [calc::Kind::Text, calc::Kind::Quote]);
    // The edit has left the offset inside a character, or past the end.
    assert!(
        calc::Lexer::resume("€€€", checkpoint.clone())
            .all(|token| "€€€".get(token.span()).is_some())
    );
    assert_eq!(calc::Lexer::resume("", checkpoint).next(), None);
}

dfa! {
    #[dfa(mode_depth = 1)]
    lexer hooked(&str) {
        state Vec<usize>;
        token Loud;
        token Word = "[a-z]+" => with(word);
        token Take = "[0-9]" => with(take);
        skip ' ' => with(space);
        literal Open = "(" => with(open);
        literal Close = ")" => with(close);
    }
}

fn word(hook: &mut hooked::Hook) {
    let start = hook.span().start;
    hook.state_mut().push(start);
    match hook.text() {
        "um" => hook.skip(),
        "hey" => hook.set_kind(hooked::Kind::Loud),
        "bad" => hook.fail(),
        _ => {}
    }
}

fn take(hook: &mut hooked::Hook) {
    hook.extend(if hook.text() == "9" {
        usize::MAX
    } else {
        hook.text().parse().unwrap()
    });
}

fn space(hook: &mut hooked::Hook) {
    if hook.depth() > 0 {
        hook.set_kind(hooked::Kind::Loud);
    }
}

fn open(hook: &mut hooked::Hook) {
    hook.push(hooked::Mode::Main);
}

fn close(hook: &mut hooked::Hook) {
    hook.pop();
}

#[test]
fn hooks_change_tokens_and_modes() {
    let spell = |source| {
        hooked::lex(source)
            .map(|token| format!("{:?}({})", token.kind, token.text(source)))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        spell("um hey bad ok"),
        ["Loud(hey)", "Error(bad)", "Word(ok)"]
    );
    assert_eq!(
        spell(")(( ) "),
        ["Error())", "Open(()", "Error(()", "Loud( )", "Close())"]
    );
    assert_eq!(
        spell("1€0a9bc"),
        ["Take(1€)", "Take(0)", "Word(a)", "Take(9bc)"]
    );
}

#[test]
fn a_hook_runs_once_for_each_token_and_no_sooner_than_asked() {
    let source = "a um ".repeat(2000);
    let mut lexer = hooked::lex_with(&source, vec![7]);
    for count in 1..=1000 {
        assert_eq!(lexer.peek(), lexer.next());
        assert_eq!(lexer.state().len(), 2 * count);
    }
    lexer.lex_into(&mut Vec::new());
    assert!(
        lexer.state()[1..]
            .iter()
            .copied()
            .eq((0..2000).flat_map(|index| [5 * index, 5 * index + 2]))
    );
}

#[test]
fn hooks_work_on_every_route() {
    let source = r##"let x1 + r#"a "quoted" é"# 12.5 "text" r"" 1..2 "##.repeat(300);
    let tokens: Vec<_> = calc::lex(&source).collect();
    assert_eq!(tokens.len(), 12 * 300);
    let mut bulk = Vec::new();
    calc::lex_into(&source, &mut bulk);
    assert_eq!(bulk, tokens);
    for size in [1, 13, 5000] {
        let chunks = source.as_bytes().chunks(size).collect();
        assert_eq!(
            calc::lex_reader(Chunks(chunks))
                .collect::<io::Result<Vec<_>>>()
                .unwrap(),
            tokens
        );
    }
}

struct Chunks<'a>(std::collections::VecDeque<&'a [u8]>);

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or_default().read(buffer)
    }
}

#[test]
fn a_chunk_holds_back_only_what_may_go_on() {
    let (mut lexer, mut tokens) = (calc::Chunked::new(), Vec::new());
    assert_eq!(lexer.feed("let x+", &mut tokens), 6);
    assert_eq!(lexer.feed("y 12", &mut tokens), 2);
    assert_eq!(lexer.feed("12.", &mut tokens), 0);
    lexer.finish("12.5", &mut tokens);
    assert_eq!(tokens, calc::lex("let x+y 12.5").collect::<Vec<_>>());
}

#[test]
fn a_reader_reports_broken_text_and_endless_tokens() {
    let errors = |reader: &mut dyn Read| {
        let results = calc::lex_reader(reader).limit(100_000);
        results
            .map(|result| {
                result
                    .map(|token| token.span())
                    .map_err(|error| error.kind())
            })
            .collect::<Vec<_>>()
    };
    assert_eq!(
        errors(&mut &b"x +\xFF y"[..]),
        [Ok(0..1), Ok(2..3), Err(io::ErrorKind::InvalidData)]
    );
    assert_eq!(
        errors(&mut &b"+\xC3"[..]),
        [Ok(0..1), Err(io::ErrorKind::InvalidData)]
    );
    assert_eq!(
        errors(&mut io::repeat(b'a')),
        [Err(io::ErrorKind::InvalidData)]
    );
}

#[test]
fn kinds_may_have_the_names_of_rusts_own() {
    dfa! {
        lexer names(&str) {
            literal Some = "s", None = "n", Ok = "o", Option = "p", Token = "t",
                Kind = "k", Lexer = "l", Mode = "m",
                String = "\"", Iterator = "i", ALL = "a", r#Box = "b";
        }
    }
    let kinds: Vec<_> = names::lex("snb").map(|token| token.kind.name()).collect();
    assert_eq!(kinds, ["Some", "None", "Box"]);
}

dfa! {
    lexer slashes(&str) {
        skip ' ';
        literal Slash = "/", Star = "*";
        token Comment = lit("/*") until(lit("*/"));
    }
}

/// The checkpoint after this many `/*`, with a new lexer for each token.
fn after_openings(source: &str, count: usize) -> slashes::Checkpoint {
    let mut lexer = slashes::lex(source);
    for _ in 0..2 * count {
        lexer.next();
        lexer = slashes::Lexer::resume(source, lexer.checkpoint());
    }
    lexer.checkpoint()
}

#[test]
fn failed_matches_are_not_recalled_in_an_edited_source() {
    let first_kind = |source: &str, checkpoint| {
        let token = slashes::Lexer::resume(source, checkpoint).next();
        token.unwrap().kind
    };
    let mut source = String::with_capacity(1000);
    source += &"/* ".repeat(200);
    let (early, late) = (after_openings(&source, 3), after_openings(&source, 50));
    assert_eq!(first_kind(&source, late.clone()), slashes::Kind::Slash);

    source += "*/";
    assert_eq!(first_kind(&source, late.clone()), slashes::Kind::Comment);
    source.replace_range(598.., "*/");
    assert_eq!(source.len(), 600);
    assert_eq!(first_kind(&source, early), slashes::Kind::Comment);
    let elsewhere = source.clone();
    assert_eq!(first_kind(&elsewhere, late.clone()), slashes::Kind::Comment);
    let mut moved = late;
    moved.offset += 3;
    assert_eq!(first_kind(&source, moved), slashes::Kind::Comment);
}
