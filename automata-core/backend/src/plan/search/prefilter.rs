//! Choosing a prefilter: a few rare bytes that every match holds at fixed distances from each
//! other.
//!
//! A node of the byte graph that every match passes is a *cut*. Around the first arrival there,
//! each place allows only some bytes. The rarest few places become the *probes*, which vectors test
//! at many positions at once. The invariant is that every match holds a position where all probes
//! pass, between `nearest` and `farthest` bytes from its start.
//!
//! In `[a-z]+@ex\.org` the node after `@` is a cut. The probes might be `@` and, two places on,
//! `x`. The first is at least one byte into the match, with no upper bound, and only letters can
//! come before it. So the search finds `@?x`, goes back over letters, and scans from there.
//!
//! Each cut gets an estimate of its cost for a byte of input, and the cheapest wins.

use super::buckets::Buckets;
use super::byte_graph::{ByteGraph, ByteTransitions, GOAL, ROOT};
use super::frequency::chance;
use crate::plan::byte_set::ByteSet;
use crate::plan::vector_test::VectorTest;
use dfagen_theory::StateId;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::IdVec;
use dfagen_theory::order::Order;

const MAX_CUTS: usize = 24;
/// How many places on each side of a cut are considered.
const REACH: usize = 16;
const MAX_PROBES: usize = 4;

// Costs are in vector operations.
const CANDIDATE_COST: f64 = 150.0;
/// What a candidate costs besides, if the search must go back from it to find the start.
const RETREAT_COST: f64 = 80.0;
/// What a byte costs without any prefilter.
const PLAIN_COST: f64 = 12.0;
/// What each place of buckets costs for a byte.
const BUCKET_PLACE_COST: f64 = 0.25;

/// A test of one place.
pub(crate) struct Probe {
    /// From the first probe.
    pub offset: usize,
    pub set: ByteSet,
    pub test: VectorTest,
}

impl Probe {
    /// A probe that passes at least the bytes of `set`.
    fn new(offset: usize, set: ByteSet) -> Option<Self> {
        let (set, test) = VectorTest::covering(set)?;
        Some(Self { offset, set, test })
    }
}

pub(crate) struct Prefilter {
    /// In the order of their places.
    pub probes: Vec<Probe>,
    /// The fewest and the most bytes of a match before the first probe.
    pub nearest: usize,
    pub farthest: Option<usize>,
    /// What those bytes can be.
    pub preceding: ByteSet,
    /// A sharper test of the places from the first probe to the last.
    pub buckets: Option<Buckets>,
    /// For each byte of input.
    cost: f64,
}

impl Prefilter {
    /// None if no prefilter is cheaper than scanning everywhere. Buckets need `unsafe`.
    pub(super) fn new(graph: &ByteGraph, allows_buckets: bool) -> Option<Self> {
        // Every cut lies on the shortest path, since it lies on all.
        let path = shortest_path(&graph.edges)?;
        let mut best = None;
        for distance in (0..path.len()).step_by(path.len().div_ceil(MAX_CUTS)) {
            best = cheaper(best, Self::around(&graph.edges, path[distance], distance));
        }
        best = cheaper(best, Self::around(&graph.edges, GOAL, path.len() - 1));

        let is_dear = |best: &Self| best.cost > BUCKET_PLACE_COST * 3.0;
        if allows_buckets && best.as_ref().is_none_or(is_dear) {
            best = cheaper(best, Self::by_buckets(graph));
        }
        best.filter(|best| best.cost < PLAIN_COST)
    }

    /// Its probes serve short input, and processors that cannot shuffle.
    fn by_buckets(graph: &ByteGraph) -> Option<Self> {
        let buckets = Buckets::new(graph)?;
        let places = places(&graph.edges, ROOT, GOAL);
        let mut probes = Vec::new();
        for (offset, &set) in places[..buckets.tables.len()].iter().enumerate() {
            probes.push(Probe::new(offset, set).or_else(|| Probe::new(offset, set.hull()))?);
        }
        let testing = f64::from(probes.len() as u32) * BUCKET_PLACE_COST;
        Some(Self {
            cost: testing + buckets.hit_rate * CANDIDATE_COST,
            probes,
            nearest: 0,
            farthest: Some(0),
            preceding: ByteSet::EMPTY,
            buckets: Some(buckets),
        })
    }

    /// The best probes around `cut`, which is at least `distance` bytes into a match. None if it is
    /// no cut after all.
    fn around(edges: &ByteTransitions, cut: StateId, distance: usize) -> Option<Self> {
        let approach = Approach::new(edges, cut)?;
        let mut all_places = places(&approach.backward, cut, ROOT);
        all_places.reverse();
        let before_cut = all_places.len();
        all_places.append(&mut places(edges, cut, GOAL));

        let retreat_cost = if approach.longest == Some(distance) {
            0.0
        } else {
            RETREAT_COST
        };
        let (mut probes, cost) = choose_probes(&all_places, CANDIDATE_COST + retreat_cost)?;
        let first = probes[0].offset;
        for probe in &mut probes {
            probe.offset -= first;
        }
        let mut preceding = approach.bytes;
        for &set in &all_places[..first] {
            preceding = preceding | set;
        }
        Some(Self {
            probes,
            nearest: distance + first - before_cut,
            farthest: approach.longest.map(|longest| longest + first - before_cut),
            preceding,
            buckets: None,
            cost,
        })
    }
}

/// On a tie, the first.
fn cheaper(first: Option<Prefilter>, second: Option<Prefilter>) -> Option<Prefilter> {
    match (&first, &second) {
        (Some(a), Some(b)) if b.cost < a.cost => second,
        (None, _) => second,
        _ => first,
    }
}

/// The paths from the root to their first arrival at a cut.
struct Approach {
    /// Their edges, turned round.
    backward: ByteTransitions,
    /// All that they read.
    bytes: ByteSet,
    /// The length of the longest, unless there is a cycle among them.
    longest: Option<usize>,
}

impl Approach {
    /// None if some path reaches the goal without passing `cut`.
    fn new(edges: &ByteTransitions, cut: StateId) -> Option<Self> {
        let mut successors: Successors<StateId> = IdVec::filled(Vec::new(), edges.len());
        for node in edges.ids() {
            for &(_, to) in &edges[node] {
                successors[node].push(to);
            }
        }
        successors[cut].clear();
        let postorder = graph::postorder(&successors, [ROOT]);
        if cut != GOAL && postorder.contains(&GOAL) {
            return None;
        }

        let mut backward: ByteTransitions = IdVec::filled(Vec::new(), edges.len());
        let mut bytes = ByteSet::EMPTY;
        let mut longest: IdVec<StateId, usize> = IdVec::filled(0, edges.len());
        let mut is_done: IdVec<StateId, bool> = IdVec::filled(false, edges.len());
        let mut has_cycle = false;
        for &node in postorder.iter().rev() {
            if node == cut {
                continue;
            }
            is_done[node] = true;
            for &(set, to) in &edges[node] {
                backward[to].push((set, node));
                bytes = bytes | set;
                longest[to] = longest[to].max(longest[node] + 1);
                // In reverse postorder, only an edge that closes a cycle leads to an earlier node.
                has_cycle |= is_done[to];
            }
        }
        Some(Self {
            backward,
            bytes,
            longest: (!has_cycle).then_some(longest[cut]),
        })
    }
}

/// The nodes of a shortest path from the root to the goal, by a breadth-first search.
fn shortest_path(edges: &ByteTransitions) -> Option<Vec<StateId>> {
    let mut previous: IdVec<StateId, Option<StateId>> = IdVec::filled(None, edges.len());
    let mut queue = vec![ROOT];
    let mut done = 0;
    while let Some(&node) = queue.get(done) {
        done += 1;
        for &(_, to) in &edges[node] {
            if previous[to].is_none() {
                previous[to] = Some(node);
                queue.push(to);
            }
        }
    }
    let mut path = vec![GOAL];
    let mut node = GOAL;
    while node != ROOT {
        node = previous[node]?;
        path.push(node);
    }
    path.reverse();
    Some(path)
}

/// The bytes that each step from `from` can read, until some path is at `end`.
fn places(edges: &ByteTransitions, from: StateId, end: StateId) -> Vec<ByteSet> {
    let mut places = Vec::new();
    let mut layer = vec![from];
    while !layer.contains(&end) && places.len() < REACH {
        let mut bytes = ByteSet::EMPTY;
        for node in std::mem::take(&mut layer) {
            for &(set, to) in &edges[node] {
                bytes = bytes | set;
                layer.push(to);
            }
        }
        places.push(bytes);
        layer.order();
        layer.dedup();
    }
    places
}

/// What some probes do for each byte of input.
#[derive(Clone, Copy)]
struct Estimate {
    operations: f64,
    /// The chance that a position passes all of them.
    hit_rate: f64,
}

impl Estimate {
    /// The estimate when `probe` joins the `others`.
    fn with(self, probe: &Probe, others: &[Probe]) -> Self {
        // Bytes near each other go together far more often than chance has it.
        let is_adjacent = |other: &Probe| other.offset.abs_diff(probe.offset) == 1;
        let correlation = match others {
            [] => 1.0,
            _ if others.iter().any(is_adjacent) => 4.0,
            _ => 2.0,
        };
        let chance = chance(probe.set);
        Self {
            operations: self.operations + f64::from(probe.test.cost() as u32 + 1) / 16.0,
            hit_rate: self.hit_rate * (chance * correlation).min(chance.sqrt()),
        }
    }

    fn cost(self, candidate_cost: f64) -> f64 {
        self.operations + self.hit_rate * candidate_cost
    }
}

/// Adds the probe that lowers the cost most, while one does. Gives the probes and their cost.
fn choose_probes(places: &[ByteSet], candidate_cost: f64) -> Option<(Vec<Probe>, f64)> {
    let mut unused = Vec::new();
    for (offset, &set) in places.iter().enumerate() {
        if let Some(probe) = Probe::new(offset, set) {
            unused.push(probe);
        }
    }
    let mut probes = Vec::new();
    let mut estimate = Estimate {
        operations: 0.0,
        hit_rate: 1.0,
    };
    while probes.len() < MAX_PROBES {
        let without = estimate;
        let mut best = None;
        for (index, probe) in unused.iter().enumerate() {
            let with = without.with(probe, &probes);
            if with.cost(candidate_cost) < estimate.cost(candidate_cost) {
                estimate = with;
                best = Some(index);
            }
        }
        let Some(best) = best else { break };
        probes.push(unused.remove(best));
    }
    probes.order_by(|probe| probe.offset);
    (!probes.is_empty()).then_some((probes, estimate.cost(candidate_cost)))
}
