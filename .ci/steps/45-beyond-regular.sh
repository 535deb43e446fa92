#!/bin/bash
# Grammars and pushdown automata give the same answers here as in pyformlang, their output is silent
# under pedantic clippy, and the real JFLAP files of these types have the languages that they claim.
set -euo pipefail
DFAGEN_LINTER=clippy-driver cargo test --locked --test beyond -- the_output_is_silent

folder=${DFAGEN_JFLAP:-../shared/jflap}
if [ -f "$folder/INDEX.tsv" ]; then
    DFAGEN_JFLAP=$(realpath "$folder") cargo test --locked --test beyond -- --ignored real_files
else
    echo "skipped the real files: there is no collection in $folder; set DFAGEN_JFLAP"
fi

target=${CARGO_TARGET_DIR:-target}
python3 -m venv "$target/outside"
"$target/outside/bin/pip" install --quiet --disable-pip-version-check 'pyformlang==1.0.11'
cargo build --locked --bin dfagen --tests
"$target/outside/bin/python" tests/outside/context_free.py "$target/debug/dfagen"
