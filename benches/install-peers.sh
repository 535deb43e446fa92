#!/bin/bash
# Installs the peers that are not crates, re2c and automata-lib, where the benchmark looks for them.
set -euo pipefail
peers="$(dirname "$0")/../target/bench/python"
python3 -m venv "$peers"
"$peers/bin/pip" install --quiet --disable-pip-version-check 're2c==4.0' 'automata-lib==9.2.0'
