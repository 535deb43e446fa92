//! What the lexer groups share. Each group is one language, so that it builds in little time.
//!
//! No lexer is timed on a text before it has given the same tokens there as every other.

#![allow(
    clippy::missing_errors_doc,
    reason = "every error ends the program with its message"
)]

mod buffer;
mod itself;
mod jobs;
mod ours;
mod rivalry;
mod scripts;

pub use itself::{against_itself, on_pieces, tenfold};
pub use jobs::{against_variants, race_variants, with_lookahead, with_peek_nth};
pub use ours::{CHUNK, Lookahead, Ours, in_chunks};
pub use rivalry::{
    DATA, FEATURES, SOURCE_CODE, against_rivals, against_safe_logos, on_small_files,
};
pub use scripts::Script;

use anyhow::{Result, bail};
use dfagen_bench::inputs::{self, Source};
use dfagen_bench_rivals::Token;

/// The default C.
pub const C_INPUTS: &[Source] = &[inputs::SQLITE, inputs::LUA];
/// The default JSON.
pub const JSON_INPUTS: &[Source] = &[inputs::TWITTER, inputs::CITM, inputs::CANADA];
/// The default Rust.
pub const RUST_INPUTS: &[Source] = &[inputs::SYN];
/// The default SQL.
pub const SQL_INPUTS: &[Source] = &[inputs::LEMMY];
/// The default JavaScript.
pub const JAVASCRIPT_INPUTS: &[Source] = &[inputs::DENO, inputs::MERMAID];
/// The default TOML.
pub const TOML_INPUTS: &[Source] = &[inputs::MANIFESTS, inputs::LOCK_FILE];
/// The default GraphQL.
pub const GRAPHQL_INPUTS: &[Source] = &[inputs::GITHUB];
/// The default Protobuf.
pub const PROTOBUF_INPUTS: &[Source] = &[inputs::GRPC];
/// The default templates.
pub const TEMPLATE_INPUTS: &[Source] = &[inputs::DIST, inputs::UNIFFI];

/// Fails with the first token in which `found` departs from `expected`.
fn ensure_same(who: &str, text: &str, found: &[Token], expected: &[Token]) -> Result<()> {
    let Some(index) =
        (0..found.len().max(expected.len())).find(|&index| found.get(index) != expected.get(index))
    else {
        return Ok(());
    };
    let show = |tokens: &[Token]| match tokens.get(index) {
        Some(token) => format!(
            "{token:?} `{:.60}`",
            text.get(token.start..token.end).unwrap_or_default()
        ),
        None => "the end".into(),
    };
    bail!(
        "token {index} of {who} is {}, not {}",
        show(found),
        show(expected)
    )
}
