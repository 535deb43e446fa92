#!/bin/bash
# Outside the checkout, the macro, dfagen-logos and the installed command do the main job: from the archives of
# `cargo package`, and from a git URL. Dependencies are resolved afresh, as they are for users.
set -euo pipefail
checkout=$PWD
scratch=$(mktemp -d)
# Cargo names its copies of a repository for the folder, so a unique name lets them be removed.
name=dfagen-$$-$RANDOM
repository=$scratch/$name
trap 'rm -rf "$scratch" "${CARGO_HOME:-$HOME/.cargo}"/git/{db,checkouts}/"$name"-*' EXIT
fail() { echo "$*"; exit 1; }

# A new repository of the files as they are now, whatever the state of the checkout's own.
unset "${!GIT_@}"
git init --quiet "$repository"
realpath -m --relative-to=. "${CARGO_TARGET_DIR:-target}" | sed 's|^|/|' >"$scratch/excluded"
git -C "$repository" -c core.excludesFile="$scratch/excluded" --work-tree="$checkout" add --all
cd "$repository"
git -c user.name=test -c user.email=test@example.invalid -c commit.gpgSign=false commit --quiet --no-verify -m Snapshot
git reset --quiet --hard

export CARGO_TARGET_DIR=$scratch/target CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 CARGO_TERM_QUIET=true
parts=(dfagen-theory dfagen-syntax dfagen-backend dfagen-core dfagen-logos-derive)
cargo package --locked --no-verify "${parts[@]/#/--package=}" --package=dfagen{,-cli,-logos}
cd "$scratch"
for archive in target/package/*.crate; do
    folder=$(basename "$archive" .crate)
    folder=unpacked/${folder%-*}
    mkdir -p "$folder"
    tar -xzf "$archive" -C "$folder" --strip-components=1
    listed=$(LC_ALL=C ls "$folder" | xargs)
    [ "$listed" = "Cargo.lock Cargo.toml Cargo.toml.orig LICENSE-APACHE LICENSE-MIT README.md src" ] ||
        fail "$archive holds: $listed"
    for licence in LICENSE-APACHE LICENSE-MIT; do cmp "$checkout/$licence" "$folder/$licence"; done
    if grep -P '\]\((?!https://)' "$folder/README.md"; then fail "$archive: that link leads nowhere on a registry"; fi
done

# Takes the name of a route, the dependencies on the macro and on dfagen-logos, and the arguments that
# install the command.
try() {
    local route=$1 dependency=$2 compat=$3
    shift 3
    echo "from $route"
    mkdir -p "$scratch/$route/src"
    cd "$scratch/$route"
    printf '[package]\nname = "user"\nedition = "2021"\n[dependencies]\ndfagen = { %s }\n' "$dependency" >Cargo.toml
    echo "logos = { package = \"dfagen-logos\", $compat }" >>Cargo.toml
    cat >src/calc.dfa <<'END'
pub lexer calc(&str) { skip ' '; literal Let = "let"; token Name = r"\pL+"; }
END
    echo 'let digit = "[0-9]";' >src/parts.dfa
    cat >src/main.rs <<'END'
mod generated;
dfagen::dfa! {
    use "src/parts.dfa";
    fn numbers(&str) -> impl Iterator<Item = Range<usize>> = find_iter(digit+);
}
#[derive(logos::Logos)]
enum Token { #[regex("[a-z]")] Letter }
fn main() {
    assert_eq!(logos::Lexer::<Token>::new("a1b").flatten().count(), 2);
    let kinds: Vec<_> = generated::calc::lex("let été").map(|token| token.kind).collect();
    print!("{kinds:?} {:?} {}", numbers("a 12").next(), dfagen::dfa!("0x[0-9a-f]+")("0xff"));
}
END
    cargo install --debug --root . "$@"
    bin/dfagen gen src/calc.dfa -o src/generated.rs
    bin/dfagen explain -e '[01]*01' --html | grep -c '<svg' >/dev/null
    local printed
    printed=$(cargo run)
    [ "$printed" = "[Let, Name] Some(2..4) true" ] || fail "the program printed: $printed"
}

url="git = \"file://$repository\""
try git "$url" "$url" --git "file://$repository" dfagen-cli

# The patch stands in for the registry, which does not have these archives.
mkdir "$scratch/.cargo"
{
    echo '[patch.crates-io]'
    for part in "${parts[@]}"; do echo "$part = { path = \"$scratch/unpacked/$part\" }"; done
} >"$scratch/.cargo/config.toml"
try archives "path = \"$scratch/unpacked/dfagen\"" "path = \"$scratch/unpacked/dfagen-logos\"" \
    --path "$scratch/unpacked/dfagen-cli"
