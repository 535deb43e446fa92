//! The JSON lexer, against logos and re2c.

use dfagen_bench::inputs::{SMALL_JSON, TWITTER};
use dfagen_bench_lexers::{
    DATA, JSON_INPUTS, against_rivals, lookahead, on_small_files, ours, with_lookahead,
};
use dfagen_bench_rivals::json::{LOOKAHEAD, RIVALS};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/json.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(json);
        let inputs = bench.inputs(JSON_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, DATA)?;
        with_lookahead(bench, TWITTER, &lookahead!(json), LOOKAHEAD)?;
        on_small_files(bench, SMALL_JSON, &ours, &RIVALS)
    })
}
