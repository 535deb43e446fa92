//! The tables that `runtime/earley.rs` runs, which says what each holds.

use super::first_follow::NetworkLookahead;
use super::number;
use dfagen_theory::ClassId;
use dfagen_theory::id::Id;

/// The tables for Earley's method.
pub struct Earley {
    pub(crate) width: usize,
    pub(crate) start: u32,
    pub(crate) cells: Vec<u32>,
    pub(crate) routines: Vec<u32>,
    pub(crate) first_calls: Vec<u32>,
    pub(crate) calls: Vec<u32>,
}

/// The two low bits of a cell.
fn flags(reads: bool, ends: bool) -> u32 {
    u32::from(reads) << 1 | u32::from(ends)
}

impl Earley {
    pub(super) fn new(sets: &NetworkLookahead) -> Self {
        let network = &sets.network;
        let width = sets.classes + 1;
        // Each table begins with the part for the dead state.
        let mut tables = Self {
            width,
            start: super::start(network),
            cells: vec![0; width],
            routines: vec![0],
            first_calls: vec![0, 0],
            calls: Vec::new(),
        };
        for id in network.states.ids() {
            let state = &network.states[id];
            let row = tables.cells.len();
            for class in 0..sets.classes {
                let class = ClassId::new(class);
                tables
                    .cells
                    .push(flags(sets.reads(id, class), sets.ends(id, class)));
            }
            tables
                .cells
                .push(flags(!state.only_returns(), sets.may_end[id]));
            for &(class, to) in &state.shifts {
                tables.cells[row + class.index()] |= number(to) << 2;
            }
            tables.routines.push(number(network.entries[state.routine]));
            for &(callee, back) in &state.calls {
                tables.calls.push(number(network.entries[callee]));
                tables.calls.push(number(back));
            }
            tables.first_calls.push(tables.calls.len() as u32);
        }
        tables
    }
}
