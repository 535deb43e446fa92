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

bash .ci/outside context_free 'pyformlang==1.0.11'
