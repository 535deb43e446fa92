//! Skipping a run of bytes that keep a state as it is.
//!
//! A set of bytes comes in two forms. For one byte at a time it is a `bit` in a table of `members`.
//! For sixteen at a time it is a few `ranges`, which hold either its members or all other bytes.

use crate::run_end::run_end;

/// The end of the run of bytes from `pos` on that have `bit` set in `members`.
#[inline]
pub(crate) const fn skip_bytes(
    input: &[u8],
    mut pos: usize,
    members: &[u8; 256],
    bit: u8,
) -> usize {
    while pos < input.len() && members[input[pos] as usize] & bit != 0 {
        pos += 1;
    }
    pos
}

#[cfg(intrinsics)]
const HAS_VECTORS: bool = ::core::cfg!(any(target_feature = "sse2", target_feature = "neon"));
#[cfg(not(intrinsics))]
const HAS_VECTORS: bool = false;

/// The same as `skip_bytes`, where `stop` finds the first byte of a block that is not in the run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skip_blocks(
    input: &[u8],
    mut pos: usize,
    members: &[u8; 256],
    bit: u8,
    stop: impl Fn(&[u8; 16]) -> Option<usize>,
) -> usize {
    // Without vectors, a lookup for each byte is faster until the run proves long.
    if let (false, Some(first)) = (HAS_VECTORS, block_at(input, pos)) {
        for index in 0..16 {
            if members[usize::from(first[index])] & bit == 0 {
                return pos + index;
            }
        }
        pos += 16;
    }
    while let Some(block) = block_at(input, pos) {
        if let Some(lane) = stop(block) {
            return pos + lane;
        }
        pos += 16;
    }
    skip_bytes(input, pos, members, bit)
}

#[cfg(intrinsics)]
#[inline]
fn block_at(input: &[u8], pos: usize) -> Option<&[u8; 16]> {
    // SAFETY: the test leaves at least 16 bytes from `pos` on, and bytes need no alignment.
    (pos < input.len().saturating_sub(15)).then(|| unsafe { &*input.as_ptr().add(pos).cast() })
}

#[cfg(not(intrinsics))]
#[inline]
fn block_at(input: &[u8], pos: usize) -> Option<&[u8; 16]> {
    input.get(pos..)?.first_chunk()
}

/// The length of the run that `input` starts with, but for any part in its last, partial block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skip_whole_blocks(input: &[u8], ranges: &[(u8, u8)], are_stops: bool) -> usize {
    for (index, block) in input.as_chunks().0.iter().enumerate() {
        if let Some(lane) = run_end(block, ranges, are_stops) {
            return 16 * index + lane;
        }
    }
    input.len() / 16 * 16
}
