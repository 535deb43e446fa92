//! The TOML lexer, against logos.

use dfagen_bench::inputs::{MANIFESTS, SMALL_TOML};
use dfagen_bench_lexers::{
    DATA, TOML_INPUTS, against_rivals, lookahead, on_small_files, ours, with_lookahead,
};
use dfagen_bench_rivals::toml::{LOOKAHEAD, RIVALS};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/toml.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(toml);
        let inputs = bench.inputs(TOML_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, DATA)?;
        with_lookahead(bench, MANIFESTS, &lookahead!(toml), LOOKAHEAD)?;
        on_small_files(bench, SMALL_TOML, &ours, &RIVALS)
    })
}
