#!/bin/bash
# The examples that `cargo test` leaves out: the Rust lexer against rustc's own, and the parsers
# that need LALRPOP, rowan or winnow.
set -euo pipefail
cargo test --locked --package rust-lexer --package tiny-language \
    --package parenthesize --package config-to-json
