//! The SQL lexer, against logos.

use dfagen_bench::inputs::SMALL_SQL;
use dfagen_bench_lexers::{
    SOURCE_CODE, SQL_INPUTS, against_rivals, on_small_files, ours, peeking, with_peek_nth,
};
use dfagen_bench_rivals::sql::{PEEKING, RIVALS};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/sql.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(sql);
        let inputs = bench.inputs(SQL_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, SOURCE_CODE)?;
        with_peek_nth(bench, &inputs, peeking!(sql), PEEKING)?;
        on_small_files(bench, SMALL_SQL, &ours, &RIVALS)
    })
}
