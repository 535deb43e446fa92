//! Hooks on rules that match all the time, against callbacks of logos.

use dfagen_bench::Topic;
use dfagen_bench::inputs::LUA;
use dfagen_bench_lexers::{against_variants, plain};
use dfagen_bench_rivals::callbacks::is_capitalized;
use dfagen_bench_rivals::{self as rivals, Counted};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/lines.rs"));
include!(concat!(env!("OUT_DIR"), "/names.rs"));

fn count_line(hook: &mut lines::Hook) {
    *hook.state_mut() += 1;
}

fn count_capitalized(hook: &mut names::Hook) {
    *hook.state_mut() += usize::from(is_capitalized(hook.text().as_bytes()));
}

macro_rules! race {
    ($bench:ident, $input:ident, $lexer:ident, $hook:literal) => {{
        fn count(text: &str) -> Counted {
            let mut lexer = $lexer::lex(text);
            let mut digest = 0;
            for token in &mut lexer {
                digest = plain!($lexer)(token).add_to(digest);
            }
            let count = *lexer.state();
            Counted { digest, count }
        }
        let case = format!("{}: {}", $input.name, $hook);
        let logos = rivals::$lexer::COUNTERS;
        against_variants(
            $bench,
            Topic::Features,
            &case,
            &[&$input.text],
            count,
            logos,
        )
    }};
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        for input in bench.inputs(&[LUA])? {
            race!(bench, input, lines, "a hook on each newline")?;
            race!(bench, input, names, "a hook on each identifier")?;
        }
        Ok(())
    })
}
