// The enums, their callbacks and the scripts, for whichever crate `logos` names here.

use crate::{Script, Subject};
use fastrand::Rng;
#[allow(unused_imports, reason = "Clippy sees no enum that needs `Filter`")]
use logos::{Filter, FilterResult, Lexer, Logos, Source, Span};
use std::fmt::Debug;

/// What the callbacks have seen.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    calls: usize,
    last_span: Span,
    bytes_left: usize,
}

trait Noted<'s>: Logos<'s, Extras = Notes, Error = usize> {}

impl<'s, T: Logos<'s, Extras = Notes, Error = usize>> Noted<'s> for T {}

fn note<'s, T: Noted<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.extras = Notes {
        calls: lexer.extras.calls + 1,
        last_span: lexer.span(),
        bytes_left: lexer.source().len() - lexer.span().end,
    };
}

/// Gives 0, 1 and 2 in turn.
fn turn<'s, T: Noted<'s>>(lexer: &mut Lexer<'s, T>) -> usize {
    note(lexer);
    lexer.extras.calls % 3
}

fn fallible<'s, T: Noted<'s>>(lexer: &mut Lexer<'s, T>) -> Result<usize, u8> {
    match turn(lexer) {
        0 => Err(7),
        _ => Ok(lexer.span().len()),
    }
}

fn filtered<'s, T: Noted<'s>>(lexer: &mut Lexer<'s, T>) -> FilterResult<usize, u8> {
    match turn(lexer) {
        0 => FilterResult::Skip,
        1 => FilterResult::Error(8),
        other => FilterResult::Emit(other),
    }
}

fn bump_about<'s, T: Noted<'s>>(lexer: &mut Lexer<'s, T>, bytes: usize) {
    let (source, end) = (lexer.source(), lexer.span().end);
    lexer.bump(source.find_boundary(source.len().min(end + bytes)) - end);
}

fn two_more<'s, T: Noted<'s>>(lexer: &mut Lexer<'s, T>) {
    bump_about(lexer, 2);
    note(lexer);
}

fn unmatched<'s, T: Noted<'s>>(lexer: &mut Lexer<'s, T>) -> usize {
    if turn(lexer) == 0 {
        bump_about(lexer, 1);
    }
    100 + lexer.span().len()
}

trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// Takes the next item, and tells whether there was one.
fn step<'s, T: Noted<'s> + Debug>(lexer: &mut Lexer<'s, T>, lines: &mut Vec<String>) -> bool {
    let item = lexer.next();
    let (span, slice, notes) = (lexer.span(), lexer.slice(), &lexer.extras);
    lines.push(format!("{item:?} at {span:?}, {slice:?}, {notes:?}"));
    item.is_some()
}

fn run<'s, T>(input: &'s [u8], script: Script) -> Vec<String>
where
    T: Noted<'s, Source: FromBytes> + Clone + Debug,
{
    let source = T::Source::from_bytes(input);
    let mut lexer = match script {
        Script::Partial => Lexer::<T>::new_partial(source),
        Script::Plain | Script::Parser(_) => Lexer::new(source),
    };
    let mut parser = match script {
        Script::Parser(seed) => Some(Rng::with_seed(seed)),
        Script::Plain | Script::Partial => None,
    };
    // Lanes start only where a parser leaves the lexer alone for a while.
    let odds = parser.as_mut().and_then(|rng| rng.choice([6, 40, 1500]));
    let mut lines = Vec::new();
    while step(&mut lexer, &mut lines) {
        let Some((rng, odds)) = parser.as_mut().zip(odds) else {
            continue;
        };
        match rng.u32(..odds) {
            0 => lexer = lexer.morph(),
            1 => lexer = lexer.clone(),
            2 | 3 => bump_about(&mut lexer, rng.usize(..9)),
            4 | 5 => {
                let mut ahead = lexer.clone();
                bump_about(&mut ahead, rng.usize(..2));
                for _ in 0..rng.u8(1..4) {
                    step(&mut ahead, &mut lines);
                }
            }
            _ => {}
        }
    }
    step(&mut lexer, &mut lines);
    lines.push(format!("{:?} is left", lexer.remainder()));
    lines
}

include!(concat!(env!("OUT_DIR"), "/enums.rs"));
