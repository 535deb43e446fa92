//! The stand-in for `looks.rs` where no pattern has an anchor or a word boundary.

/// With no anchors and no word boundaries, all neighbors are alike.
pub(super) const NEIGHBORS: usize = 1;

#[inline]
pub(super) const fn before(_: &[u8], _: usize) -> usize {
    0
}

pub(super) use self::before as after;
