#!/bin/bash
# The code of the whole corpus is silent under pedantic clippy, in editions 2021 and 2024. So is that
# of machines, grammars, pushdown automata and Turing machines.
set -euo pipefail
DFAGEN_LINTER=clippy-driver bash .ci/tests beyond the_output_is_silent
for program in formats suite; do
    DFAGEN_EDITIONS="2021 2024" bash .ci/tests $program --ignored is_silent_under_pedantic_clippy
done
