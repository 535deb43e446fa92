#!/bin/bash
# Lexers and searches in every variant, with other random specs; and `dfagen find` beside GNU grep.
set -euo pipefail
DFAGEN_SEED=2 DFAGEN_SCALE=1 cargo test --locked --test suite -- --include-ignored \
    lexers:: search:: find_command:: give_the_same_code
