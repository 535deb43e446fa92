#!/bin/bash
# On the worst inputs that a search finds, `auto` runs at most twice the instructions of `match`.
set -euo pipefail
command -v valgrind >/dev/null || bash .ci/debian valgrind
bash .ci/tests bound --ignored keep_the_bound deep_stack::
