#!/bin/bash
# No line of Rust that we wrote is over 100 columns. rustfmt does not see to this: it leaves comments,
# strings and the bodies of most macros alone. Generated files and released tests are exempt.
set -euo pipefail
export LC_ALL=C.UTF-8
status=0
while read -r file; do
    if grep -q '^// .*@generated' <(head -n 5 "$file"); then continue; fi
    if grep --with-filename --line-number -E '^.{101}' "$file"; then status=1; fi
done < <(find automata-* benches codegen-cli examples fuzz logos-compat tests -name '*.rs' \
    -not -path '*/target/*' -not -path 'tests/compat/v[0-9]*' -not -path 'fuzz/cases/*')
[ $status = 0 ] || echo "these lines are over 100 columns"
exit $status
