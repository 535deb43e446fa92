#!/bin/bash
# dfagen and its peers agree on the benchmark's inputs. Nothing is timed, so nothing is optimised.
# The groups of lexers are not run here, since logos takes many minutes to compile them.
set -euo pipefail
groups=(validators search keywords syntax)
cargo build --locked --package=dfagen-bench-{matchers,grammars} "${groups[@]/#/--bin=}"
for group in "${groups[@]}"; do
    "${CARGO_TARGET_DIR:-target}/debug/$group" --check
done
