//! Building a table while compiling, from the ranges of bytes that it has a value for.

/// `table` with a value for each range of bytes, from its first to its last.
pub(crate) const fn fill<T: Copy, const N: usize>(
    mut table: [T; N],
    mut ranges: &[(u8, u8, T)],
) -> [T; N] {
    while let [(first, last, value), rest @ ..] = ranges {
        let mut byte = *first as usize;
        while byte <= *last as usize {
            table[byte] = *value;
            byte += 1;
        }
        ranges = rest;
    }
    table
}
