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

/// A row of a table, the row that it starts as a copy of, and the ranges to fill in it.
type RowChanges<'a> = (u8, u8, &'a [(u8, u8, u8)]);

/// A table whose rows are built in the order given, from all zeros. Rows past its end are left out.
pub(crate) const fn fill_rows<const N: usize>(mut rows: &[RowChanges<'_>]) -> [[u8; 256]; N] {
    let mut table = [[0; 256]; N];
    while let [(row, model, ranges), rest @ ..] = rows {
        if (*row as usize) < N {
            table[*row as usize] = fill(table[*model as usize], ranges);
        }
        rows = rest;
    }
    table
}
