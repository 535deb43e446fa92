#!/bin/bash
# Real JFLAP files have the languages that they claim and survive every round trip, or are refused
# with their true cause. They belong to their authors, so they are kept outside the repository.
set -euo pipefail
if [ -z "${DFAGEN_JFLAP:-}" ] && [ ! -e ../shared ]; then
    echo "skipped: the real JFLAP files, as there is no ../shared and DFAGEN_JFLAP is not set"
    exit 0
fi
folder=${DFAGEN_JFLAP:-../shared/jflap}
if [ ! -f "$folder/INDEX.tsv" ]; then
    echo "the collection of JFLAP files is missing: there is no $folder/INDEX.tsv"
    exit 1
fi
for program in formats beyond; do
    DFAGEN_JFLAP=$(realpath "$folder") bash .ci/tests $program --ignored real_files
done
