#!/bin/bash
# The corpus of lexers and searches in every variant, random ones with another seed, and `dfagen find`
# beside GNU grep.
set -euo pipefail
DFAGEN_SEED=2 DFAGEN_SCALE=1 cargo test --locked --test suite -- --include-ignored \
    traps_and_features real_languages nearly_keywords on_the_corpus random_rules random_modes around_literals \
    find_command:: give_the_same_code
