//! Chunks of bytes, for a lexer with Unicode word boundaries.

/// `chunk` without the start of a character that it cuts off: a word boundary needs all of it.
#[inline]
pub(super) fn whole_characters(chunk: &[u8]) -> &[u8] {
    let is_cut = |&start: &usize| {
        ::core::str::from_utf8(&chunk[start..])
            .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    &chunk[..(chunk.len().saturating_sub(3)..chunk.len())
        .find(is_cut)
        .unwrap_or(chunk.len())]
}
