//! What a reader of bytes keeps its input in.

pub(super) type Buffer = std::vec::Vec<u8>;

#[inline]
pub(super) fn append(buffer: &mut Buffer, bytes: &[u8]) -> (usize, bool) {
    buffer.extend_from_slice(bytes);
    (bytes.len(), false)
}
