//! Inputs and uses on which a lexer could be far slower than it usually is.

mod backends;
mod state;

use std::process::ExitCode;

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        backends::race(bench)?;
        state::race(bench)
    })
}
