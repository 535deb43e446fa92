//! The generator's time and memory at ten times the spec.

#![allow(clippy::cast_precision_loss, reason = "sizes are far below 2^52")]

use anyhow::Result;
use dfagen_bench::{Bench, Figure, Race, Rival, Topic, Unit};
use dfagen_bench_generator::{generate, lexer, table, word_list};
use peak_alloc::PeakAlloc;
use std::path::Path;
use std::process::ExitCode;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn peak_bytes(spec: &Path) -> Result<f64> {
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    generate(spec)?;
    Ok((HEAP.peak_usage() - before) as f64)
}

/// `large` is ten times `small`, so a ratio of 1 is linear growth.
fn tenfold(bench: &mut Bench, name: &str, small: &Path, large: &Path) -> Result<()> {
    let (time, memory) = (format!("{name}: time"), format!("{name}: peak heap"));
    if !bench.wants(&[Topic::SpecGrowth], &time) && !bench.wants(&[Topic::SpecGrowth], &memory) {
        return Ok(());
    }
    let rival = Some(Rival {
        variant: String::new(),
        cost: 10.0 * peak_bytes(small)?,
    });
    bench.record(Figure {
        topic: Topic::SpecGrowth,
        case: memory,
        unit: Unit::Bytes,
        cost: peak_bytes(large)?,
        rival,
    });

    let mut race = Race::new(time, Unit::Seconds);
    race.slow(3);
    race.enter("large", "", || generate(large));
    race.enter("small", "", || {
        (0..10).try_for_each(|_| generate(small).map(drop))
    });
    race.compare(Topic::SpecGrowth, "large", "small");
    bench.race(race)
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        tenfold(
            bench,
            "100,000 words",
            &word_list(10_000)?.0,
            &word_list(100_000)?.0,
        )?;
        tenfold(
            bench,
            "a table of 10,000 states",
            &table(1000)?.0,
            &table(10_000)?.0,
        )?;
        tenfold(
            bench,
            "a lexer with 2,000 keywords",
            &lexer(200, "literal", "")?,
            &lexer(2000, "literal", "")?,
        )?;
        tenfold(
            bench,
            "a lexer with 2,000 patterns",
            &lexer(200, "token", "[0-9]+")?,
            &lexer(2000, "token", "[0-9]+")?,
        )
    })
}
