//! How the transitions of a table are laid out in memory.
//!
//! The speed of a step is the latency from one state to the next. So each layout does all that it
//! can with the byte alone, before it needs the state.

use super::default_rows::DefaultRows;

/// A table for pairs of bytes pays only while it stays in the first-level cache.
const MAX_PAIR_ENTRIES: usize = 12 << 10;
/// Smaller tables are left dense however empty they are.
const MAX_DENSE_ENTRIES: usize = 128 << 10;

/// A transition: in this column, go to that row.
#[derive(Clone, Copy)]
pub(crate) struct TableEntry {
    pub column: usize,
    pub to: usize,
}

/// The transitions of one state. Row 0 is the dead state, to which every missing one leads.
pub(crate) type TableRow = Vec<TableEntry>;

/// A transition table, laid out.
pub(crate) struct TransitionTable {
    /// The column for each byte. The column of a class of wide characters is its number.
    pub column_of: Vec<usize>,
    /// For each row, the number that stands for it in the generated code. The codes rise with the
    /// rows, from 0 for the dead state.
    pub codes: Vec<u64>,
    pub layout: Layout,
}

pub(crate) enum Layout {
    /// A word for each column, with six bits for each of up to 10 states. A state's code is the
    /// position of its bits, so a step is one shift.
    Shift(Vec<u64>),
    /// The same with four bits for each of up to 16 states. A step is a rotation and a mask.
    Rotate(Vec<u64>),
    /// Column after column. `pairs` has a column for every two, which halves the steps.
    Dense {
        next: Vec<u64>,
        pairs: Option<Vec<u64>>,
    },
    /// Row displacement: the rows overlap like combs, and a state's code is the offset of its row.
    /// `owner` tells which column an entry is for. Since no two rows share an offset, that also
    /// tells whose it is.
    Sparse { next: Vec<u64>, owner: Vec<u64> },
    /// Each row as its differences from a default one. This has the slowest step.
    Defaults(DefaultRows),
}

impl TransitionTable {
    /// The layout that takes the least time to walk through a whole input.
    pub fn fastest(rows: &[TableRow], columns: usize, column_of: Vec<usize>) -> Self {
        let (codes, layout) = if rows.len() <= 10 {
            let codes = multiples(6, rows.len());
            let words = pack(rows, columns, &|from, to| codes[to] << codes[from]);
            (codes, Layout::Shift(words))
        } else if rows.len() <= 16 {
            // Rotating a word by a state's code leaves the next state's code in bits 2 to 5.
            let codes = multiples(4, rows.len());
            let words = pack(rows, columns, &|from, to| {
                codes[to].rotate_left(codes[from] as u32)
            });
            (codes, Layout::Rotate(words))
        } else {
            let mut table = Self::compact(rows, columns, column_of);
            if let Layout::Dense { next, pairs } = &mut table.layout
                && rows.len() <= 256
                && next.len() * columns <= MAX_PAIR_ENTRIES
            {
                *pairs = Some(pair_table(next, rows.len()));
            }
            return table;
        };
        Self {
            column_of,
            codes,
            layout,
        }
    }

    /// Dense, unless that would be large and mostly empty.
    pub fn compact(rows: &[TableRow], columns: usize, column_of: Vec<usize>) -> Self {
        let entries = rows.len() * columns;
        let filled: usize = rows.iter().map(Vec::len).sum();
        if entries > MAX_DENSE_ENTRIES && filled * 4 < entries {
            Self::sparse(rows, columns, column_of)
        } else {
            Self::dense(rows, columns, column_of)
        }
    }

    /// With default rows, if the dense table has more than `most_entries` and they halve that.
    pub fn within(
        most_entries: usize,
        rows: &[TableRow],
        columns: usize,
        column_of: Vec<usize>,
    ) -> Self {
        let entries = rows.len() * columns;
        if entries > most_entries {
            let table = DefaultRows::new(rows, columns);
            if 2 * table.size() <= entries {
                return Self {
                    column_of,
                    codes: multiples(1, rows.len()),
                    layout: Layout::Defaults(table),
                };
            }
        }
        Self::compact(rows, columns, column_of)
    }

    pub fn dense(rows: &[TableRow], columns: usize, column_of: Vec<usize>) -> Self {
        let mut next = vec![0; rows.len() * columns];
        for (from, row) in rows.iter().enumerate() {
            for entry in row {
                next[entry.column * rows.len() + from] = entry.to as u64;
            }
        }
        Self {
            column_of,
            codes: multiples(1, rows.len()),
            layout: Layout::Dense { next, pairs: None },
        }
    }

    /// Each row takes the first offset that fits after that of the last, so the codes rise.
    fn sparse(rows: &[TableRow], columns: usize, column_of: Vec<usize>) -> Self {
        let free = columns as u64;
        let mut owner: Vec<u64> = Vec::new();
        let mut codes = Vec::with_capacity(rows.len());
        let mut offset = 0;
        for row in rows {
            offset = first_fit(row, offset, &owner, free);
            owner.resize(offset + columns, free);
            for entry in row {
                owner[offset + entry.column] = entry.column as u64;
            }
            codes.push(offset as u64);
            offset += 1;
        }
        let mut next = vec![0; owner.len()];
        for (from, row) in rows.iter().enumerate() {
            for entry in row {
                next[codes[from] as usize + entry.column] = codes[entry.to];
            }
        }
        Self {
            column_of,
            codes,
            layout: Layout::Sparse { next, owner },
        }
    }

    pub fn row_count(&self) -> usize {
        self.codes.len()
    }

    /// One more than the highest code.
    pub fn code_count(&self) -> usize {
        self.codes.last().map_or(0, |&last| last as usize + 1)
    }
}

/// The first offset from `offset` on at which all entries of `row` fall on places whose `owner` is
/// `free`, or past the end.
pub(super) fn first_fit(row: &TableRow, mut offset: usize, owner: &[u64], free: u64) -> usize {
    let is_taken = |place: usize| place < owner.len() && owner[place] != free;
    while row.iter().any(|entry| is_taken(offset + entry.column)) {
        offset += 1;
    }
    offset
}

/// The first `count` multiples of `factor`, from 0.
fn multiples(factor: u64, count: usize) -> Vec<u64> {
    (0..count as u64).map(|number| number * factor).collect()
}

/// A word for each column, in which each transition sets the bits that `field` gives for its rows.
fn pack(rows: &[TableRow], columns: usize, field: &dyn Fn(usize, usize) -> u64) -> Vec<u64> {
    let mut words = vec![0; columns];
    for (from, row) in rows.iter().enumerate() {
        for entry in row {
            words[entry.column] |= field(from, entry.to);
        }
    }
    words
}

/// For every two columns of a dense table, the column that takes both steps.
fn pair_table(next: &[u64], rows: usize) -> Vec<u64> {
    let mut pairs = Vec::new();
    for first in next.chunks(rows) {
        for second in next.chunks(rows) {
            for &middle in first {
                pairs.push(second[middle as usize]);
            }
        }
    }
    pairs
}
