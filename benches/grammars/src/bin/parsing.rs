//! The memory of the JSON checker, and how Earley's method grows with its input.

#![allow(clippy::cast_precision_loss, reason = "sizes are far below 2^52")]

use anyhow::{Result, ensure};
use dfagen::dfa;
use dfagen_bench::inputs::{CANADA, CITM, TWITTER};
use dfagen_bench::{Bench, Figure, Race, Rival, Topic, Unit};
use peak_alloc::PeakAlloc;
use std::hint::black_box;
use std::process::ExitCode;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

dfa! {
    fn at_most_as_many(&[u8]) -> bool = grammar { S -> 'a' S | T; T -> 'a' T 'b' | eps; };
    fn statements(&[u8]) -> bool = grammar {
        Block -> Statement ';' Block | eps;
        Statement -> Place '=' Sum | Sum;
        Sum -> Sum '+' Place | Place;
        Place -> 'x' | 'x' '[' Sum ']';
        Statement -> '{' Block '}' | 'x' '[' Sum ']' '!';
    };
    fn palindromes(&[u8]) -> bool = grammar { S -> 'a' S 'a' | 'b' S 'b' | eps; };
    fn brackets(&[u8]) -> bool = grammar { S -> S S | '(' S ')' | eps; };
}

/// The most heap that `work` holds. It must give true.
fn peak_bytes(work: impl FnOnce() -> bool) -> Result<f64> {
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    ensure!(work(), "a word of the language was rejected");
    Ok((HEAP.peak_usage() - before) as f64)
}

fn json_memory(bench: &mut Bench) -> Result<()> {
    let peak = |text: &str| peak_bytes(|| check_json::check(text).is_ok());
    for input in bench.inputs(&[TWITTER, CITM, CANADA])? {
        let copies = |count| format!("[{}]", vec![input.text.as_str(); count].join(","));
        ensure!(
            peak(&copies(1))? >= peak(&copies(10))?,
            "memory grows with the length of {}",
            input.name
        );
        let case = format!("checking {}: peak heap", input.name);
        bench.record(Figure {
            topic: Topic::Footprint,
            case,
            unit: Unit::Bytes,
            cost: peak(&input.text)?,
            rival: None,
        });
    }
    let (case, cost) = (
        "checking a million nested arrays: peak heap".into(),
        peak(&nested("[", "]", 1_000_000))?,
    );
    bench.record(Figure {
        topic: Topic::Footprint,
        case,
        unit: Unit::Bytes,
        cost,
        rival: None,
    });
    Ok(())
}

fn nested(open: &str, close: &str, count: usize) -> String {
    open.repeat(count) + &close.repeat(count)
}

/// A ratio of 1 is linear growth, 0.1 quadratic and 0.01 cubic.
fn tenfold(
    bench: &mut Bench,
    name: &str,
    recognize: fn(&[u8]) -> bool,
    count: usize,
    word: fn(usize) -> String,
) -> Result<()> {
    let (small, large) = (word(count), word(10 * count));
    let (small, large, name) = (
        small.as_bytes(),
        large.as_bytes(),
        format!("{name}, {} bytes", large.len()),
    );
    let rival = Some(Rival {
        variant: String::new(),
        cost: 10.0 * peak_bytes(|| recognize(small))?,
    });
    let (case, cost) = (
        format!("{name}: peak heap"),
        peak_bytes(|| recognize(large))?,
    );
    bench.record(Figure {
        topic: Topic::EarleyGrowth,
        case,
        unit: Unit::Bytes,
        cost,
        rival,
    });

    let mut race = Race::new(format!("{name}: time"), Unit::Seconds);
    race.slow(7);
    race.enter("large", "", || recognize(black_box(large)));
    race.enter("small", "", || (0..10).all(|_| recognize(black_box(small))));
    race.compare(Topic::EarleyGrowth, "large", "small");
    bench.race(race)
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        json_memory(bench)?;
        tenfold(
            bench,
            "statements, right-recursive",
            statements,
            5_000,
            |count| "x[x+x]=x+x;{x[x]!;};".repeat(count),
        )?;
        tenfold(
            bench,
            "`S → SS` on nested brackets",
            brackets,
            50_000,
            |count| nested("(", ")", count),
        )?;
        tenfold(
            bench,
            "aᵐbⁿ with m ≥ n",
            at_most_as_many,
            250,
            |count| nested("a", "b", count),
        )?;
        tenfold(
            bench,
            "palindromes of one letter",
            palindromes,
            250,
            |count| "aa".repeat(count),
        )?;
        tenfold(
            bench,
            "`S → SS` on brackets in a row",
            brackets,
            50,
            |count| "()".repeat(count),
        )
    })
}
