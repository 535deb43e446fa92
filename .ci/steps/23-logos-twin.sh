#!/bin/bash
# dfagen-logos against logos: its tests of the API hold for both, and random enums lex alike. That is
# so with each of its features that changes the derived code, and with lanes at their full width.
set -euo pipefail
twin=(cargo test --locked --package dfagen-logos-tests)
"${twin[@]}"
DFAGEN_SEED=2 CARGO_PROFILE_TEST_DEBUG_ASSERTIONS=false "${twin[@]}" --test compare
DFAGEN_SEED=3 "${twin[@]}" --test compare --features forbid_unsafe
for features in export_derive export_derive,std,forbid_unsafe; do
    package=(--locked --package dfagen-logos --no-default-features --features "$features")
    cargo clippy "${package[@]}" --all-targets -- -D warnings
    cargo test "${package[@]}"
done

# The oldest dependencies that it allows will do, in a crate of an old edition without `std`.
compat=$PWD/logos-compat
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir src
cat >Cargo.toml <<END
[package]
name = "user"
edition = "2018"
[dependencies]
logos = { package = "dfagen-logos", path = "$compat" }
END
cat >src/lib.rs <<'END'
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, rust_2018_idioms, missing_debug_implementations, unused_qualifications)]
#[derive(logos::Logos, Debug)]
pub enum Token<'a> {
    #[regex(r"\w+")]
    Name(&'a str),
    #[token("*")]
    Star,
}
END
for oldest in quote@1.0.28 proc-macro2@1.0.60 regex-syntax@0.8.5; do
    cargo update --quiet "${oldest%@*}" --precise "${oldest#*@}"
done
CARGO_TARGET_DIR=$scratch/target cargo check
