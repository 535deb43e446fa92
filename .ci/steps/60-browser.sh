#!/bin/bash
# The page of `explain --html` works in Chromium, and Graphviz reads what `convert --to dot` writes.
set -euo pipefail
if ! command -v chromium >/dev/null || ! command -v dot >/dev/null; then
    bash .ci/debian chromium graphviz fonts-liberation
fi
bash .ci/outside pictures 'playwright==1.66.1' "$(command -v chromium)"
