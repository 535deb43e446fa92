#!/bin/bash
# `regex` items give the spans that the tests of the regex package state, which are read from
# Cargo's cache. So they do on a collection of other engines' mistakes.
set -euo pipefail
tests=(the_tests_of_the_regex_package)
if [ -e ../shared ]; then
    export DFAGEN_GROUP_CASES=$PWD/../shared/cases/groups.toml
    tests+=(the_mistakes_of_other_engines)
else
    echo "skipped: the mistakes of other engines, as there is no ../shared"
fi
bash .ci/tests suite --ignored "${tests[@]}"
