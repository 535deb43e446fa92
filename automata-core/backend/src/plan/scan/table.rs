//! The table of a scan.
//!
//! For lanes it *restarts*: where a token cannot go on, the byte is read as the first of the next
//! token. The invariant is that a state that a first byte leads to is entered in no other way. Such
//! states have the lowest codes, so one comparison tells where tokens start. A state that can be
//! entered both ways, as that of `[a-z]+` can, gets a row for each.
//!
//! The rows are in this order, in which each test of the generated code is one range:
//!
//! ```text
//! dead | first: unsettled, plain, skipped | inner: skipped, plain, unsettled | lost | entries
//!                                 └──────────skipped──────┘
//!                          └─────────────────settled─────────────┘
//! ```
//!
//! *Lost* stands for what lanes cannot follow: a wide character whose class matters. The entries
//! are copies that do not restart, for scans of one token.

use super::outcome::Outcome;
use crate::plan::byte_dfa::{ByteDfa, WideEdges};
use crate::plan::table::{Layout, TableEntry, TableRow, TransitionTable};
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::order::Order;
use dfagen_theory::{ClassId, StateId, Tag};
use std::ops::Range;

/// Lanes read all over the table, so it has to stay in the second-level cache.
const MAX_RESTARTING_ENTRIES: usize = 192 << 10;

pub(crate) struct ScanTable {
    pub transitions: TransitionTable,
    /// The state that each code stands for. The dead state, code 0, has none.
    pub states: Vec<Option<StateId>>,
    /// The code for each entry.
    pub entries: Vec<u64>,
    pub restart: Option<RestartCodes>,
}

/// The codes at which the parts of a restarting table begin.
pub(crate) struct RestartCodes {
    pub first_inner: usize,
    pub lost: usize,
    /// The states that end a plain token or a skip, and among them those that end a skip.
    pub settled: Range<usize>,
    pub skipped: Range<usize>,
    /// Lanes see a column as an array that any state can index without a check. So it has this
    /// length, a power of two, and runs on into the next column.
    pub column_length: usize,
}

/// What lanes can do with a token that ends in some state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    Skipped,
    Plain,
    /// It needs backtracking, a condition or an action.
    Unsettled,
}

impl ScanTable {
    /// The scanner's own start has no transitions here, so its row serves as the dead one.
    pub fn plain(dfa: &ByteDfa, entries: &[Option<StateId>]) -> Self {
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
            restart: None,
        }
    }

    /// A table that restarts in the mode that has the entries `main`, unless it would be too large.
    pub fn restarting(
        dfa: &ByteDfa,
        outcomes: &IdVec<Tag, Outcome>,
        entries: &[Option<StateId>],
        main: &[Option<StateId>],
    ) -> Option<Self> {
        if dfa.state_count() * dfa.class_count() > MAX_RESTARTING_ENTRIES {
            return None;
        }
        let ending = |state: StateId| match dfa.tags[state].map(|tag| outcomes[tag]) {
            Some(Outcome::Skip) => Ending::Skipped,
            Some(Outcome::Token(_)) => Ending::Plain,
            _ => Ending::Unsettled,
        };
        let mut builder = RestartBuilder {
            dfa,
            states: vec![None],
            row_of: IdVec::filled(0, dfa.state_count()),
            restart_row: Vec::new(),
        };
        builder.add_first_states(main, &ending);
        let first_inner = builder.states.len();
        builder.add_inner_states(&ending);
        let lost = builder.states.len();
        let range_up_to = |worst: Ending| {
            let mut range = first_inner..first_inner;
            let fits = |row: usize| builder.states[row].is_some_and(|state| ending(state) <= worst);
            while fits(range.start - 1) {
                range.start -= 1;
            }
            while range.end < lost && fits(range.end) {
                range.end += 1;
            }
            range
        };
        let settled = range_up_to(Ending::Plain);
        let skipped = range_up_to(Ending::Skipped);
        builder.states.push(None);
        let entries = builder.add_entries(entries);

        let rows = builder.states.len();
        let column_length = rows.next_power_of_two().max(256);
        let mut transitions = builder.transitions(lost);
        if let Layout::Dense { next, .. } = &mut transitions.layout {
            next.resize(next.len() - rows + column_length, 0);
        }
        let restart = RestartCodes {
            first_inner,
            lost,
            settled,
            skipped,
            column_length,
        };
        Some(Self {
            transitions,
            states: builder.states,
            entries,
            restart: Some(restart),
        })
    }
}

struct RestartBuilder<'a> {
    dfa: &'a ByteDfa,
    /// The state of each row so far.
    states: Vec<Option<StateId>>,
    /// The row that a transition to each state leads to.
    row_of: IdVec<StateId, usize>,
    /// For each class, the row in which it starts a token.
    restart_row: Vec<usize>,
}

impl RestartBuilder<'_> {
    fn add_row(&mut self, state: StateId) {
        self.row_of[state] = self.states.len();
        self.states.push(Some(state));
    }

    fn add_first_states(&mut self, main: &[Option<StateId>], ending: &dyn Fn(StateId) -> Ending) {
        let dfa = self.dfa;
        // A token restarts only on a whole byte, and only if the text before it does not matter.
        let restart = |class: ClassId| {
            let to = |entry: Option<StateId>| dfa.step(entry?, class);
            let is_sure = main.iter().all(|&entry| to(entry) == to(main[0]));
            to(main[0]).filter(|_| is_sure && !dfa.bytes[class].is_empty())
        };
        let mut firsts: Vec<StateId> = dfa.bytes.ids().filter_map(restart).collect();
        firsts.order_by(|&state| (Ending::Unsettled as u8 - ending(state) as u8, state));
        firsts.dedup();
        for state in firsts {
            self.add_row(state);
        }
        for class in dfa.bytes.ids() {
            let row = restart(class).map_or(0, |state| self.row_of[state]);
            self.restart_row.push(row);
        }
    }

    /// Gives a row to each state that is entered, unless only a first byte enters it and it has
    /// one.
    fn add_inner_states(&mut self, ending: &dyn Fn(StateId) -> Ending) {
        let dfa = self.dfa;
        let mut is_entered: IdVec<StateId, bool> = IdVec::filled(false, dfa.state_count());
        for next in dfa.transitions.items() {
            is_entered[next.to] = true;
        }
        let mut is_entered_late: IdVec<StateId, bool> = IdVec::filled(false, dfa.state_count());
        for state in dfa.tags.ids() {
            for next in &dfa.transitions[state] {
                is_entered_late[next.to] |= is_entered[state];
            }
        }
        let mut inner = Vec::new();
        for state in dfa.tags.ids() {
            if is_entered_late[state] || (is_entered[state] && self.row_of[state] == 0) {
                inner.push(state);
            }
        }
        inner.order_by(|&state| ending(state));
        for state in inner {
            self.add_row(state);
        }
    }

    /// Gives each distinct entry a row, and returns the row of each.
    fn add_entries(&mut self, entries: &[Option<StateId>]) -> Vec<u64> {
        let mut copies: Numbering<usize, StateId> = Numbering::new();
        let mut rows = Vec::new();
        for entry in entries {
            rows.push(entry.map_or(0, |state| self.states.len() + copies.id(state)) as u64);
        }
        for &state in copies.values.iter() {
            self.states.push(Some(state));
        }
        rows
    }

    fn transitions(&self, lost: usize) -> TransitionTable {
        let dfa = self.dfa;
        let mut rows = Vec::new();
        for (index, &state) in self.states.iter().enumerate() {
            // Of two entries for one column, the later counts.
            let mut row = TableRow::new();
            let mut set = |column: usize, to: usize| row.push(TableEntry { column, to });
            if index <= lost {
                for (column, &to) in self.restart_row.iter().enumerate() {
                    set(column, to);
                }
            }
            for next in state.map_or(&[][..], |state| &dfa.transitions[state]) {
                set(next.class.index(), self.row_of[next.to]);
            }
            // On text, two more columns serve the lead bytes and the continuation bytes.
            if dfa.is_text() {
                let after_lead = match state.map(|state| dfa.wide_edges(state)) {
                    Some(WideEdges::All(to)) => self.row_of[to],
                    Some(WideEdges::Split(_)) => lost,
                    Some(WideEdges::None) | None => 0,
                };
                set(dfa.class_count(), after_lead);
                set(dfa.class_count() + 1, index);
            }
            rows.push(row);
        }
        let columns = dfa.class_count() + if dfa.is_text() { 2 } else { 0 };
        let column_of = dfa.columns(dfa.class_count(), dfa.class_count() + 1);
        TransitionTable::dense(&rows, columns, column_of)
    }
}
