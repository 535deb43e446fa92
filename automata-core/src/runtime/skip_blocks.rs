//! Skipping a run of bytes, sixteen at a time.

use super::{Vector, skip_bytes};

/// The same as `skip_bytes`, where `stop` finds the first byte of a block that is not in the run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_blocks(
    input: &[u8],
    mut pos: usize,
    members: &[u8; 256],
    bit: u8,
    stop: impl Fn(Vector) -> Option<usize>,
) -> usize {
    while let Some(block) = Vector::read(input, pos) {
        if let Some(lane) = stop(block) {
            return pos + lane;
        }
        pos += 16;
    }
    skip_bytes(input, pos, members, bit)
}
