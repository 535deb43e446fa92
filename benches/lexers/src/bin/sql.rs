//! The SQL lexer, against logos.

use dfagen_bench_lexers::{SOURCE_CODE, SQL_INPUTS, against_rivals, ours};
use dfagen_bench_rivals::sql::RIVALS;
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/sql.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        against_rivals(
            bench,
            &bench.inputs(SQL_INPUTS)?,
            &ours!(sql),
            &RIVALS,
            SOURCE_CODE,
        )
    })
}
