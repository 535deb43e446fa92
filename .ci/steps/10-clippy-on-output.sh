#!/bin/bash
# The whole corpus under pedantic clippy in editions 2021 and 2024 by turns.
set -euo pipefail
cargo test --locked --test suite --test formats -- --ignored is_silent_under_pedantic_clippy
