//! What many `regex!` calls cost the crate that holds them.

use crate::output::record;
use anyhow::{Context, Result};
use dfagen_bench::{Bench, Topic, Unit, cargo, output};
use dfagen_bench_generator::{median_seconds, write};
use std::fmt::Write;
use std::process::Command;

const CASE: &str = "100 calls of `regex!`";
const ROUNDS: usize = 3;

/// Shapes of everyday regexes, each with a use. A word makes each into many.
const SHAPES: [(&str, &str); 10] = [
    (
        r"^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d) WORD$",
        "captures(text)",
    ),
    (r"WORD=(\w+)", "captures(text)"),
    (r"\bWORD\b", "is_match(text)"),
    (r"^WORD: *(.*)$", "captures(text)"),
    (
        r"([0-9]+)\.([0-9]+)\.([0-9]+)-WORD",
        "captures_iter(text).last()",
    ),
    (r"https?://([^/\s]+)/WORD", "find(text)"),
    (r"(?i)^WORD[a-z0-9_]*$", "is_match(text)"),
    (r"WORD\s+", "split(text).count()"),
    (r"<WORD>(.*?)</WORD>", r#"replace_all(text, "$1")"#),
    (r"[a-z]+@WORD\.(com|org)", "find_iter(text).count()"),
];
const WORDS: &str = "alpha bravo charlie delta echo foxtrot golf hotel india juliet";

/// The macro's library, unoptimised as Cargo builds it for users.
fn macro_library() -> Result<String> {
    let messages = output(cargo().args(["build", "--package=dfagen", "--message-format=json"]))?;
    let library = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        let path = message["filenames"][0].as_str()?;
        (message["target"]["name"] == "dfagen").then(|| path.to_owned())
    };
    messages
        .lines()
        .find_map(library)
        .context("Cargo did not build the macro")
}

pub fn measure(bench: &mut Bench) -> Result<()> {
    if bench.is_check() || !bench.wants(&[Topic::Footprint], CASE) {
        return Ok(());
    }
    let mut calls = String::new();
    for word in WORDS.split(' ') {
        for (shape, usage) in SHAPES {
            let regex = format!("dfagen::regex!(r\"{}\")", shape.replace("WORD", word));
            writeln!(calls, "|text| drop(black_box({regex}.{usage})),")?;
        }
    }
    let main = format!(
        "use std::hint::black_box;
        fn main() {{
            let calls: [fn(&str); 100] = [{calls}];
            black_box(calls).iter().for_each(|call| call(black_box(\"\")));
        }}"
    );
    let program = write("regexes.rs", &main)?;
    let dependency = format!("--extern=dfagen={}", macro_library()?);
    for (kind, flag) in [
        ("a debug", "-Cdebuginfo=2"),
        ("an optimised", "-Copt-level=3"),
    ] {
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition=2024", &dependency, flag, "-o"]);
        rustc.arg(program.with_extension("out")).arg(&program);
        let median = median_seconds(ROUNDS, || output(&mut rustc))?;
        record(
            bench,
            &format!("{CASE}: {kind} build"),
            Unit::Seconds,
            median,
        );
    }
    Ok(())
}
