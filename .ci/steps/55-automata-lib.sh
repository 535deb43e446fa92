#!/bin/bash
# Random automata give the same answers here as in automata-lib.
set -euo pipefail
bash .ci/outside automata_lib 'automata-lib==9.2.0'
