//! Input that is text.

pub(super) type Source = str;

#[inline]
pub(super) const fn bytes_of(source: &Source) -> &[u8] {
    source.as_bytes()
}

/// Whether `byte` is the first of a symbol.
#[inline]
pub(super) const fn starts_symbol(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

/// The first position from `pos` on that is between two symbols, or else the end.
#[inline]
pub(super) const fn boundary(input: &[u8], mut pos: usize) -> usize {
    while pos < input.len() && !starts_symbol(input[pos]) {
        pos += 1;
    }
    if pos < input.len() { pos } else { input.len() }
}

/// Whether the input is known to be UTF-8.
pub(super) const IS_TEXT: bool = true;
