//! The JavaScript lexer, against logos.

use dfagen_bench::inputs::{MERMAID, SMALL_JAVASCRIPT};
use dfagen_bench_lexers::{
    JAVASCRIPT_INPUTS, SOURCE_CODE, against_itself, against_rivals, on_small_files, ours, peeking,
    with_peek_nth,
};
use dfagen_bench_rivals::javascript::{PEEKING, RIVALS};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/javascript.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(javascript);
        let inputs = bench.inputs(JAVASCRIPT_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, SOURCE_CODE)?;
        with_peek_nth(bench, &inputs, peeking!(javascript), PEEKING)?;
        on_small_files(bench, SMALL_JAVASCRIPT, &ours, &RIVALS)?;
        if !bench.files().is_empty() {
            return Ok(());
        }
        against_itself(
            bench,
            "minified: mermaid.min.js",
            &MERMAID.read()?.text,
            &ours,
            &RIVALS,
        )
    })
}
