//! The table of a scan.

use crate::plan::byte_dfa::ByteDfa;
use crate::plan::table::{TableEntry, TableRow, TransitionTable};
use dfagen_theory::StateId;
use dfagen_theory::id::Id;

/// A dense table is the fastest, so a lexer keeps one up to this many entries.
const MAX_DENSE_FALLBACK: usize = 1 << 10;
const MAX_DENSE_FOR_LEXER: usize = 24 << 10;

/// What a table is for, which decides how much of its speed is given up for size.
#[derive(Clone, Copy)]
pub(crate) enum TableUse {
    Search,
    /// A lexer scans with it wherever it does not run lanes.
    Lexer,
    /// A lexer needs it only for what direct jumps leave alone.
    Fallback,
}

pub(crate) struct ScanTable {
    pub transitions: TransitionTable,
    /// The state that each code stands for. The dead state, code 0, has none.
    pub states: Vec<Option<StateId>>,
    /// The code for each entry.
    pub entries: Vec<u64>,
}

impl ScanTable {
    /// The scanner's own start has no transitions here, so its row serves as the dead one.
    pub fn new(dfa: &ByteDfa, entries: &[Option<StateId>], usage: TableUse) -> Self {
        let mut rows = Vec::new();
        for state in dfa.tags.ids() {
            let mut row = TableRow::new();
            for next in &dfa.transitions[state] {
                row.push(TableEntry {
                    column: next.class.index(),
                    to: next.to.index(),
                });
            }
            rows.push(row);
        }
        let most_entries = match usage {
            TableUse::Search => usize::MAX,
            TableUse::Lexer => MAX_DENSE_FOR_LEXER,
            TableUse::Fallback => MAX_DENSE_FALLBACK,
        };
        let column_of = dfa.columns(0, 0);
        let transitions =
            TransitionTable::within(most_entries, &rows, dfa.class_count(), column_of);
        let code = |state: StateId| transitions.codes[state.index()];
        let mut states = vec![None; transitions.code_count()];
        for state in dfa.tags.ids().skip(1) {
            states[code(state) as usize] = Some(state);
        }
        Self {
            entries: entries.iter().map(|entry| entry.map_or(0, code)).collect(),
            transitions,
            states,
        }
    }
}
