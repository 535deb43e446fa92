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
    if let Some(first) = input
        .get(pos..)
        .and_then(<[u8]>::first_chunk::<16>)
        .filter(|_| !Vector::IS_NATIVE)
    {
        for index in 0..16 {
            if members[usize::from(first[index])] & bit == 0 {
                return pos + index;
            }
        }
        pos += 16;
    }
    while let Some(block) = Vector::read(input, pos) {
        if let Some(lane) = stop(block) {
            return pos + lane;
        }
        pos += 16;
    }
    skip_bytes(input, pos, members, bit)
}
