//! A scan by direct jumps, with its keywords left to a hash.

use super::Meaning;
use super::keywords::{self, Keywords};
use crate::automata::id::{Id, Numbering};
use crate::automata::{Scanner, StateId, Tag};
use crate::plan::bytes::ByteSet;
use crate::plan::jumps::{Arm, Jumps, Routine, Test};
use crate::plan::loops::Loops;
use crate::plan::machine::Machine;

/// With fewer tokens of one byte, a jump for each is as fast.
const FEWEST_SINGLES: usize = 3;

type Singles = Vec<(ByteSet, Tag)>;

pub(crate) struct Direct {
    /// It has the wide classes and the tags of the scan's machine. One more tag means "ask the table".
    pub machine: Machine,
    pub jumps: Jumps,
    pub routine: Routine,
    /// For each entry of the scan, its index among those of the routine.
    pub cases: Vec<usize>,
    pub keywords: Vec<Keywords>,
    /// For some entries, the tokens of one byte, which are looked up before any jump.
    pub singles: Vec<(StateId, Singles)>,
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
        let mut jumps = Jumps::new(&machine, &mut more_loops)?;
        let is_final = |tag: Tag| {
            scanner.lists.get(tag.index()).is_some_and(|list| list[0].is_certain())
                && keywords.iter().all(|family| family.host != tag)
        };
        let singles = entries
            .values
            .iter()
            .filter_map(|&entry| Some((entry, take_singles(&mut jumps, &machine, entry, &is_final)?)))
            .collect();
        let routine = jumps.routine(entries.values.to_vec())?;
        *loops = more_loops;
        Some(Self { machine, jumps, routine, cases, keywords, singles })
    }
}

/// Takes the arms that end a token at once out of `entry`. They then share one branch, which is easier
/// to predict than a jump to each.
fn take_singles(
    jumps: &mut Jumps,
    machine: &Machine,
    entry: StateId,
    is_final: &dyn Fn(Tag) -> bool,
) -> Option<Singles> {
    let single = |arm: &Arm| match (&arm.test, machine.tags[arm.to]) {
        (&Test::Bytes(set), Some(tag)) if jumps.states[arm.to].is_leaf() && is_final(tag) => Some((set, tag)),
        _ => None,
    };
    let found: Vec<_> = jumps.states[entry].arms.iter().map(single).collect();
    let singles: Singles = found.iter().flatten().copied().collect();
    (FEWEST_SINGLES..found.len()).contains(&singles.len()).then(|| {
        let mut found = found.iter();
        jumps.states[entry].arms.retain(|_| found.next().is_some_and(Option::is_none));
        singles
    })
}
