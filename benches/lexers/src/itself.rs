//! A generated lexer against itself: on awkward input, and on more input.

use crate::Ours;
use crate::buffer::Buffer;
use anyhow::{Context, Result};
use dfagen_bench::{Bench, Race, Topic, Unit};
use dfagen_bench_rivals::{Rivals, Token};
use std::hint::black_box;

/// `lex_into` against `lex`, on one text.
pub fn against_itself<T>(
    bench: &mut Bench,
    case: &str,
    text: &str,
    ours: &Ours<T>,
    rivals: &Rivals,
) -> Result<()> {
    awkward(
        bench,
        case,
        &[text],
        Unit::PerBytes(text.len()),
        ours,
        rivals,
    )
}

/// `lex_into` against `lex`, called on each piece of `text` that has `length` bytes.
pub fn on_pieces<T>(
    bench: &mut Bench,
    text: &str,
    length: usize,
    ours: &Ours<T>,
    rivals: &Rivals,
) -> Result<()> {
    let pieces: Vec<&str> = text
        .as_bytes()
        .chunks_exact(length)
        .filter_map(|it| str::from_utf8(it).ok())
        .collect();
    awkward(
        bench,
        &format!("inputs of {length} bytes"),
        &pieces,
        Unit::PerCalls(pieces.len()),
        ours,
        rivals,
    )
}

fn awkward<T>(
    bench: &mut Bench,
    case: &str,
    texts: &[&str],
    unit: Unit,
    ours: &Ours<T>,
    rivals: &Rivals,
) -> Result<()> {
    if !bench.wants(&[Topic::Awkward], case) {
        return Ok(());
    }
    for text in texts {
        ours.verify(text, &rivals.tokens(text))
            .with_context(|| format!("the lexers differ on {case}"))?;
    }
    let buffer = &Buffer::new(texts.first().context("the input is too short")?);
    let mut race = Race::new(case, unit);
    for (team, fill) in [("lex", ours.lex), ("lex_into", ours.lex_into)] {
        race.enter(team, "", move || buffer.fill_each(texts, fill));
    }
    race.compare(Topic::Awkward, "lex_into", "lex");
    bench.race(race)
}

/// One run on `piece` repeated `10 * count` times, against ten runs on a tenth of that each.
/// The tokens must be those of `piece`, over and over.
pub fn tenfold<T>(
    bench: &mut Bench,
    name: &str,
    (piece, count): (&str, usize),
    ours: &Ours<T>,
    rivals: &Rivals,
) -> Result<()> {
    let routes = [
        ("lex", ours.lex),
        ("lex_into", ours.lex_into),
        ("Chunked", ours.chunked),
    ];
    let routes = routes.map(|(route, fill)| (format!("{name}: `{route}`"), fill));
    if !routes
        .iter()
        .any(|(case, _)| bench.wants(&[Topic::InputGrowth], case))
    {
        return Ok(());
    }
    let large = piece.repeat(10 * count);
    let tenths: Vec<&str> = (0..10)
        .map(|tenth| &large[tenth * count * piece.len()..][..count * piece.len()])
        .collect();
    let tokens = rivals.tokens(piece);
    for text in [tenths[0], &large] {
        let moved = |by| {
            tokens.iter().map(move |&it| Token {
                start: it.start + by,
                end: it.end + by,
                ..it
            })
        };
        let expected: Vec<Token> = (0..text.len())
            .step_by(piece.len())
            .flat_map(moved)
            .collect();
        ours.verify(text, &expected)
            .with_context(|| format!("the tokens of {name} are wrong"))?;
    }
    let buffer = &Buffer::new(&large);
    for (case, fill) in routes {
        // Both sides read the same memory and write as much, so caches favour neither.
        let mut race = Race::new(case, Unit::PerBytes(large.len()));
        race.enter("large", "", || {
            buffer.lend(|tokens| fill(black_box(&large), tokens));
        });
        race.enter("small", "", || {
            buffer.lend(|tokens| tenths.iter().for_each(|text| fill(black_box(text), tokens)));
        });
        race.compare(Topic::InputGrowth, "large", "small");
        bench.race(race)?;
    }
    Ok(())
}
