//! The plan for a search: a scan at each place where a match may start.

pub(crate) mod buckets;
mod byte_graph;
mod doomed;
mod frequency;
pub(crate) mod prefilter;

use super::byte_set::ByteSet;
use super::scan::{ScanPlan, ScanSource};
use super::self_loops::LoopId;
use super::{EnginePlan, ItemPlan, Target};
use byte_graph::ByteGraph;
use dfagen_theory::{Neighbor, Scanner};
use prefilter::Prefilter;

pub(crate) struct SearchPlan {
    pub scan: ScanPlan,
    /// None for the longest prefix, which has only one place to try.
    pub unanchored: Option<Unanchored>,
}

/// How a search passes over the places where no match starts.
pub(crate) struct Unanchored {
    /// The bytes that start no match.
    pub non_starters: Option<LoopId>,
    /// A scan that fails from one of these bytes fails from the rest of their run too.
    pub doomed: Option<LoopId>,
    pub prefilter: Option<Prefilter>,
    pub matches_empty: bool,
    /// Whether a match can start only where the input does.
    pub is_at_start: bool,
}

impl ItemPlan {
    /// The plan for the longest prefix that `scanner` matches.
    pub fn prefix(scanner: &Scanner, target: Target) -> Self {
        let scan = ScanPlan::new(&ScanSource::single(scanner), target);
        let choices = scan.choices(target);
        let plan = SearchPlan {
            scan,
            unanchored: None,
        };
        Self::new(EnginePlan::Search(plan), choices, target)
    }

    /// The plan for the leftmost-longest matches of `scanner`.
    pub fn search(scanner: &Scanner, target: Target) -> Self {
        let mut scan = ScanPlan::new(&ScanSource::single(scanner), target);
        let mut choices = scan.choices(target);
        let unanchored = Unanchored::new(&mut scan, target);
        if unanchored.prefilter.is_some() {
            let reason =
                "Every match holds some rare bytes, which vectors find in many places at once.";
            choices.add("skipping to rare bytes", reason);
        }
        if unanchored.is_at_start {
            choices.add("one attempt", "Every match starts where the input does.");
        }
        let plan = SearchPlan {
            scan,
            unanchored: Some(unanchored),
        };
        Self::new(EnginePlan::Search(plan), choices, target)
    }

    /// The plan for whether any part of the input matches `scanner`, if a search can skip most of
    /// the input. Otherwise a recognizer is faster. It cannot be a `const fn`.
    pub fn containment(scanner: Scanner, target: Target) -> Option<Self> {
        let mut plan = Self::search(&scanner.earliest(), target);
        let EnginePlan::Search(search) = &plan.engine else {
            return None;
        };
        search.unanchored.as_ref()?.prefilter.as_ref()?;
        let reason = "The pattern asks for a part, so a search stops at the first.";
        plan.choices.add("up to the first match", reason);
        Some(plan)
    }
}

impl Unanchored {
    /// Adds the runs that the search skips to the self-loops of `scan`.
    fn new(scan: &mut ScanPlan, target: Target) -> Self {
        let mut entries = Vec::new();
        for &entry in &scan.entries {
            if let Some(entry) = entry {
                entries.push(entry);
            }
        }
        let matches_empty = entries.iter().any(|&entry| scan.dfa.tags[entry].is_some());
        let mut non_starters = ByteSet::EMPTY;
        let mut doomed = ByteSet::EMPTY;
        let mut prefilter = None;
        let at_edge = scan.entries.get(Neighbor::Edge as usize);
        let is_at_start = entries.len() == 1 && at_edge.is_some_and(Option::is_some);
        if !matches_empty && !is_at_start {
            let graph = ByteGraph::new(&scan.dfa, &entries);
            non_starters = !graph.first_bytes();
            doomed = doomed::bytes(scan, &entries);
            prefilter = Prefilter::new(&graph, !target.safe);
        } else if scan.dfa.is_text() && !is_at_start {
            // An empty match can stand anywhere but inside a character.
            non_starters = ByteSet::range(0x80, 0xBF);
        }
        let mut add_loop = |set: ByteSet| (!set.is_empty()).then(|| scan.loops.add(set));
        Self {
            non_starters: add_loop(non_starters),
            doomed: add_loop(doomed),
            prefilter,
            matches_empty,
            is_at_start,
        }
    }
}
