#!/bin/bash
# dfagen and its peers agree on the benchmark's inputs. Nothing is timed, so nothing is optimised.
# The group `safe` is not run, since it would compile all the lexers of logos a second time.
set -euo pipefail
python3 -c 'import ensurepip' 2>/dev/null || bash .ci/debian python3-venv
benches/install-peers.sh
export RE2C=$PWD/target/bench/python/bin/re2c
"$RE2C" --version

groups=(c json rust sql javascript validators long search keywords syntax)
cargo build --locked --package=dfagen-bench-{lexers,matchers,grammars} "${groups[@]/#/--bin=}"

# Unoptimised, a lexer of logos takes a frame of the stack for each byte of a token.
ulimit -s hard
for group in "${groups[@]}"; do
    "${CARGO_TARGET_DIR:-target}/debug/$group" --check
done
