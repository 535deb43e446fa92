//! The `table` back end: how the transitions are laid out in memory.
//!
//! A step's speed is the latency from one state to the next, so each layout does all that it can
//! with the byte alone, before it needs the state.

use super::machine::Machine;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{Domain, StateId};

/// A table for pairs of bytes pays only while it stays in the first-level cache.
const MAX_PAIR_ENTRIES: usize = 12 << 10;
/// Smaller tables are left dense however empty they are.
const MAX_DENSE_ENTRIES: usize = 128 << 10;

pub struct Table {
    /// The column for each byte. Each class has its own number as its column.
    pub column_of: Vec<usize>,
    /// The code of each state in the generated program. Zero is the dead state, and the codes of
    /// the others rise in the order that was asked for.
    pub codes: IdVec<StateId, u64>,
    /// With the dead state.
    pub states: usize,
    pub layout: Layout,
}

pub enum Layout {
    /// A word a column. A code is the position of the next state's six bits: one shift a step.
    Shift(Vec<u64>),
    /// The same with four bits for each of up to 16 states: a rotation and a mask.
    Rotate(Vec<u64>),
    /// Column after column. `pairs` has a column for every two, which halves the steps.
    Dense {
        next: Vec<u64>,
        pairs: Option<Vec<u64>>,
    },
    /// The rows overlap like combs. A code is its row's offset, and `owner` tells which column an
    /// entry is for; since no two rows share an offset, that also tells whose it is.
    Sparse { next: Vec<u64>, owner: Vec<u64> },
}

impl Table {
    /// Lays out the states in `order`. No transition may lead from them to any other.
    pub fn new(machine: &Machine, order: &[StateId]) -> Self {
        let mut number = IdVec::filled(0, machine.state_count());
        for (index, &state) in order.iter().enumerate() {
            number[state] = index + 1;
        }
        // On text one more column leaves every state as it is: it serves the continuation bytes.
        let stay = (machine.domain == Domain::Text).then_some(machine.class_count());
        let column_of = machine.columns(
            stay.filter(|_| machine.decodes()).unwrap_or(0),
            stay.unwrap_or(0),
        );
        let row = |&state: &StateId| {
            let moves = machine.transitions[state]
                .iter()
                .map(|next| (next.class.index(), number[next.to]));
            moves
                .chain(stay.map(|column| (column, number[state])))
                .collect()
        };
        let rows: Vec<Vec<(usize, usize)>> = std::iter::once(Vec::new())
            .chain(order.iter().map(row))
            .collect();

        let (states, columns) = (
            rows.len(),
            machine.class_count() + usize::from(stay.is_some()),
        );
        let (code_of, layout) = match states {
            ..=10 => (
                scaled(states, 6),
                Layout::Shift(pack(&rows, columns, 6, 6, 0)),
            ),
            11..=16 => (
                scaled(states, 4),
                Layout::Rotate(pack(&rows, columns, 4, 1, 2)),
            ),
            _ => Layout::compact(&rows, columns, true),
        };
        Self {
            column_of,
            codes: number.iter().map(|&number| code_of[number]).collect(),
            states,
            layout,
        }
    }
}

/// The transitions of one state, as pairs of a column and a row.
pub type Row = Vec<(usize, usize)>;

impl Layout {
    /// Dense, unless that would be large and mostly empty. It comes with the code for each row.
    pub fn compact(rows: &[Row], columns: usize, with_pairs: bool) -> (Vec<u64>, Self) {
        let (entries, filled) = (
            rows.len() * columns,
            rows.iter().map(Vec::len).sum::<usize>(),
        );
        if entries > MAX_DENSE_ENTRIES && filled * 4 < entries {
            return sparse(rows, columns);
        }
        (
            scaled(rows.len(), 1),
            Self::dense(rows, columns, with_pairs),
        )
    }

    pub fn dense(rows: &[Row], columns: usize, with_pairs: bool) -> Self {
        let states = rows.len();
        let mut next = vec![0; states * columns];
        for (from, row) in rows.iter().enumerate() {
            for &(column, to) in row {
                next[column * states + from] = to as u64;
            }
        }
        let pairs =
            (with_pairs && states <= 256 && next.len() * columns <= MAX_PAIR_ENTRIES).then(|| {
                let both = |first: &[u64]| {
                    next.chunks(states)
                        .flat_map(|second| first.iter().map(|&middle| second[middle as usize]))
                        .collect::<Vec<_>>()
                };
                next.chunks(states).flat_map(both).collect()
            });
        Self::Dense { next, pairs }
    }
}

fn scaled(states: usize, factor: u64) -> Vec<u64> {
    (0..states as u64).map(|number| number * factor).collect()
}

fn pack(rows: &[Row], columns: usize, bits: usize, factor: usize, rotation: u32) -> Vec<u64> {
    let mut words = vec![0u64; columns];
    for (from, row) in rows.iter().enumerate() {
        for &(column, to) in row {
            words[column] |= (((to * factor) as u64) << (from * bits)).rotate_left(rotation);
        }
    }
    words
}

/// Each row takes the first offset that fits after that of the last, so the codes rise.
fn sparse(rows: &[Row], columns: usize) -> (Vec<u64>, Layout) {
    let mut owner: Vec<u64> = Vec::new();
    let mut offsets = Vec::with_capacity(rows.len());
    let free = columns as u64;
    let mut offset = 0;
    for row in rows {
        while row.iter().any(|&(column, _)| {
            owner
                .get(offset + column)
                .is_some_and(|&owner| owner != free)
        }) {
            offset += 1;
        }
        owner.resize(offset + columns, free);
        row.iter()
            .for_each(|&(column, _)| owner[offset + column] = column as u64);
        offsets.push(offset as u64);
        offset += 1;
    }
    let mut next = vec![0; owner.len()];
    for (row, &offset) in rows.iter().zip(&offsets) {
        row.iter()
            .for_each(|&(column, to)| next[offset as usize + column] = offsets[to]);
    }
    (offsets, Layout::Sparse { next, owner })
}
