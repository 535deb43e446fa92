#!/bin/bash
# The code and data of the lexers for C, Rust, JavaScript and SQL, optimised. The bounds are those
# of x86-64, and GNU `size` measures them.
set -euo pipefail
if [ "$(uname -sm)" != "Linux x86_64" ]; then
    echo "skipped: the sizes of lexers, as this is not Linux on x86-64"
    exit 0
fi
RUST_TEST_NOCAPTURE=1 bash .ci/tests suite --ignored binary_size
