//! The longest match at the start of the input.

use crate::generated::scan::{ENTRIES, NO_MATCH};
use crate::scan::decide::decide;
use crate::scan::table::{Match, scan_by_table};

/// The match from `entry`, where the fast scan has `found` one that needs a condition.
#[inline]
pub(crate) const fn resolve_prefix(input: &[u8], entry: usize, found: Match) -> Match {
    if found.outcome > NO_MATCH && decide(found.outcome, input, found.end, &mut false) >= NO_MATCH {
        return scan_by_table(input, 0, ENTRIES[entry]).found;
    }
    found
}
