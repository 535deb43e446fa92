#!/bin/bash
# The compiled tests again, optimised, with other random specs, and with SSSE3, AVX2 and BMI2 on.
set -euo pipefail
for feature in ssse3 avx2 bmi1 bmi2; do
    if ! grep -qsw $feature /proc/cpuinfo; then
        echo "skipped: the tests with wide vectors, as this processor has no $feature"
        exit 0
    fi
done
export DFAGEN_SEED=3 DFAGEN_SCALE=1 DFAGEN_FEW_VARIANTS=1
export DFAGEN_RUSTFLAGS="-Copt-level=1 -Ctarget-feature=+ssse3,+avx2,+bmi1,+bmi2"
bash .ci/tests suite recognizers:: real_languages nearly_keywords find_iter_on around_literals
