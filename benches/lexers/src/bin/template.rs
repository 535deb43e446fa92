//! The template lexer, which has two modes, against logos.

use dfagen_bench::inputs::SMALL_TEMPLATES;
use dfagen_bench_lexers::{FEATURES, TEMPLATE_INPUTS, against_rivals, on_small_files, ours};
use dfagen_bench_rivals::template::RIVALS;
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/template.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(template);
        let inputs = bench.inputs(TEMPLATE_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, FEATURES)?;
        on_small_files(bench, SMALL_TEMPLATES, &ours, &RIVALS)
    })
}
