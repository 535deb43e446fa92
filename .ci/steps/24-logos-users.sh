#!/bin/bash
# Published crates that use logos 0.16 pass the same tests of their own with dfagen-logos in its
# place. Each is a scratch copy, in which only that dependency changes. Arguments name other crates.
set -euo pipefail
crates=(wasm-wave@0.264.0 protox-parse@0.10.0 bluejay-parser@0.5.0 lelwel@0.10.4)
[ $# = 0 ] || crates=("$@")
compat=$PWD/logos-compat
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
fail() { echo "$*"; exit 1; }

# Writes the outcome of each test to a file. Tests that need files outside the package fail with both.
outcomes() {
    cargo test --tests --no-fail-fast >"$scratch/log" 2>&1 || true
    grep -E '^test .* \.\.\. (ok|FAILED)$' "$scratch/log" | sort >"$1" || fail "$(tail -60 "$scratch/log")"
}

cd "$scratch"
for crate in "${crates[@]}"; do
    # This downloads and unpacks it.
    cargo info --quiet "$crate" >/dev/null
    copies=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"${crate/@/-}")
    cp -r "${copies[0]}" "$scratch/$crate"
    cd "$scratch/$crate"
    # Where a package lacks its snapshots, logos supplies them.
    INSTA_UPDATE=always outcomes "$scratch/with-logos"

    swap="package = \"dfagen-logos\"\npath = \"$compat\""
    sed -i "/^\[dependencies\.logos\]$/,/^$/ s|^version = .*|$swap|" Cargo.toml
    cargo tree --quiet --depth 1 | grep -c 'dfagen-logos v' >/dev/null || fail "$crate still uses logos"
    INSTA_UPDATE=no outcomes "$scratch/with-dfagen"

    diff "$scratch"/with-{logos,dfagen} || fail "$crate: these tests differ"
    passed=$(grep -c 'ok$' "$scratch/with-dfagen") || fail "$crate: no test passes"
    echo "$crate: $passed of $(wc -l <"$scratch/with-dfagen") tests pass, with either crate"
done
