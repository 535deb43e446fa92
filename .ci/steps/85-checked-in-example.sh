#!/bin/bash
# The generated file that an example checks in is the one that the generator writes today.
set -euo pipefail
cargo build --locked --bin dfagen --test suite
export DFAGEN
DFAGEN=$(realpath "${CARGO_TARGET_DIR:-target}/debug/dfagen")
examples/checked-in/refresh.sh --check || { echo "run examples/checked-in/refresh.sh"; exit 1; }
