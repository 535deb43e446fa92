#!/bin/bash
# dfagen and its peers agree on the benchmark's inputs. Nothing is timed, so nothing is optimised.
set -euo pipefail
python3 -c 'import ensurepip' 2>/dev/null || bash .ci/debian python3-venv
benches/install-peers.sh
export RE2C=$PWD/target/bench/python/bin/re2c
export PYTHON=$PWD/target/bench/python/bin/python3
"$RE2C" --version

groups=(c json rust sql javascript toml graphql protobuf template parser hooks values cliffs swap)
groups+=(users validators long search captures keywords syntax parsing)
groups+=(determinize scale growth builds)
cargo build --locked --package=dfagen-bench-{lexers,swapped,matchers,grammars,generator} "${groups[@]/#/--bin=}"

# This group races another build of logos.
cargo build --locked --package=dfagen-bench-lexers --features=forbid_unsafe --bin=safe
groups+=(safe)

# Unoptimised, a lexer of logos takes a frame of the stack for each byte of a token.
ulimit -s hard
for group in "${groups[@]}"; do
    "${CARGO_TARGET_DIR:-target}/debug/$group" --check
done
