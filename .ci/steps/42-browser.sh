#!/bin/bash
# The page of `explain --html` works in Chromium, and Graphviz reads what `convert --to dot` writes.
set -euo pipefail
if ! command -v chromium >/dev/null || ! command -v dot >/dev/null; then
    sudo=$([ "$(id -u)" = 0 ] || echo sudo)
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium graphviz fonts-liberation
fi
target=${CARGO_TARGET_DIR:-target}
python3 -m venv "$target/outside"
"$target/outside/bin/pip" install --quiet --disable-pip-version-check 'playwright==1.66.1'
cargo build --locked --bin dfagen --tests
"$target/outside/bin/python" tests/outside/pictures.py "$target/debug/dfagen" "$(command -v chromium)"
