//! Every lexer with `safe`, against logos with `forbid_unsafe`.

#![forbid(unsafe_code)]

#[path = "../../specs/rust_hooks.rs"]
mod hooks;

use dfagen_bench_lexers::{
    C_INPUTS, GRAPHQL_INPUTS, JAVASCRIPT_INPUTS, JSON_INPUTS, PROTOBUF_INPUTS, RUST_INPUTS,
    SQL_INPUTS, TEMPLATE_INPUTS, TOML_INPUTS, against_safe_logos, ours,
};
use std::process::ExitCode;

macro_rules! languages {
    ($($name:ident on $inputs:expr),*) => {
        $(include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_safe.rs"));)*

        fn main() -> ExitCode {
            dfagen_bench::run(|bench| {
                $(
                    let inputs = bench.inputs_like($inputs)?;
                    let rivals = &dfagen_bench_rivals::$name::RIVALS;
                    against_safe_logos(bench, &inputs, &ours!($name), rivals)?;
                )*
                Ok(())
            })
        }
    };
}

languages!(
    c on C_INPUTS,
    json on JSON_INPUTS,
    rust on RUST_INPUTS,
    sql on SQL_INPUTS,
    javascript on JAVASCRIPT_INPUTS,
    toml on TOML_INPUTS,
    graphql on GRAPHQL_INPUTS,
    protobuf on PROTOBUF_INPUTS,
    template on TEMPLATE_INPUTS
);
