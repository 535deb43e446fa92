#!/bin/bash
# Real JFLAP files load and survive every round trip, or are refused with their true cause. They
# belong to their authors, so they are kept outside the repository.
set -euo pipefail
folder=${DFAGEN_JFLAP:-../shared/jflap}
if [ ! -f "$folder/INDEX.tsv" ]; then
    echo "skipped: there is no collection in $folder; set DFAGEN_JFLAP"
    exit 0
fi
DFAGEN_JFLAP=$(realpath "$folder") cargo test --locked --test formats -- --ignored real_files
