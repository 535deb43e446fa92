//! The Rust lexer, against logos.

#[path = "../../specs/rust_hooks.rs"]
mod hooks;

use dfagen_bench_lexers::{RUST_INPUTS, SOURCE_CODE, against_rivals, ours};
use dfagen_bench_rivals::rust::RIVALS;
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/rust.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        against_rivals(
            bench,
            &bench.inputs(RUST_INPUTS)?,
            &ours!(rust),
            &RIVALS,
            SOURCE_CODE,
        )
    })
}
