//! The drivers of a lexer.

use super::{cases, plain_match, random_text};
use crate::generated::lexer::{Kind, SKIP, kind_of};
use crate::generated::scan::{NO_MATCH, SCANNED};
use crate::lexer::chunked::Chunked;
use crate::lexer::cursor::Cursor;
use crate::lexer::direct::Direct;
use crate::lexer::driver::Bulk;
use crate::lexer::iterator::{lex, lex_into};
use crate::lexer::reader::lex_reader;
use crate::lexer::token::Token;
use crate::source::Source;
use fastrand::Rng;

#[allow(clippy::useless_asref, reason = "`Source` is `str` or `[u8]`")]
fn source(text: &str) -> &Source {
    text.as_ref()
}

/// The tokens of ASCII text. An error is one byte, or all of a tag that is never closed.
fn plain_tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let rest = &text.as_bytes()[start..];
        let error = (NO_MATCH, if rest[0] == b'<' { rest.len() } else { 1 });
        let (outcome, length) = plain_match(rest).unwrap_or(error);
        let (kind, end) = (kind_of(outcome), start + length);
        if outcome != SKIP {
            tokens.push(Token { kind, start, end });
        }
        start = end;
    }
    tokens
}

/// Runs of words keep the lanes going. Errors stop them, and long tags make them guess wrong.
pub(super) fn random_document(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..=12) {
        for _ in 0..rng.usize(..=40) {
            text += "ab";
            text += &random_text(rng, "abc", 4);
            text += ", ";
        }
        text += &random_text(rng, "<>!abc, ", 9);
        if rng.bool() {
            text.push('<');
            text += &random_text(rng, "abc, ", 90);
            text.push('>');
        }
    }
    text
}

fn tokens_in_chunks(text: &str, chunk_length: usize) -> Vec<Token> {
    let (mut lexer, mut tokens, mut start) = (Chunked::new(), Vec::new(), 0);
    for end in (0..text.len()).step_by(chunk_length) {
        start += lexer.feed(source(&text[start..end]), &mut tokens);
    }
    lexer.finish(source(&text[start..]), &mut tokens);
    tokens
}

#[test]
fn every_driver_gives_the_tokens_of_a_plain_loop() {
    for mut rng in cases(200) {
        let text = random_document(&mut rng);
        let (mut in_lanes, mut direct) = (Vec::new(), Vec::new());
        lex_into(source(&text), &mut in_lanes);
        Direct.lex_all::<false>(&mut Cursor::new(Vec::new()), source(&text), &mut direct);
        let read = lex_reader(text.as_bytes()).map(Result::unwrap);
        let wanted = plain_tokens(&text);
        for (route, tokens) in [
            ("the iterator", lex(source(&text)).collect()),
            ("lanes", in_lanes),
            ("the direct driver", direct),
            ("chunks", tokens_in_chunks(&text, rng.usize(1..700))),
            ("the reader", read.collect()),
        ] {
            assert_eq!(tokens, wanted, "by {route}, on {text:?}");
        }
    }
}

#[test]
fn lanes_leave_few_bytes_to_the_cursor() {
    let text = "some, words, <and a tag>, ".repeat(4000);
    let tokens = lex(source(&text)).filter(|token| token.kind != Kind::Error);
    assert_eq!(tokens.count(), 12_000);
    let scanned = SCANNED.get();
    assert!(scanned < text.len() / 2, "{scanned} of {}", text.len());
}
