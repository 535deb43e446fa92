//! The Protobuf lexer, against logos.

use dfagen_bench::inputs::SMALL_PROTOBUF;
use dfagen_bench_lexers::{PROTOBUF_INPUTS, SOURCE_CODE, against_rivals, on_small_files, ours};
use dfagen_bench_rivals::protobuf::RIVALS;
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/protobuf.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(protobuf);
        let inputs = bench.inputs(PROTOBUF_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, SOURCE_CODE)?;
        on_small_files(bench, SMALL_PROTOBUF, &ours, &RIVALS)
    })
}
