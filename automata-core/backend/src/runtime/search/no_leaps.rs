//! The stand-in for `leaps.rs` where no byte of a match is rare.

#[derive(Clone)]
pub(super) struct Leaper;

impl Leaper {
    #[inline]
    pub const fn new() -> Self {
        Self
    }

    #[inline]
    pub const fn leap(&self, _: &[u8], pos: usize) -> usize {
        pos
    }
}
