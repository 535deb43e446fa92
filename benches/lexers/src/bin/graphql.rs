//! The GraphQL lexer, against logos.

use dfagen_bench::inputs::SMALL_GRAPHQL;
use dfagen_bench_lexers::{GRAPHQL_INPUTS, SOURCE_CODE, against_rivals, on_small_files, ours};
use dfagen_bench_rivals::graphql::RIVALS;
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/graphql.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(graphql);
        let inputs = bench.inputs(GRAPHQL_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, SOURCE_CODE)?;
        on_small_files(bench, SMALL_GRAPHQL, &ours, &RIVALS)
    })
}
