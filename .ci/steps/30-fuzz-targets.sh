#!/bin/bash
# The fuzz targets build, with the cases of `generated`, and pass on known input. `fuzz/run` fuzzes.
set -euo pipefail
programs=${CARGO_TARGET_DIR:-target}/debug
build=(--locked --package dfagen-fuzz --features cases)
cargo run "${build[@]}" --bin prepare
cargo build "${build[@]}" --bins
for name in spec table lines grammar jflap; do
    "$programs/$name" tests/compat/v0.1/{files,written}/*
done
for name in generated groups; do
    find "fuzz/corpus/$name" -name 'seed-*' -exec "$programs/$name" {} +
done
