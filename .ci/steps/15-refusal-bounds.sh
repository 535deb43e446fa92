#!/bin/bash
# An explosive pattern is refused in under 1 GiB: within 2 s by the command as `cargo install`
# builds it, and within 10 s by the macro as a debug build runs it. The seconds are processor time,
# which other work on the machine does not change.
set -euo pipefail
cargo build --locked --release --package dfagen-cli
cargo build --locked --package dfagen
target=${CARGO_TARGET_DIR:-target}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Runs a command within the bounds. It must print `$wanted`.
bounded() {
    local seconds=$1 wanted=$2
    shift 2
    (ulimit -t "$seconds" -d $((1 << 20)) && "$@") >"$scratch/log" 2>&1 || true
    grep -qE "$wanted" "$scratch/log" || { echo "no answer within $seconds s and 1 GiB: $*"; cat "$scratch/log"; exit 1; }
}

in_macro() {
    echo "dfagen::dfa! { pub fn f(&str) -> bool = \"$1\"; } compile_error!(\"expanded\");" >"$scratch/lib.rs"
    bounded 10 "$2" rustc --edition 2024 --crate-type lib --emit metadata --out-dir "$scratch" \
        --extern "dfagen=$target/debug/libdfagen.so" "$scratch/lib.rs"
}

bounded 2 'too large' "$target/release/dfagen" gen -e '[01]*1[01]{40}'
in_macro '[01]*1[01]{40}' 'too large'
bounded 10 'too large|fn is_match' "$target/release/dfagen" gen -e '([g-l]|[u-w]){1,256}u{1,1024}'
in_macro '([g-l]|[u-w]){1,256}u{1,1024}' 'error: expanded'
