#!/bin/bash
# The runtime under its second set of `cfg` names. The steps `test` and `lints` take only the first.
set -euo pipefail
package=(--locked --package dfagen-runtime-tests --features safe-text)
cargo clippy "${package[@]}" --all-targets -- -D warnings
cargo test "${package[@]}"
