#!/bin/bash
# The compiled tests again, optimised, with other random specs, and with SSSE3, AVX2 and BMI2 on.
set -euo pipefail
for feature in ssse3 avx2 bmi2; do
    if ! grep -qw $feature /proc/cpuinfo; then
        echo "skipped: this processor has no $feature"
        exit 0
    fi
done
DFAGEN_SEED=3 DFAGEN_RUSTFLAGS="-Copt-level=1 -Ctarget-feature=+ssse3,+avx2,+bmi1,+bmi2" \
    cargo test --locked --test suite -- recognizers:: real_languages nearly_keywords find_iter_on around_literals
