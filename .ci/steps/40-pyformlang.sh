#!/bin/bash
# Random grammars and pushdown automata give the same answers here as in pyformlang.
set -euo pipefail
bash .ci/outside context_free 'pyformlang==1.0.11'
