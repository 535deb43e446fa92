#!/bin/bash
# Builds the benchmark, and verifies that dfagen and its peers agree on every input. Nothing is timed.
# The two groups left out would build logos and its lexers over again, which takes minutes.
set -euo pipefail
benches/install-peers.sh
cargo run --locked --release --package dfagen-bench -- --check --except safe,builds
