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
    // Plain words are slower than a lookup for each byte until a run proves long.
    for _ in 0..if Vector::IS_NATIVE { 0 } else { 4 } {
        let Some(eight) = input.get(pos..).and_then(<[u8]>::first_chunk::<8>) else { break };
        if let Some(index) = eight.iter().position(|&byte| members[usize::from(byte)] & bit == 0) {
            return pos + index;
        }
        pos += 8;
    }
    while let Some(block) = Vector::read(input, pos) {
        if let Some(lane) = stop(block) {
            return pos + lane;
        }
        pos += 16;
    }
    skip_bytes(input, pos, members, bit)
}
