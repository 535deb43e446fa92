//! A table whose rows are stored as their differences from a *default row*, as in flex and yacc.
//!
//! Most states of a lexer spell a keyword, and differ from the state of an identifier in a letter
//! or two. So a state's default is the row of the state that it most often leads to, if that one
//! mostly stays where it is. Any other has the dead row as its default.
//!
//! Defaults are stored in full, so a step never looks at more than two places. The other rows fill
//! each other's gaps. With the columns `f`, `i` and `x`, and states for a name, `i` and `if`:
//!
//! ```text
//!          dead row    name's row          i's row
//! next     -  -  -     name  name  name    if  .  .
//! owner    -  -  -     name  name  name    i   .  .
//! ```
//!
//! The row of `if` has no differences, and owns nothing. The cost is at most linear in the size of
//! the dense table.

use super::table::{TableEntry, TableRow, first_fit};

/// The entry for a state and a column is at its `start` plus the column if the state is the `owner`
/// there, and otherwise at its `default_start` plus the column.
pub(crate) struct DefaultRows {
    pub starts: Vec<u64>,
    pub default_starts: Vec<u64>,
    pub next: Vec<u64>,
    /// A place that no other state owns has the dead one, whose row is all zeros either way.
    pub owner: Vec<u64>,
}

impl DefaultRows {
    pub fn new(rows: &[TableRow], columns: usize) -> Self {
        let defaults = choose_defaults(rows, columns);
        let mut table = Self {
            starts: vec![0; rows.len()],
            default_starts: Vec::new(),
            next: Vec::new(),
            owner: Vec::new(),
        };
        for (state, row) in rows.iter().enumerate() {
            if defaults[state] == state {
                table.put(state, table.next.len(), row, columns);
            }
        }
        let mut start = table.next.len();
        for (state, row) in rows.iter().enumerate() {
            let default = defaults[state];
            if default != state {
                let own = differences(row, &rows[default], columns);
                start = first_fit(&own, start, &table.owner, 0);
                table.put(state, start, &own, columns);
            }
            table.default_starts.push(table.starts[default]);
        }
        table
    }

    /// How many numbers it takes in all.
    pub fn size(&self) -> usize {
        2 * self.starts.len() + 2 * self.next.len()
    }

    /// Lets the row of `state` begin at `start`, which is no earlier than any other.
    fn put(&mut self, state: usize, start: usize, entries: &[TableEntry], columns: usize) {
        self.starts[state] = start as u64;
        self.next.resize(start + columns, 0);
        self.owner.resize(start + columns, 0);
        for entry in entries {
            self.next[start + entry.column] = entry.to as u64;
            self.owner[start + entry.column] = state as u64;
        }
    }
}

/// The state whose row is the default for each. One that is stored in full is its own.
fn choose_defaults(rows: &[TableRow], columns: usize) -> Vec<usize> {
    let commonest = commonest_targets(rows);
    let mut defaults = vec![0; rows.len()];
    for (state, row) in rows.iter().enumerate() {
        let target = commonest[state];
        let is_loop = commonest[target] == target;
        if target != state && is_loop && differences(row, &rows[target], columns).len() < row.len()
        {
            defaults[state] = target;
            defaults[target] = target;
        }
    }
    defaults
}

/// For each row, the state that most of its transitions lead to, or the dead one if it has none.
fn commonest_targets(rows: &[TableRow]) -> Vec<usize> {
    let mut counts = vec![0; rows.len()];
    let mut targets = Vec::new();
    for row in rows {
        let mut best = 0;
        for entry in row {
            counts[entry.to] += 1;
            if counts[entry.to] > counts[best] {
                best = entry.to;
            }
        }
        for entry in row {
            counts[entry.to] = 0;
        }
        targets.push(best);
    }
    targets
}

/// The entries in which `row` differs from `default`. They may lead to the dead state.
fn differences(row: &TableRow, default: &TableRow, columns: usize) -> TableRow {
    // This saves time on a large table whose rows are mostly empty.
    if default.is_empty() {
        return row.clone();
    }
    let own = in_full(row, columns);
    let others = in_full(default, columns);
    let mut entries = TableRow::new();
    for (column, &to) in own.iter().enumerate() {
        if to != others[column] {
            entries.push(TableEntry { column, to });
        }
    }
    entries
}

/// The next state for each column.
fn in_full(row: &TableRow, columns: usize) -> Vec<usize> {
    let mut next = vec![0; columns];
    for entry in row {
        next[entry.column] = entry.to;
    }
    next
}

#[cfg(test)]
mod tests {
    use super::*;

    const COLUMNS: usize = 7;

    /// State 1 is that of a name. Two thirds of the others differ from it in a place or two, where
    /// they may also lead nowhere. The rest have few transitions.
    fn rows() -> Vec<TableRow> {
        let mut rows = vec![TableRow::new()];
        for state in 1..60 {
            let mut next = [usize::from(state % 3 > 0); COLUMNS];
            next[0] = 0;
            if state > 1 {
                next[state % COLUMNS] = (state + 1) % 60;
                next[state / 2 % COLUMNS] = state % 4;
            }
            let mut row = TableRow::new();
            for (column, to) in next.into_iter().enumerate() {
                if to > 0 {
                    row.push(TableEntry { column, to });
                }
            }
            rows.push(row);
        }
        rows
    }

    #[test]
    fn every_transition_is_kept_in_fewer_places() {
        let rows = rows();
        let table = DefaultRows::new(&rows, COLUMNS);
        for (state, row) in rows.iter().enumerate() {
            for (column, to) in in_full(row, COLUMNS).into_iter().enumerate() {
                let mut place = table.starts[state] as usize + column;
                if table.owner[place] != state as u64 {
                    place = table.default_starts[state] as usize + column;
                }
                assert_eq!(table.next[place], to as u64, "{state} on {column}");
            }
        }
        let transitions: usize = rows.iter().map(Vec::len).sum();
        assert!(table.next.len() < transitions);
    }
}
