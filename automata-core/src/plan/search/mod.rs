//! The plan for a search: a scan at each place where a match may start.

pub(crate) mod factor;
mod frequency;
mod spelling;

use super::Target;
use super::bytes::ByteSet;
use super::loops::{Loop, LoopId, Loops};
use super::machine::WideEdges;
use super::scan::{Meaning, Scan};
use crate::automata::id::IdVec;
use crate::automata::{Domain, Scanner, StateId};
use factor::Factor;
use spelling::ByteGraph;

pub(crate) struct Search {
    pub scan: Scan,
    pub loops: IdVec<LoopId, Loop>,
    /// A search for the longest prefix has only one place to try.
    pub sweep: Option<Sweep>,
    pub summary: String,
}

/// How a search passes over the places where no match starts.
pub(crate) struct Sweep {
    /// The bytes that start no match.
    pub idle: Option<LoopId>,
    /// A scan that fails from one of these bytes fails from the rest of their run too.
    pub hopeless: Option<LoopId>,
    pub factor: Option<Factor>,
    pub matches_empty: bool,
}

impl Search {
    pub fn prefix(scanner: &Scanner, target: Target) -> Self {
        let mut loops = Loops::new(!target.is_const);
        let scan = Scan::new(scanner, &Meaning::single(), target, None, &mut loops);
        Self { summary: scan.summary(target, &[]), scan, loops: loops.finish(), sweep: None }
    }

    pub fn anywhere(scanner: &Scanner, target: Target) -> Self {
        let mut loops = Loops::new(true);
        let scan = Scan::new(scanner, &Meaning::single(), target, None, &mut loops);
        let machine = &scan.machine;
        let entries: Vec<_> = scan.entries.iter().flatten().copied().collect();
        let matches_empty = entries.iter().any(|&entry| machine.tags[entry].is_some());
        let graph = ByteGraph::new(machine, &entries);
        let idle = match machine.domain {
            Domain::Text if matches_empty => (0x80..0xC0).collect(),
            _ if matches_empty => ByteSet::EMPTY,
            _ => !graph.first_bytes(),
        };
        let hopeless = if matches_empty { ByteSet::EMPTY } else { hopeless(&scan, &entries) };
        let mut run = |set: ByteSet| (!set.is_empty()).then(|| loops.add(set));
        let factor = (!matches_empty).then(|| Factor::new(&graph)).flatten();
        let sweep = Sweep { idle: run(idle), hopeless: run(hopeless), factor, matches_empty };
        let skips: &[&str] = if sweep.factor.is_some() { &["skipping to rare bytes"] } else { &[] };
        Self { summary: scan.summary(target, skips), scan, loops: loops.finish(), sweep: Some(sweep) }
    }

    pub fn has_factor(&self) -> bool {
        self.sweep.as_ref().is_some_and(|sweep| sweep.factor.is_some())
    }
}

/// The largest set of bytes that all lead from every entry to one state, and keep that where it is.
fn hopeless(scan: &Scan, entries: &[StateId]) -> ByteSet {
    let machine = &scan.machine;
    let edges: Vec<_> = entries.iter().map(|&entry| machine.edges(entry)).collect();
    let run = |&(_, to): &(ByteSet, StateId)| {
        let stays = machine.edges(to).self_loop(to);
        edges.iter().fold(stays, |set, edges| {
            let narrow = edges.bytes.iter().find(|edge| edge.1 == to).map_or(ByteSet::EMPTY, |edge| edge.0);
            set & if edges.wide == WideEdges::All(to) { narrow | !ByteSet::ASCII } else { narrow }
        })
    };
    let firsts = edges.first().filter(|_| entries.len() == scan.entries.len()).map_or(&[][..], |edges| &edges.bytes);
    firsts.iter().map(run).max_by_key(|set| set.len()).unwrap_or_default()
}
