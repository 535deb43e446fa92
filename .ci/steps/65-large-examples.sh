#!/bin/bash
# The examples that `cargo test` leaves out: the Rust lexer against rustc's own, and the language
# that LALRPOP parses.
set -euo pipefail
cargo test --locked --package rust-lexer --package tiny-language
