//! Input that is bytes.

pub(super) type Source = [u8];

#[inline]
pub(super) const fn bytes_of(source: &Source) -> &[u8] {
    source
}

#[inline]
pub(super) const fn starts_symbol(_: u8) -> bool {
    true
}

#[inline]
pub(super) const fn boundary(input: &[u8], pos: usize) -> usize {
    if pos < input.len() { pos } else { input.len() }
}

pub(super) const IS_TEXT: bool = false;
