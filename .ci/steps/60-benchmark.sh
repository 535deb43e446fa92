#!/bin/bash
# Builds the benchmark, and verifies that dfagen and its peers agree on every input. Nothing is timed.
set -euo pipefail
benches/install-peers.sh
cargo run --locked --release --package dfagen-bench -- --check
