//! A generated lexer against logos and re2c.

use crate::buffer::Buffer;
use crate::{Ours, ensure_same};
use anyhow::{Context, Result, ensure};
use dfagen_bench::inputs::{Input, SmallFiles};
use dfagen_bench::{Bench, Race, Topic, Unit};
use dfagen_bench_rivals::{IS_SAFE, Re2c, Rivals, Token};
use std::ffi::{CStr, CString};
use std::hint::black_box;

/// A topic, our team and theirs.
type Comparison = (Topic, &'static str, &'static str);

/// The figures for source code.
pub const SOURCE_CODE: &[Comparison] = &[
    (Topic::Lex, "lex", "logos"),
    (Topic::LexLoop, "lex, loop", "logos, loop"),
    (Topic::LexInto, "lex_into", "logos"),
    (Topic::Chunked, "chunked", "lex"),
];
/// The figures for data formats.
pub const DATA: &[Comparison] = &[
    (Topic::Data, "lex", "logos"),
    (Topic::Chunked, "chunked", "lex"),
];
/// The figure for a lexer with modes, or for text that is not ASCII.
pub const FEATURES: &[Comparison] = &[(Topic::Features, "lex", "logos")];
const RE2C: &[Comparison] = &[
    (Topic::Re2cC, "lex", "re2c, C"),
    (Topic::Re2cRust, "lex", "re2c, Rust"),
];

/// Races `ours` on each input for the `figures`, and against re2c if that has a lexer.
pub fn against_rivals<T>(
    bench: &mut Bench,
    inputs: &[Input],
    ours: &Ours<T>,
    rivals: &Rivals,
    figures: &[Comparison],
) -> Result<()> {
    ensure!(!IS_SAFE, "this group needs logos without `forbid_unsafe`");
    inputs.iter().try_for_each(|input| {
        // A NUL would end the input for re2c.
        let terminated = CString::new(input.text.as_str()).ok();
        let re2c = rivals.re2c.as_ref().zip(terminated.as_deref());
        let figures = [figures, if re2c.is_some() { RE2C } else { &[] }].concat();
        race(bench, input, ours, rivals, re2c, &figures)
    })
}

/// Races a lexer generated with `safe` against logos with `forbid_unsafe`.
pub fn against_safe_logos<T>(
    bench: &mut Bench,
    inputs: &[Input],
    ours: &Ours<T>,
    rivals: &Rivals,
) -> Result<()> {
    ensure!(IS_SAFE, "this group needs the feature `forbid_unsafe`");
    inputs.iter().try_for_each(|input| {
        race(
            bench,
            input,
            ours,
            rivals,
            None,
            &[(Topic::Safe, "lex", "logos")],
        )
    })
}

/// Races `ours` on many small files, with a call of `lex` for each.
pub fn on_small_files<T>(
    bench: &mut Bench,
    files: SmallFiles,
    ours: &Ours<T>,
    rivals: &Rivals,
) -> Result<()> {
    if !bench.files().is_empty() || !bench.wants(&[Topic::Small], files.language()) {
        return Ok(());
    }
    let texts = files.read()?;
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    let case = format!("{}: {} files", files.language(), texts.len());
    for text in &texts {
        verify(text, ours, rivals, None).with_context(|| format!("the lexers differ on {case}"))?;
    }
    let joined = texts.concat();
    let buffer = &Buffer::new(&joined);
    let mut race = Race::new(case, Unit::PerBytes(joined.len()));
    race.unrehearsed();
    race.enter("lex", "", || buffer.fill_each(&texts, ours.lex));
    for logos in rivals.logos {
        race.enter("logos", logos.label, || {
            buffer.fill_each(&texts, logos.fill);
        });
    }
    race.compare(Topic::Small, "lex", "logos");
    bench.race(race)
}

fn race<T>(
    bench: &mut Bench,
    Input { name, text }: &Input,
    ours: &Ours<T>,
    rivals: &Rivals,
    re2c: Option<(&Re2c, &CStr)>,
    figures: &[Comparison],
) -> Result<()> {
    if !figures
        .iter()
        .any(|&(topic, ..)| bench.wants(&[topic], name))
    {
        return Ok(());
    }
    // All read the same bytes in memory.
    let text = re2c.map_or(Ok(text.as_str()), |(_, terminated)| terminated.to_str())?;
    verify(text, ours, rivals, re2c).with_context(|| format!("the lexers differ on {name}"))?;

    let buffer = &Buffer::new(text);
    let mut race = Race::new(name, Unit::PerBytes(text.len()));
    race.unrehearsed();
    for (team, fill) in [
        ("lex", ours.lex),
        ("lex_into", ours.lex_into),
        ("chunked", ours.chunked),
    ] {
        race.enter(team, "", move || {
            buffer.lend(|tokens| fill(black_box(text), tokens));
        });
    }
    race.enter("lex, loop", "", || (ours.digest)(black_box(text)));
    for logos in rivals.logos {
        race.enter("logos", logos.label, move || {
            buffer.lend(|tokens| (logos.fill)(black_box(text), tokens));
        });
        race.enter("logos, loop", logos.label, || {
            (logos.digest)(black_box(text))
        });
    }
    if let Some((re2c, text)) = re2c {
        for (team, fill) in [("re2c, C", re2c.c), ("re2c, Rust", re2c.rust)] {
            race.enter(team, "", move || {
                buffer.lend(|tokens| fill(black_box(text), tokens));
            });
        }
    }
    figures
        .iter()
        .for_each(|&(topic, ours, theirs)| race.compare(topic, ours, theirs));
    bench.race(race)
}

fn verify<T>(
    text: &str,
    ours: &Ours<T>,
    rivals: &Rivals,
    re2c: Option<(&Re2c, &CStr)>,
) -> Result<()> {
    let expected = rivals.tokens(text);
    for logos in rivals.logos {
        let (who, mut tokens) = (format!("logos on {}", logos.label), Vec::new());
        (logos.fill)(text, &mut tokens);
        ensure_same(&who, text, &tokens, &expected)?;
        ensure!(
            (logos.digest)(text) == Token::digest(&expected),
            "{who} gives other tokens in a `for` loop"
        );
    }
    if let Some((re2c, terminated)) = re2c {
        for (who, fill) in [("re2c's C", re2c.c), ("re2c's Rust", re2c.rust)] {
            let mut tokens = Vec::new();
            fill(terminated, &mut tokens);
            ensure_same(who, text, &tokens, &expected)?;
        }
    }
    ours.verify(text, &expected)
}
