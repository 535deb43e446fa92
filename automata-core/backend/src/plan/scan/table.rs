//! The table of a scan.

use crate::plan::byte_dfa::ByteDfa;
use crate::plan::table::{TableEntry, TableRow, TransitionTable};
use dfagen_theory::StateId;
use dfagen_theory::id::Id;

pub(crate) struct ScanTable {
    pub transitions: TransitionTable,
    /// The state that each code stands for. The dead state, code 0, has none.
    pub states: Vec<Option<StateId>>,
    /// The code for each entry.
    pub entries: Vec<u64>,
}

impl ScanTable {
    /// The scanner's own start has no transitions here, so its row serves as the dead one.
    pub fn new(dfa: &ByteDfa, entries: &[Option<StateId>]) -> Self {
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
        let transitions = TransitionTable::compact(&rows, dfa.class_count(), dfa.columns(0, 0));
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
