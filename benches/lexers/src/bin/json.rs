//! The JSON lexer, against logos and re2c.

use dfagen_bench_lexers::{JSON, JSON_INPUTS, against_rivals, ours};
use dfagen_bench_rivals::json::RIVALS;
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/json.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        against_rivals(
            bench,
            &bench.inputs(JSON_INPUTS)?,
            &ours!(json),
            &RIVALS,
            JSON,
        )
    })
}
