//! A scan by direct jumps, with its keywords left to a hash.

use super::keywords::{self, Keywords};
use super::shortcuts::Shortcuts;
use super::{Meaning, Rewinds};
use crate::plan::jumps::{Jumps, Routine};
use crate::plan::loops::Loops;
use crate::plan::machine::Machine;
use dfagen_theory::id::{IdVec, Numbering};
use dfagen_theory::{Scanner, StateId, Tag};

pub struct Direct {
    /// It has the wide classes and the tags of the scan's machine. One more tag means "ask the
    /// table".
    pub machine: Machine,
    pub jumps: Jumps,
    pub routine: Routine,
    /// For each entry of the scan, its index among those of the routine.
    pub cases: Vec<usize>,
    pub keywords: Vec<Keywords>,
    pub shortcuts: Vec<Shortcuts>,
    /// The states in which a scan can circle for ever and still fail.
    pub is_trap: IdVec<StateId, bool>,
}

impl Direct {
    pub fn new(
        scanner: &Scanner,
        machine: &Machine,
        meaning: &Meaning,
        starts: &[StateId],
        loops: &mut Loops,
    ) -> Option<Self> {
        let keywords = keywords::choose(scanner, machine, meaning, starts);
        let (machine, starts) = if keywords.is_empty() {
            (machine.clone(), starts.to_vec())
        } else {
            keywords::remove(scanner, machine, &keywords, starts)
        };
        let mut entries = Numbering::new();
        let cases = starts.iter().map(|&start| entries.id(start)).collect();
        let mut more_loops = loops.clone();
        let mut jumps = Jumps::new(&machine, &mut more_loops)?;
        let is_final = |tag: Tag| {
            scanner.outright_winner(tag).is_some()
                && keywords.iter().all(|family| family.host != tag)
        };
        let shortcuts = entries
            .values
            .iter()
            .filter_map(|&entry| Shortcuts::take(&mut jumps, &machine, entry, &is_final))
            .collect();
        let routine = jumps.routine(entries.values.to_vec())?;
        *loops = more_loops;
        let is_trap = Rewinds::new(scanner, &machine, &starts).is_trap;
        Some(Self {
            machine,
            jumps,
            routine,
            cases,
            keywords,
            shortcuts,
            is_trap,
        })
    }
}
