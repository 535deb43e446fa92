name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  run:
    runs-on: ubuntu-latest
    # The AArch64 step takes its compiler from Debian 12. The version is that of the recorded compile errors.
    container: rust:1.95-bookworm
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: bash .ci/run

  oldest-rust:
    runs-on: ubuntu-latest
    # The `rust-version` of Cargo.toml.
    container: rust:1.88-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # Alone, the macro builds the core without its `text` feature, as it does for users.
      - run: cargo check --locked --package dfagen
      # This builds every published package, and compiles and runs every kind of generated code.
      - run: cargo test --locked --test compat
