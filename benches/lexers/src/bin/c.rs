//! The C lexer, against logos and re2c, on awkward input and on growing input.

use dfagen_bench::inputs::{LUA, SMALL_C};
use dfagen_bench_lexers::{
    C_INPUTS, SOURCE_CODE, against_itself, against_rivals, lookahead, on_pieces, on_small_files,
    ours, peeking, tenfold, with_lookahead, with_peek_nth,
};
use dfagen_bench_rivals::c::{LOOKAHEAD, PEEKING, RIVALS};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/c.rs"));

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(c);
        let inputs = bench.inputs(C_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, SOURCE_CODE)?;
        with_peek_nth(bench, &inputs, peeking!(c), PEEKING)?;
        with_lookahead(bench, LUA, &lookahead!(c), LOOKAHEAD)?;
        on_small_files(bench, SMALL_C, &ours, &RIVALS)?;
        if !bench.files().is_empty() {
            return Ok(());
        }
        let lua = LUA.read()?;
        let comment = format!("int a; /* {} */ int b;", lua.text.replace("*/", "* /"));
        against_itself(bench, "one huge comment", &comment, &ours, &RIVALS)?;
        on_pieces(bench, &lua.text, 20, &ours, &RIVALS)?;
        on_pieces(bench, &lua.text, 2000, &ours, &RIVALS)?;
        tenfold(bench, &lua.name, (&lua.text, 1), &ours, &RIVALS)?;
        // Each `/*` opens a comment that never closes, so a plain lexer reads to the end every
        // time.
        tenfold(bench, "`/* ` repeated", ("/* ", 30_000), &ours, &RIVALS)
    })
}
