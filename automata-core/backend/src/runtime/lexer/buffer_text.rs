//! What a reader of text keeps its input in.

pub(super) type Buffer = std::string::String;

/// Appends the whole characters of `bytes`. Gives their length, and whether what follows is broken.
#[inline]
pub(super) fn append(buffer: &mut Buffer, bytes: &[u8]) -> (usize, bool) {
    let checked = ::core::str::from_utf8(bytes);
    let text = checked
        .or_else(|error| ::core::str::from_utf8(&bytes[..error.valid_up_to()]))
        .unwrap_or_default();
    buffer.push_str(text);
    (
        text.len(),
        checked.is_err_and(|error| error.error_len().is_some()),
    )
}
