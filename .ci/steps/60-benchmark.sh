#!/usr/bin/env bash
# Builds the benchmark, and verifies that dfagen and its peers agree on every input. Nothing is timed.
set -euo pipefail

peers="$PWD/target/bench/python"
python3 -m venv "$peers"
"$peers/bin/pip" install --quiet --disable-pip-version-check 're2c==4.0' 'automata-lib==9.2.0'

RE2C="$peers/bin/re2c" PYTHON="$peers/bin/python" cargo run --locked --release -p dfagen-bench -- --check
