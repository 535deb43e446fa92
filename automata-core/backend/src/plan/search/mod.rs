//! The plan for a search: a scan at each place where a match may start.

pub mod buckets;
pub mod factor;
mod frequency;
mod spelling;

use super::Target;
use super::bytes::ByteSet;
use super::loops::{Loop, LoopId, Loops};
use super::machine::{Edges, WideEdges};
use super::scan::{Meaning, Scan};
use dfagen_theory::id::IdVec;
use dfagen_theory::{Domain, Neighbor, Scanner, StateId};
use factor::Factor;
use spelling::ByteGraph;

pub struct Search {
    pub scan: Scan,
    pub loops: IdVec<LoopId, Loop>,
    /// A search for the longest prefix has only one place to try.
    pub sweep: Option<Sweep>,
    pub summary: String,
}

/// How a search passes over the places where no match starts.
pub struct Sweep {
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
        Self {
            summary: scan.summary(target, &[]),
            scan,
            loops: loops.finish(),
            sweep: None,
        }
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
        let hopeless = if matches_empty {
            ByteSet::EMPTY
        } else {
            std::cmp::max_by_key(same_fate(&scan, &entries), never_entered(&scan), |set| {
                set.len()
            })
        };
        let mut run = |set: ByteSet| (!set.is_empty()).then(|| loops.add(set));
        let factor = (!matches_empty)
            .then(|| Factor::new(&graph, !target.safe))
            .flatten();
        let sweep = Sweep {
            idle: run(idle),
            hopeless: run(hopeless),
            factor,
            matches_empty,
        };
        let skips: &[&str] = if sweep.factor.is_some() {
            &["skipping to rare bytes"]
        } else {
            &[]
        };
        Self {
            summary: scan.summary(target, skips),
            scan,
            loops: loops.finish(),
            sweep: Some(sweep),
        }
    }

    pub fn has_factor(&self) -> bool {
        self.sweep
            .as_ref()
            .is_some_and(|sweep| sweep.factor.is_some())
    }
}

/// The largest set of bytes that all lead from every entry to one state, and keep that where it is.
fn same_fate(scan: &Scan, entries: &[StateId]) -> ByteSet {
    let machine = &scan.machine;
    let edges: Vec<_> = entries.iter().map(|&entry| machine.edges(entry)).collect();
    let run = |&(_, to): &(ByteSet, StateId)| {
        edges
            .iter()
            .fold(machine.self_loop(to), |set, edges| set & edges.bytes_to(to))
    };
    let firsts = edges
        .first()
        .filter(|_| entries.len() == scan.entries.len())
        .map_or(&[][..], |edges| &edges.bytes);
    firsts
        .iter()
        .map(run)
        .max_by_key(|set| set.len())
        .unwrap_or_default()
}

/// The largest set of bytes none of which starts a match right after another, as letters do not
/// after `\b`.
fn never_entered(scan: &Scan) -> ByteSet {
    let starts = |edges: Edges| {
        let wide = if edges.wide == WideEdges::None {
            ByteSet::EMPTY
        } else {
            !ByteSet::ASCII
        };
        edges.bytes.iter().fold(wide, |set, edge| set | edge.0)
    };
    let starts_after = |before: Neighbor| {
        let entry = scan.entries[before as usize % scan.entries.len()];
        entry.map_or(ByteSet::EMPTY, |entry| starts(scan.machine.edges(entry)))
    };
    // For each kind of neighbor, its bytes and those that start a match after it. Wide characters
    // count as one kind.
    let narrow = [
        Neighbor::Other,
        Neighbor::LineFeed,
        Neighbor::CarriageReturn,
        Neighbor::AsciiWord,
    ];
    let bytes_of = |kind| {
        (0..0x80)
            .filter(|&byte: &u8| Neighbor::of(byte.into()) == kind)
            .collect()
    };
    let mut kinds: Vec<(ByteSet, ByteSet)> = narrow
        .iter()
        .map(|&kind| (bytes_of(kind), starts_after(kind)))
        .collect();
    kinds.push((
        !ByteSet::ASCII,
        starts_after(Neighbor::Other)
            | starts_after(Neighbor::WideWord)
            | starts_after(Neighbor::Invalid),
    ));
    let of_choice = |choice: u32| {
        let chosen = kinds
            .iter()
            .enumerate()
            .filter(|(index, _)| choice >> index & 1 == 1);
        let (bytes, starts) = chosen.fold((ByteSet::EMPTY, ByteSet::EMPTY), |all, (_, kind)| {
            (all.0 | kind.0, all.1 | kind.1)
        });
        bytes & !starts
    };
    // Only a byte that does start a match somewhere is ever skipped from.
    let firsts = Neighbor::ALL
        .into_iter()
        .fold(ByteSet::EMPTY, |set, before| set | starts_after(before));
    let useful = (0..1 << kinds.len())
        .map(of_choice)
        .filter(|&set| !(set & firsts).is_empty());
    useful
        .max_by_key(|&set| ((set & firsts & ByteSet::ASCII).len(), set.len()))
        .unwrap_or_default()
}
