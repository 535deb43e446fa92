//! Races in which a lexer is part of a larger job, whose results are compared.

use crate::Lookahead;
use anyhow::{Result, ensure};
use dfagen_bench::inputs::{Input, Source};
use dfagen_bench::{Bench, Race, Topic, Unit};
use dfagen_bench_rivals::Variant;
use std::hint::black_box;

/// Races `ours` against the fastest of `theirs`. A run does the job once on each of the `texts`.
pub fn against_variants<R: PartialEq>(
    bench: &mut Bench,
    topic: Topic,
    case: &str,
    texts: &[&str],
    ours: fn(&str) -> R,
    theirs: &[Variant<R>],
) -> Result<()> {
    if !bench.wants(&[topic], case) {
        return Ok(());
    }
    for text in texts {
        let result = ours(text);
        for Variant { label, run } in theirs {
            ensure!(run(text) == result, "the results differ on {case} {label}");
        }
    }
    race_variants(bench, topic, case, texts, ours, theirs)
}

/// The same, where the caller has compared the results.
pub fn race_variants<A, B>(
    bench: &mut Bench,
    topic: Topic,
    case: &str,
    texts: &[&str],
    ours: fn(&str) -> A,
    theirs: &[Variant<B>],
) -> Result<()> {
    fn on_each<R>(texts: &[&str], job: fn(&str) -> R) {
        for text in texts {
            black_box(job(black_box(text)));
        }
    }
    let bytes = texts.iter().map(|text| text.len()).sum();
    let mut race = Race::new(case, Unit::PerBytes(bytes));
    race.unrehearsed();
    race.enter("ours", "", || on_each(texts, ours));
    for variant in theirs {
        race.enter("theirs", variant.label, || on_each(texts, variant.run));
    }
    race.compare(topic, "ours", "theirs");
    bench.race(race)
}

/// Races each of our ways to look ahead against logos, on `default` or on the files named.
pub fn with_lookahead(
    bench: &mut Bench,
    default: Source,
    ours: &Lookahead,
    logos: &[Variant<usize>],
) -> Result<()> {
    for input in bench.inputs(&[default])? {
        for way in ours.ways() {
            let case = format!("{}: {}", input.name, way.label);
            against_variants(
                bench,
                Topic::Lookahead,
                &case,
                &[&input.text],
                way.run,
                logos,
            )?;
        }
    }
    Ok(())
}

/// Races `peek_nth(0)` before each token against logos in a `Peekable`.
pub fn with_peek_nth(
    bench: &mut Bench,
    inputs: &[Input],
    ours: fn(&str) -> usize,
    logos: &[Variant<usize>],
) -> Result<()> {
    for Input { name, text } in inputs {
        against_variants(bench, Topic::PeekNth, name, &[text], ours, logos)?;
    }
    Ok(())
}
