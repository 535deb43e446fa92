//! The input of a lexer or a regex, which is text or bytes.

#[cfg(text)]
pub(crate) type Source = str;
#[cfg(not(text))]
pub(crate) type Source = [u8];

#[cfg(text)]
#[inline]
pub(crate) const fn bytes_of(source: &Source) -> &[u8] {
    source.as_bytes()
}

#[cfg(not(text))]
#[inline]
pub(crate) const fn bytes_of(source: &Source) -> &[u8] {
    source
}

/// The first position from `pos` on that is between two symbols, or else the end.
#[inline]
pub(crate) fn boundary(input: &[u8], mut pos: usize) -> usize {
    #[cfg(text)]
    while pos < input.len() && input[pos] & 0xC0 == 0x80 {
        pos += 1;
    }
    pos.min(input.len())
}

/// `chunk` without the start of a character that it cuts off, since a word boundary needs all of
/// it.
#[cfg(not(text))]
#[inline]
pub(crate) fn whole_characters(chunk: &[u8]) -> &[u8] {
    for start in chunk.len().saturating_sub(3)..chunk.len() {
        if let Err(error) = ::core::str::from_utf8(&chunk[start..]) {
            if error.valid_up_to() == 0 && error.error_len().is_none() {
                return &chunk[..start];
            }
        }
    }
    chunk
}
