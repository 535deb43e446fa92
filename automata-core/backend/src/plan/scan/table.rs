//! The table of a scan.
//!
//! For lanes it *restarts*: where a token cannot go on, the byte is read as the first of the next
//! token. The states that such a byte leads to come first and are entered in no other way, so one
//! comparison tells where tokens start. The rows are: the dead state; those first states; all
//! others; a state for what lanes cannot follow; and copies of the entries that do not restart. The
//! states are ordered so that those of skips make one range, within one that adds those of plain
//! tokens.

use crate::plan::machine::{Machine, WideEdges};
use crate::plan::table::{Layout, Row};
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::order::Order;
use dfagen_theory::{ClassId, Domain, StateId};
use std::cmp::Reverse;
use std::ops::Range;

/// Lanes read all over the table, so it has to stay in the second-level cache.
const MAX_RESTARTING_ENTRIES: usize = 192 << 10;

pub struct ScanTable {
    pub column_of: Vec<usize>,
    pub layout: Layout,
    pub rows: usize,
    /// The state that each code stands for. The dead state, code 0, has none.
    pub states: Vec<Option<StateId>>,
    /// The code for each entry.
    pub entries: Vec<u64>,
    pub restart: Option<Restart>,
}

/// The codes at which the parts of a restarting table begin.
pub struct Restart {
    pub first_inner: usize,
    pub lost: usize,
    /// The states that end a plain token or a skip, and among them those that end a skip.
    pub settled: Range<usize>,
    pub skipped: Range<usize>,
}

/// What lanes can do with a token that ends in some state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ending {
    Skipped,
    Plain,
    /// It needs a rewind, a guard or an action.
    Unsettled,
}

/// What a table needs to know in order to restart.
pub struct Restarting<'a> {
    /// The entries of the mode to restart in.
    pub main: &'a [Option<StateId>],
    pub ending: &'a dyn Fn(StateId) -> Ending,
}

impl ScanTable {
    pub fn new(
        machine: &Machine,
        entries: &[Option<StateId>],
        restarting: Option<Restarting>,
    ) -> Self {
        match restarting
            .filter(|_| machine.state_count() * machine.class_count() <= MAX_RESTARTING_ENTRIES)
        {
            Some(restarting) => Self::restarting(machine, entries, &restarting),
            None => Self::plain(machine, entries),
        }
    }

    pub fn column_length(&self) -> usize {
        column_length(self.rows)
    }

    /// The state that reads the marker has no other transitions, so it serves as the dead one.
    fn plain(machine: &Machine, entries: &[Option<StateId>]) -> Self {
        let row = |state| {
            machine.transitions[state]
                .iter()
                .map(|next| (next.class.index(), next.to.index()))
                .collect()
        };
        let rows: Vec<Row> = machine.tags.ids().map(row).collect();
        let (codes, layout) = Layout::compact(&rows, machine.class_count(), false);
        let mut states = vec![None; codes.last().map_or(0, |&last| last as usize) + 1];
        for state in machine.tags.ids().skip(1) {
            states[codes[state.index()] as usize] = Some(state);
        }
        let entries = entries
            .iter()
            .map(|entry| entry.map_or(0, |state| codes[state.index()]))
            .collect();
        Self {
            column_of: machine.columns(0, 0),
            layout,
            rows: rows.len(),
            states,
            entries,
            restart: None,
        }
    }

    fn restarting(
        machine: &Machine,
        entries: &[Option<StateId>],
        &Restarting { main, ending }: &Restarting,
    ) -> Self {
        // A token restarts only on a whole byte, and only if the text before it does not matter.
        let restart = |class: ClassId| {
            let to = |entry: &Option<StateId>| machine.step((*entry)?, class);
            to(&main[0]).filter(|_| {
                !machine.bytes[class].is_empty()
                    && main.iter().all(|entry| to(entry) == to(&main[0]))
            })
        };
        let mut firsts: Vec<_> = machine.bytes.ids().filter_map(restart).collect();
        firsts.order_by(|&state| (Reverse(ending(state)), state));
        firsts.dedup();
        let mut first_row = IdVec::filled(None, machine.state_count());
        firsts
            .iter()
            .enumerate()
            .for_each(|(index, &state)| first_row[state] = Some(index + 1));
        let mut blank: Vec<_> = machine
            .bytes
            .ids()
            .map(|class| restart(class).and_then(|to| first_row[to]).unwrap_or(0))
            .collect();
        // On text, two more columns serve the lead bytes and the continuation bytes.
        let (lead, stay) = (machine.class_count(), machine.class_count() + 1);
        let is_text = machine.domain == Domain::Text;
        blank.resize(blank.len() + if is_text { 2 } else { 0 }, 0);

        let mut states = vec![None];
        states.extend(firsts.into_iter().map(Some));
        let first_inner = states.len();
        let mut inner_row = IdVec::filled(None, machine.state_count());
        let mut is_entered = IdVec::filled(false, machine.state_count());
        machine
            .transitions
            .items()
            .iter()
            .for_each(|next| is_entered[next.to] = true);
        for state in machine.tags.ids().filter(|&state| is_entered[state]) {
            for next in &machine.transitions[state] {
                first_row[next.to] = None;
            }
        }
        let mut inner: Vec<_> = machine
            .tags
            .ids()
            .filter(|&state| is_entered[state] && first_row[state].is_none())
            .collect();
        inner.order_by(|&state| ending(state));
        for state in inner {
            inner_row[state] = Some(states.len());
            states.push(Some(state));
        }
        let row_of = |state: StateId| inner_row[state].or(first_row[state]).unwrap_or(0);
        let around = |worst: Ending| {
            let fits = |state: &&Option<StateId>| state.is_some_and(|state| ending(state) <= worst);
            let (before, after) = states.split_at(first_inner);
            first_inner - before.iter().filter(fits).count()
                ..first_inner + after.iter().filter(fits).count()
        };
        let (settled, skipped, lost) =
            (around(Ending::Plain), around(Ending::Skipped), states.len());
        states.push(None);
        let mut copies: Numbering<usize, StateId> = Numbering::new();
        let entries = entries
            .iter()
            .map(|entry| entry.map_or(0, |state| (lost + 1 + copies.id(state)) as u64))
            .collect();
        states.extend(copies.values.iter().copied().map(Some));

        let row = |(index, state): (usize, &Option<StateId>)| {
            let mut row = if index <= lost {
                blank.clone()
            } else {
                vec![0; blank.len()]
            };
            let moves = state.map_or(&[][..], |state| &machine.transitions[state]);
            moves
                .iter()
                .for_each(|next| row[next.class.index()] = row_of(next.to));
            if is_text {
                row[stay] = index;
                row[lead] = match state.map(|state| machine.wide_edges(state)) {
                    Some(WideEdges::All(to)) => row_of(to),
                    Some(WideEdges::Split(_)) => lost,
                    _ => 0,
                };
            }
            row.into_iter().enumerate().collect()
        };
        let rows: Vec<Row> = states.iter().enumerate().map(row).collect();
        let (mut layout, restart) = (
            Layout::dense(&rows, blank.len(), false),
            Some(Restart {
                first_inner,
                lost,
                settled,
                skipped,
            }),
        );
        if let Layout::Dense { next, .. } = &mut layout {
            next.resize(next.len() - rows.len() + column_length(rows.len()), 0);
        }
        Self {
            column_of: machine.columns(lead, stay),
            layout,
            rows: rows.len(),
            states,
            entries,
            restart,
        }
    }
}

/// Lanes see a column as an array that any state can index without a check, so it runs on into the
/// next.
fn column_length(rows: usize) -> usize {
    rows.next_power_of_two().max(256)
}
