//! The lexer against rustc's own, token for token.

mod rustc;
mod sources;

use rust_lexer::rust::{Kind, Token, lex, lex_into};
use std::fs;
use std::process::Command;

/// The two recover differently, so the start of the first error is the last thing compared.
fn up_to_an_error(mut tokens: Vec<Token>) -> Vec<Token> {
    if let Some(error) = tokens.iter().position(|token| token.kind == Kind::Error) {
        tokens.truncate(error + 1);
        tokens[error].end = tokens[error].start;
    }
    tokens
}

/// Returns the tokens that were compared.
fn compare(name: &str, source: &str) -> Vec<Token> {
    let expected = up_to_an_error(rustc::tokens(source));
    let mut in_bulk = Vec::new();
    lex_into(source, &mut in_bulk);
    for found in [lex(source).collect(), in_bulk].map(up_to_an_error) {
        let same = found
            .iter()
            .zip(&expected)
            .take_while(|(found, expected)| found == expected)
            .count();
        assert_eq!(found.get(same), expected.get(same), "in {name:?}");
    }
    expected
}

#[test]
fn on_the_sources_of_our_dependencies() {
    let mut count = 0;
    for path in sources::files() {
        let tokens = compare(
            &path.display().to_string(),
            &fs::read_to_string(&path).unwrap(),
        );
        assert!(
            tokens.iter().all(|token| token.kind != Kind::Error),
            "{} was compared only in part",
            path.display()
        );
        count += tokens.len();
    }
    assert!(count > 1_000_000, "only {count} tokens were found");
}

/// Compares every text of up to `length` of the `pieces`, which stand between bars.
fn on_every_text(pieces: &str, length: usize) {
    let mut texts = vec![String::new()];
    for _ in 0..length {
        texts = texts
            .iter()
            .flat_map(|start| {
                pieces
                    .split('|')
                    .map(move |piece| format!("{start}{piece}"))
            })
            .collect();
        texts.iter().for_each(|text| drop(compare(text, text)));
    }
}

#[test]
fn on_every_short_number() {
    on_every_text("0|1|_|.|e|+|x|b|f", 5);
}

#[test]
fn on_every_short_quotation() {
    on_every_text("'|\"|\\|#|r|b|c|k|é|1|/|\n|🦀", 4);
    on_every_text("'|\\|a|#|r| ", 6);
    on_every_text("r|\"|#|a", 7);
}

#[test]
fn on_every_short_comment_and_shebang() {
    on_every_text("/|*|!|\n|a", 6);
    on_every_text("#!|[|/*|*/|//|!|\r\n", 5);
}

#[test]
fn on_the_most_hashes() {
    for (count, kind) in [(255, Kind::RawStr), (256, Kind::Error)] {
        assert_eq!(
            compare("hashes", &format!("r{0}\"\"{0}", "#".repeat(count)))[0].kind,
            kind
        );
    }
}

#[test]
fn the_program_shows_tokens_and_errors_by_line_and_column() {
    let output = Command::new(env!("CARGO_BIN_EXE_rust-lexer"))
        .arg("tests/sample.txt")
        .output()
        .unwrap();
    let expected = r##"1:1 Lifetime "'é"
1:4 Int "1"
1:5 Dot "."
1:6 Dot "."
1:7 Int "2"
2:1 BlockComment "/* /* */ */"
2:13 RawStr "r#\"\"\"#"
3:1 error: an exponent needs a digit
3:4 error: unterminated Str
"##;
    assert_eq!(
        (
            output.status.code(),
            str::from_utf8(&output.stdout).unwrap()
        ),
        (Some(1), expected)
    );
}
