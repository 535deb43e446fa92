#!/bin/bash
# Input past a limit is refused, and large ordinary input is compiled, in under 10 s and 1 GiB: by the
# optimised command, and by the macro as a debug build runs it. The seconds are
# processor time, which other work on the machine does not change.
set -euo pipefail
cargo build --locked --profile ci --package dfagen-cli
# The settings take back what the workspace's profile does for the sake of quick tests.
cargo build --locked --package dfagen --config 'profile.dev.package."*".debug-assertions=true' \
    --config profile.dev.package.proc-macro2.opt-level=0
target=$(realpath "${CARGO_TARGET_DIR:-target}")

# Alone, the macro builds the core without its `text` feature. Its messages must be the same.
DFAGEN_MACRO=$target/debug/libdfagen.so bash .ci/tests suite macro_errors::

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Runs a command within the bounds. It must print `$wanted`.
bounded() {
    local seconds=$1 wanted=$2
    shift 2
    (ulimit -t "$seconds" -d $((1 << 20)) && "$@") >log 2>&1 || true
    grep -qE "$wanted" log || { echo "no \"$wanted\" within $seconds s and 1 GiB: $*"; head -c 2000 log; exit 1; }
}

# The spec on standard input is refused for the cause given, or else compiled.
both() {
    cat >spec.dfa
    head -c 70 spec.dfa | tr "\n" " " && echo
    bounded 10 "${1:-@generated}" "$target/ci/dfagen" gen spec.dfa
    { echo 'dfagen::dfa! {'; cat spec.dfa; echo '} compile_error!("expanded");'; } >lib.rs
    CARGO_MANIFEST_DIR=$scratch bounded 10 "${1:-aborting due to 1 previous error}" rustc --edition 2024 \
        --crate-type lib --emit metadata --extern "dfagen=$target/debug/libdfagen.so" lib.rs
}
recognizer() { echo 'pub fn f(&str) -> bool ='; cat; echo ';'; }
repeated() { awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf "%s", text }'; }
words() { awk -v count="$1" 'BEGIN { while (count--) printf "w%x\n", count * 2654435761 % 2147483647 }'; }

bounded 2 'too large' "$target/ci/dfagen" gen -e '[01]*1[01]{40}'
recognizer <<<'"[01]*1[01]{40}"' | both 'too large'
recognizer <<<'"((a{1000}){1000}){1000}"' | both 'too large'
recognizer <<<"\"$(repeated 100000 '(')a$(repeated 100000 ')')\"" | both 'nested'
recognizer <<<"r\"$(repeated 200000 '\\pL')\"" | both 'too many large classes'
echo "$(repeated 100000 '(')'a'$(repeated 100000 ')')" >deep.dfa
recognizer <<<'include("deep.dfa")' | both 'too deep'
{ echo "let p0 = 'a';"; for n in {1..60}; do echo "let p$n = p$((n - 1)) p$((n - 1));"; done; recognizer <<<p60; } | both 'too large'
echo 'use "b.dfa";' >a.dfa
echo 'use "a.dfa";' >b.dfa
both 'itself' <<<'use "a.dfa";'
recognizer <<<'"([g-l]|[u-w]){1,256}u{1,1024}"' | both 'too large'
regex() { echo "pub regex R(&str) = \"$1\";"; }
regex '([01]*)1([01]{40})' | both 'too large'
regex "$(repeated 200 '(.*)')" | both
regex "$(repeated 100000 '(a)')" | both 'groups'

repeated 10000 "'a' \"[b-d]\" " | recognizer | both
words 100000 >list.words
recognizer <<<'words("list.words")' | both
{ echo 'pub lexer l(&str) {'; words 2000 | sed 's/.*/token K& = "& +";/'; echo '}'; } | both

# Files just under the limit on bytes, whose pieces would take many times as much in memory.
large() {
    { printf "$2"; head -c 60000000 < <(yes "$3"); printf "${4:-}"; } >"$1"
    bounded 10 'too large' "$target/ci/dfagen" info "$1"
}
large rows.csv 'state,a\n->*q,q\n' 'r,q'
large rules.txt 'S -> a\n' 'S -> aS'
large moves.txt 'a\nestado q inicial\n' 'transicao q q a'
large short.words '' 'a'
large tags.jff '<structure>' '<a/>' '</structure>'
large tokens.dfa '' 'a a a'
