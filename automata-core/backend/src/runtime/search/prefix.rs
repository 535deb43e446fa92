//! The longest match at the start of the input.

use crate::generated::scan::{ENTRIES, NO_MATCH};
use crate::scan::decide::decide;
use crate::scan::look_back::LookBack;
use crate::scan::table::{Match, scan_by_table};

/// The match from `entry`, where the fast scan has `found` one that needs a condition.
#[inline]
pub(crate) const fn resolve_prefix(input: &[u8], entry: usize, found: Match) -> Match {
    let outcome = decide(
        found.outcome,
        input,
        found.end,
        &mut false,
        #[cfg(looks_back)]
        &mut LookBack::new(0),
    );
    if found.outcome > NO_MATCH && outcome >= NO_MATCH {
        return scan_by_table(input, 0, ENTRIES[entry]).found;
    }
    found
}
