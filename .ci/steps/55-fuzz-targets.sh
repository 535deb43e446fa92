#!/bin/bash
# The fuzz targets build, and those of the readers pass on the tests' files. `fuzz/run` fuzzes.
set -euo pipefail
cargo build --locked --bins --tests
for name in spec table lines grammar jflap; do
    "${CARGO_TARGET_DIR:-target}/debug/$name" tests/compat/v0.1/{files,written}/*
done
