//! How a scan by direct jumps ends when it is stuck in a state that does not accept.

use super::{LONG_REWIND, Match, RETRY, TRAILS};

/// Goes back from `pos` to the `last` match, unless that is a case for the careful scan.
#[inline]
pub(super) const fn rewind(input: &[u8], pos: usize, last: Match) -> Match {
    if pos >= input.len() || (TRAILS > 0 && pos - last.end > LONG_REWIND) {
        Match {
            outcome: RETRY,
            ..last
        }
    } else {
        last
    }
}
