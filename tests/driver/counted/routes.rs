//! The ways through the `lexer` of the module above. They do next to nothing with a token, since
//! work that both back ends share would hide a difference between them.

use super::lexer::{Chunked, Lexer, Token, lex, lex_into};
use crate::{Route, Source};

/// A new lexer may read to the end for its first token, so the routes that make them stop early.
const MOST_NEW_LEXERS: usize = 400;

pub fn named(name: &str) -> Route {
    match name {
        "Lex" => |source, _| lex(source).map(weight).sum(),
        "LexInto" => all_at_once,
        "Chunks" => in_chunks,
        "Peek" => |source, _| looking_ahead(source, Lexer::peek),
        "Clone" => |source, _| looking_ahead(source, |lexer| lexer.clone().next()),
        "Fresh" => starting_afresh,
        "Resume" => resuming,
        "Restore" => restoring,
        _ => panic!("there is no route {name}"),
    }
}

/// A number that needs all of the token, so that none of it is optimised away.
fn weight(token: Token) -> usize {
    token.kind as usize + token.start + token.end
}

fn all_at_once(source: &Source, _: usize) -> usize {
    let mut tokens = Vec::with_capacity(source.len());
    lex_into(source, &mut tokens);
    std::hint::black_box(tokens).len()
}

fn in_chunks(source: &Source, chunk_length: usize) -> usize {
    let mut tokens = Vec::with_capacity(source.len());
    let mut lexer = Chunked::new();
    for end in (chunk_length..source.len()).step_by(chunk_length) {
        // Text cannot be cut inside a character.
        if let Some(chunk) = source.get(lexer.offset()..end) {
            let _ = lexer.feed(chunk, &mut tokens);
        }
    }
    lexer.finish(&source[lexer.offset()..], &mut tokens);
    std::hint::black_box(tokens).len()
}

fn looking_ahead<'s>(source: &'s Source, look: impl Fn(&Lexer<'s>) -> Option<Token>) -> usize {
    let (mut lexer, mut sum) = (lex(source), 0);
    while let Some(token) = look(&lexer) {
        sum += weight(token) + lexer.next().map_or(0, weight);
    }
    sum
}

fn take_tokens(lexer: &mut Lexer, count: usize) -> usize {
    lexer.take(count).map(weight).sum()
}

fn starting_afresh(mut source: &Source, stride: usize) -> usize {
    let mut sum = 0;
    for _ in 0..MOST_NEW_LEXERS {
        let mut lexer = lex(source);
        sum += take_tokens(&mut lexer, stride);
        source = lexer.rest();
        if source.is_empty() {
            break;
        }
    }
    sum
}

fn resuming(source: &Source, stride: usize) -> usize {
    let (mut lexer, mut sum) = (lex(source), 0);
    for _ in 0..MOST_NEW_LEXERS {
        sum += take_tokens(&mut lexer, stride);
        if lexer.rest().is_empty() {
            break;
        }
        lexer = Lexer::resume(source, lexer.checkpoint());
    }
    sum
}

/// Reads each few tokens twice, as a parser does that tries one rule and then another.
fn restoring(source: &Source, stride: usize) -> usize {
    let (mut lexer, mut sum) = (lex(source), 0);
    while !lexer.rest().is_empty() {
        let checkpoint = lexer.checkpoint();
        sum += take_tokens(&mut lexer, stride);
        lexer.restore(checkpoint);
        sum += take_tokens(&mut lexer, stride);
    }
    sum
}
