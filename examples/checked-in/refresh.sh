#!/bin/bash
# Generates src/lexer.rs anew. With --check, only fails if it is stale.
set -euo pipefail
cd "$(dirname "$0")"
cargo run --quiet --package dfagen-cli -- gen src/lexer.dfa --safe -o src/lexer.rs "$@"
