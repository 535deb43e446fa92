//! What a reader keeps its input in.

#[cfg(text)]
pub(crate) type Buffer = std::string::String;
#[cfg(not(text))]
pub(crate) type Buffer = std::vec::Vec<u8>;

/// Appends the whole characters of `bytes`. Gives their length, and whether what follows is broken.
#[cfg(text)]
#[inline]
pub(crate) fn append(buffer: &mut Buffer, bytes: &[u8]) -> (usize, bool) {
    let checked = ::core::str::from_utf8(bytes);
    let valid = checked.or_else(|error| ::core::str::from_utf8(&bytes[..error.valid_up_to()]));
    let text = valid.unwrap_or_default();
    buffer.push_str(text);
    let is_broken = checked.is_err_and(|error| error.error_len().is_some());
    (text.len(), is_broken)
}

/// Appends `bytes`. Gives their length, and that nothing is broken.
#[cfg(not(text))]
#[inline]
pub(crate) fn append(buffer: &mut Buffer, bytes: &[u8]) -> (usize, bool) {
    buffer.extend_from_slice(bytes);
    (bytes.len(), false)
}
