//! The Rust lexer, against logos.

#[path = "../../specs/rust_hooks.rs"]
mod hooks;

use dfagen_bench::inputs::{Input, SMALL_RUST, SYN};
use dfagen_bench_lexers::{
    FEATURES, RUST_INPUTS, SOURCE_CODE, Script, against_rivals, lookahead, on_small_files, ours,
    peeking, with_lookahead, with_peek_nth,
};
use dfagen_bench_rivals::rust::{LOOKAHEAD, PEEKING, RIVALS};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/rust.rs"));

/// The same program with its identifiers and comments in another script.
fn respell(input: &Input, script: Script) -> Input {
    let mut text = String::new();
    let mut last_end = 0;
    for token in rust::lex(&input.text) {
        // Comments are skipped, so they lie between the tokens.
        text += &script.respell(&input.text[last_end..token.start]);
        match token.kind {
            rust::Kind::Ident => text += &script.respell(token.text(&input.text)),
            _ => text += token.text(&input.text),
        }
        last_end = token.end;
    }
    Input {
        name: format!("{}, respelled in {script:?}", input.name),
        text,
    }
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let ours = ours!(rust);
        let inputs = bench.inputs(RUST_INPUTS)?;
        against_rivals(bench, &inputs, &ours, &RIVALS, SOURCE_CODE)?;
        with_peek_nth(bench, &inputs, peeking!(rust), PEEKING)?;
        with_lookahead(bench, SYN, &lookahead!(rust), LOOKAHEAD)?;
        on_small_files(bench, SMALL_RUST, &ours, &RIVALS)?;
        if !bench.files().is_empty() {
            return Ok(());
        }
        let syn = SYN.read()?;
        let respelled = [Script::Cyrillic, Script::Han].map(|script| respell(&syn, script));
        against_rivals(bench, &respelled, &ours, &RIVALS, FEATURES)
    })
}
