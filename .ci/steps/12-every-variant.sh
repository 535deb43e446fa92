#!/bin/bash
# The corpus in every variant, and `dfagen find` beside GNU grep.
set -euo pipefail
DFAGEN_SEED=2 DFAGEN_SCALE=1 cargo test --locked --test suite -- --include-ignored \
    recognizers::corpus traps_and_features real_languages on_the_corpus find_command:: give_the_same_code
