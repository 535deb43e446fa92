//! The tables that `runtime/earley.rs` runs.

use super::lookahead::Lookahead;
use super::number;
use dfagen_theory::id::{Id, ids};

pub struct Earley {
    pub width: usize,
    pub start: u32,
    pub cells: Vec<u32>,
    pub routines: Vec<u32>,
    pub first_calls: Vec<u32>,
    pub calls: Vec<u32>,
}

impl Earley {
    pub(super) fn new(sets: &Lookahead) -> Self {
        let (network, width) = (&sets.network, sets.classes + 1);
        let flags = |high: bool, low: bool| u32::from(high) << 1 | u32::from(low);
        let (mut cells, mut routines, mut first_calls, mut pairs) =
            (vec![0; width], vec![0], vec![0, 0], Vec::new());
        for (id, state) in network.states.entries() {
            let row = cells.len();
            cells.extend(
                ids(sets.classes).map(|class| flags(sets.reads(id, class), sets.ends(id, class))),
            );
            cells.push(flags(!state.only_returns(), sets.may_end[id]));
            state
                .shifts
                .iter()
                .for_each(|&(class, to)| cells[row + class.index()] |= number(to) << 2);
            routines.push(number(network.entries[state.routine]));
            pairs.extend(
                state
                    .calls
                    .iter()
                    .flat_map(|&(callee, back)| [network.entries[callee], back].map(number)),
            );
            first_calls.push(pairs.len() as u32);
        }
        Self {
            width,
            start: super::start(network),
            cells,
            routines,
            first_calls,
            calls: pairs,
        }
    }
}
