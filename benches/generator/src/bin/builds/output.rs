//! How much Rust the generator writes, and how long that takes to optimise.

#![allow(clippy::cast_precision_loss, reason = "sizes are far below 2^52")]

use anyhow::Result;
use dfagen_bench::{Bench, Figure, Topic, Unit, output, root};
use dfagen_bench_generator::{generate, median_seconds, write};
use std::fmt::Write;
use std::fs;
use std::process::Command;

const ROUNDS: usize = 3;

/// Shapes of everyday validators. A word and a count make each into many.
const SHAPES: [&str; 10] = [
    r"\w+@\w+\.\pL{2,COUNT}WORD",
    r"WORD-\d{COUNT}",
    r"\pL+ \d+WORD",
    r"WORD_\w+",
    r"\d{1,COUNT}(\.\d+)?WORD",
    r"\pL[\w-]*:WORD",
    r"(\w+/){1,COUNT}\d+WORD",
    r"WORD=\pL+(,\pL+)*",
    r"#\w{COUNT}WORD",
    r"\d+ WORD \w+",
];
const WORDS: &str = "id key user host port path name tag ref rev row col zone unit kind lang \
                     mode size len code";

pub fn record(bench: &mut Bench, case: &str, unit: Unit, cost: f64) {
    bench.record(Figure {
        topic: Topic::Footprint,
        case: case.into(),
        unit,
        cost,
        rival: None,
    });
}

fn lines_of_code(bench: &mut Bench) -> Result<()> {
    let validator = |pattern: &str| format!("pub fn f(&str) -> bool = r\"{pattern}\";");
    let json = fs::read_to_string(root().join("benches/lexers/specs/json.dfa"))?;
    let minimal_json = json.replace("pub lexer", "#[dfa(minimal)] pub lexer");
    for (name, spec) in [
        ("`0x[0-9a-f]+`", validator("0x[0-9a-f]+")),
        (r"`\pL{1,10}`", validator(r"\pL{1,10}")),
        (
            r"a `regex` item for `(\w+)=(.*)`",
            r#"pub regex R(&str) = r"(\w+)=(.*)";"#.into(),
        ),
        ("the JSON lexer", json),
        ("the JSON lexer, with `minimal`", minimal_json),
    ] {
        let lines = generate(&write("lines.dfa", &spec)?)?.lines().count();
        let case = format!("the code for {name}");
        record(bench, &case, Unit::Lines, lines as f64);
    }
    Ok(())
}

/// One file of many validators, and a program that calls them all.
fn many_validators(bench: &mut Bench) -> Result<()> {
    const CASE: &str = "200 validators with Unicode classes";
    if !bench.wants(&[Topic::Footprint], CASE) {
        return Ok(());
    }
    let (mut spec, mut calls) = (String::new(), String::new());
    for (row, word) in WORDS.split(' ').enumerate() {
        let count = (2 + row % 7).to_string();
        for (column, shape) in SHAPES.iter().enumerate() {
            let name = format!("is_{word}_{column}");
            let pattern = shape.replace("WORD", word).replace("COUNT", &count);
            writeln!(spec, "pub fn {name}(&str) -> bool = r\"{pattern}\";")?;
            writeln!(calls, "println!(\"{{}}\", {name}(&word));")?;
        }
    }
    let code = generate(&write("validators.dfa", &spec)?)?;
    let size = code.len() as f64;
    record(bench, &format!("{CASE}: the code"), Unit::Bytes, size);

    let main = format!("fn main() {{ let word: String = std::env::args().collect(); {calls} }}");
    let program = write("validators.rs", &(code + &main))?;
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "-Copt-level=3", "-o"]);
    rustc.arg(program.with_extension("out")).arg(&program);
    let median = median_seconds(ROUNDS, || output(&mut rustc))?;
    let case = format!("{CASE}: an optimised build");
    record(bench, &case, Unit::Seconds, median);
    Ok(())
}

pub fn measure(bench: &mut Bench) -> Result<()> {
    if bench.is_check() {
        return Ok(());
    }
    lines_of_code(bench)?;
    many_validators(bench)
}
