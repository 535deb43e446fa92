#!/bin/bash
# Verifies that dfagen and its peers agree on the benchmark's inputs. Nothing is timed, so nothing is
# optimised. The lexers' groups are left out: logos takes minutes to compile them.
set -euo pipefail
for group in validators search keywords; do
    cargo run --locked --package dfagen-bench-matchers --bin $group -- --check
done
cargo run --locked --package dfagen-bench-grammars --bin syntax -- --check
