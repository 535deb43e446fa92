#!/bin/bash
# Random automata give the same answers here as in automata-lib.
set -euo pipefail
target=${CARGO_TARGET_DIR:-target}
python3 -m venv "$target/outside"
"$target/outside/bin/pip" install --quiet --disable-pip-version-check 'automata-lib==9.2.0'
cargo build --locked --bin dfagen --tests
"$target/outside/bin/python" tests/outside/automata_lib.py "$target/debug/dfagen"
