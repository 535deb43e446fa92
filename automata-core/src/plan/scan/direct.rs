//! A scan by direct jumps, with its keywords left to a hash.

use super::Meaning;
use super::keywords::{self, Keywords};
use crate::automata::id::Numbering;
use crate::automata::{Scanner, StateId};
use crate::plan::jumps::{Jumps, Routine};
use crate::plan::loops::Loops;
use crate::plan::machine::Machine;

pub(crate) struct Direct {
    /// It has the wide classes and the tags of the scan's machine. One more tag means "ask the table".
    pub machine: Machine,
    pub jumps: Jumps,
    pub routine: Routine,
    /// For each entry of the scan, its index among those of the routine.
    pub cases: Vec<usize>,
    pub keywords: Vec<Keywords>,
}

impl Direct {
    pub fn new(
        scanner: &Scanner,
        machine: &Machine,
        meaning: &Meaning,
        starts: &[Option<StateId>],
        loops: &mut Loops,
    ) -> Option<Self> {
        // The state that reads the marker has no transitions here, so it stands for a missing entry.
        let starts: Vec<_> = starts.iter().map(|start| start.unwrap_or(StateId(0))).collect();
        let keywords = keywords::choose(scanner, machine, meaning, &starts);
        let (machine, starts) = if keywords.is_empty() {
            (machine.clone(), starts)
        } else {
            keywords::remove(scanner, machine, &keywords, &starts)
        };
        let mut entries = Numbering::new();
        let cases = starts.iter().map(|&start| entries.id(start)).collect();
        let mut more_loops = loops.clone();
        let jumps = Jumps::new(&machine, &mut more_loops)?;
        let routine = jumps.routine(entries.values.to_vec())?;
        *loops = more_loops;
        Some(Self { machine, jumps, routine, cases, keywords })
    }
}
