//! Lexers whose names hold their text and whose literals hold a number, against logos.

#[path = "../../specs/rust_hooks.rs"]
mod hooks;

use dfagen_bench::Topic;
use dfagen_bench_lexers::{C_INPUTS, JAVASCRIPT_INPUTS, RUST_INPUTS, SQL_INPUTS, against_variants};
use dfagen_bench_rivals::values::{collect, fold};
use dfagen_bench_rivals::{self as rivals, contents};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/c_values.rs"));
include!(concat!(env!("OUT_DIR"), "/rust_values.rs"));
include!(concat!(env!("OUT_DIR"), "/sql_values.rs"));
include!(concat!(env!("OUT_DIR"), "/javascript_values.rs"));

/// Each job gets an iterator of its own, as it does with logos.
macro_rules! items {
    ($lexer:ident, $text:ident) => {{
        let values = $lexer::lex($text).values();
        values.map(|item| item.map_err(|error| error.end))
    }};
}

macro_rules! race {
    ($bench:ident, $inputs:ident, $lexer:ident, $twin:ident, $($number:ident),+) => {{
        use $lexer::Value;
        let in_a_loop: fn(&str) -> usize =
            |text| fold(items!($lexer, text), contents!(Value, $($number),+));
        let into_a_buffer =
            |text: &str| collect(items!($lexer, text), contents!(Value, $($number),+));
        for input in $bench.inputs($inputs)? {
            for (job, ours, theirs) in [
                ("in a loop", in_a_loop, rivals::$twin::FOLDS),
                ("into a buffer", into_a_buffer, rivals::$twin::COLLECTS),
            ] {
                let case = format!("{}: {job}", input.name);
                against_variants($bench, Topic::Values, &case, &[&input.text], ours, theirs)?;
            }
        }
    }};
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        race!(bench, C_INPUTS, c, c_values, IntLit, FloatLit);
        race!(bench, RUST_INPUTS, rust, rust_values, IntLit, FloatLit);
        race!(bench, SQL_INPUTS, sql, sql_values, Number);
        race!(
            bench,
            JAVASCRIPT_INPUTS,
            javascript,
            javascript_values,
            Number
        );
        Ok(())
    })
}
