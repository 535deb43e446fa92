//! A matcher on the rules of `scan`.

use super::scan::{NO_MATCH, Outcome, State};

pub const fn outcome_of_single(_: &[u8], _: usize) -> Outcome {
    NO_MATCH
}

pub const fn takes_lead_byte(_: State, _: u8) -> bool {
    false
}
