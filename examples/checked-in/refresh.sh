#!/bin/bash
# Generates src/lexer.rs anew. With --check, only fails if it is stale. DFAGEN may name the command.
set -euo pipefail
cd "$(dirname "$0")"
${DFAGEN:-cargo run --quiet --package dfagen-cli --} gen src/lexer.dfa --safe -o src/lexer.rs "$@"
