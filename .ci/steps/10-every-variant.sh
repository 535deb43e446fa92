#!/bin/bash
# The tests again with another seed: all the random cases, and every spec in every variant. Of the
# tests that `cargo test` ignores, only those are left out that have a step of their own.
set -euo pipefail
DFAGEN_SEED=2 DFAGEN_SCALE=1 cargo test --locked --no-fail-fast \
    --test suite --test formats --test beyond -- \
    --include-ignored --skip binary_size --skip real_files --skip regex_data \
    --skip is_silent_under_pedantic_clippy
