//! Choosing the rare bytes that a search skips to.
//!
//! A node that every match passes is a *cut*. Around the first arrival there, each place allows
//! only some bytes. The rarest few places are the probes, which vectors test at many positions at
//! once.

use super::buckets::Buckets;
use super::frequency::chance;
use super::spelling::{ByteGraph, GOAL, NodeId, ROOT};
use crate::plan::bytes::ByteSet;
use crate::plan::loops::VectorTest;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::IdVec;
use dfagen_theory::order::Order;

const MOST_CUTS: usize = 24;
/// How many places on each side of a cut are considered.
const REACH: usize = 16;
const MOST_PROBES: usize = 4;
/// In vector operations: what a hit costs, what going back from it adds, and what a byte costs
/// without any probes.
const HIT_COST: f64 = 150.0;
const RETREAT_COST: f64 = 80.0;
const PLAIN_COST: f64 = 12.0;
/// What a place of buckets costs for each byte.
const PLACE_COST: f64 = 0.25;

pub struct Probe {
    /// From the first probe.
    pub offset: usize,
    pub set: ByteSet,
    pub test: VectorTest,
}

pub struct Factor {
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

type Edges = IdVec<NodeId, Vec<(ByteSet, NodeId)>>;

impl Factor {
    /// Buckets need `unsafe`.
    pub(super) fn new(graph: &ByteGraph, with_buckets: bool) -> Option<Self> {
        let path = shortest_path(&graph.edges)?;
        let step = path.len().div_ceil(MOST_CUTS);
        let cuts = path
            .iter()
            .copied()
            .enumerate()
            .step_by(step)
            .chain([(path.len() - 1, GOAL)]);
        let factors = cuts.filter_map(|(distance, cut)| Self::around(&graph.edges, cut, distance));
        let cheapest = |a: &Self, b: &Self| a.cost.total_cmp(&b.cost);
        let best = factors.min_by(cheapest);
        let is_dear = best
            .as_ref()
            .is_none_or(|factor| factor.cost > PLACE_COST * 3.0);
        let by_buckets = (with_buckets && is_dear)
            .then(|| Self::by_buckets(graph))
            .flatten();
        best.into_iter()
            .chain(by_buckets)
            .min_by(cheapest)
            .filter(|factor| factor.cost < PLAIN_COST)
    }

    /// Its probes serve short input, and processors that cannot shuffle.
    fn by_buckets(graph: &ByteGraph) -> Option<Self> {
        let buckets = Buckets::new(graph)?;
        let probe = |(offset, &set): (usize, &ByteSet)| {
            let (set, test) =
                VectorTest::covering(set).or_else(|| VectorTest::covering(set.hull()))?;
            Some(Probe { offset, set, test })
        };
        let places = places(&graph.edges, ROOT, GOAL);
        let probes = places[..buckets.tables.len()]
            .iter()
            .enumerate()
            .map(probe)
            .collect::<Option<Vec<_>>>()?;
        let cost = f64::from(probes.len() as u32) * PLACE_COST + buckets.hits * HIT_COST;
        Some(Self {
            probes,
            nearest: 0,
            farthest: Some(0),
            preceding: ByteSet::EMPTY,
            buckets: Some(buckets),
            cost,
        })
    }

    /// The best probes around `cut`, which is at least `distance` bytes into a match.
    fn around(edges: &Edges, cut: NodeId, distance: usize) -> Option<Self> {
        let onward = |(node, row): (NodeId, &Vec<(ByteSet, NodeId)>)| {
            row.iter()
                .map(|edge| edge.1)
                .filter(|_| node != cut)
                .collect()
        };
        let approach: Successors<NodeId> = edges.entries().map(onward).collect();
        let order = graph::postorder(&approach, [ROOT]);
        if cut != GOAL && order.contains(&GOAL) {
            return None;
        }
        let mut backward: Edges = IdVec::filled(Vec::new(), edges.len());
        let (mut preceding, mut longest) = (ByteSet::EMPTY, IdVec::filled(0, edges.len()));
        let mut is_done = IdVec::filled(false, edges.len());
        let mut is_bounded = true;
        for &node in order.iter().rev().filter(|&&node| node != cut) {
            is_done[node] = true;
            for &(set, to) in &edges[node] {
                backward[to].push((set, node));
                preceding = preceding | set;
                longest[to] = longest[to].max(longest[node] + 1);
                is_bounded &= !is_done[to];
            }
        }
        let mut places = places(&backward, cut, ROOT);
        let behind = places.len();
        places.reverse();
        places.extend(self::places(edges, cut, GOAL));

        let is_exact = is_bounded && longest[cut] == distance;
        let (mut probes, cost) = choose(
            &places,
            if is_exact {
                HIT_COST
            } else {
                HIT_COST + RETREAT_COST
            },
        )?;
        let first = probes[0].offset;
        probes.iter_mut().for_each(|probe| probe.offset -= first);
        let preceding = places[..first]
            .iter()
            .fold(preceding, |all, &set| all | set);
        let farthest = is_bounded.then(|| longest[cut] + first - behind);
        Some(Self {
            probes,
            nearest: distance + first - behind,
            farthest,
            preceding,
            buckets: None,
            cost,
        })
    }
}

fn shortest_path(edges: &Edges) -> Option<Vec<NodeId>> {
    let mut previous: IdVec<NodeId, Option<NodeId>> = IdVec::filled(None, edges.len());
    let mut queue = std::collections::VecDeque::from([ROOT]);
    while let Some(node) = queue.pop_front() {
        for &(_, to) in &edges[node] {
            if previous[to].is_none() {
                previous[to] = Some(node);
                queue.push_back(to);
            }
        }
    }
    let mut path: Vec<_> = std::iter::successors(Some(GOAL), |&node| previous[node]).collect();
    path.reverse();
    (path[0] == ROOT).then_some(path)
}

/// The bytes of each step from `from`, until some path is at `end`.
fn places(edges: &Edges, from: NodeId, end: NodeId) -> Vec<ByteSet> {
    let (mut layer, mut places) = (vec![from], Vec::new());
    while !layer.contains(&end) && places.len() < REACH {
        let steps = || layer.iter().flat_map(|&node| &edges[node]);
        places.push(steps().fold(ByteSet::EMPTY, |set, edge| set | edge.0));
        layer = steps().map(|edge| edge.1).collect();
        layer.order();
        layer.dedup();
    }
    places
}

/// Adds the probe that gains most, while one does. Gives them in order, with their cost.
fn choose(places: &[ByteSet], hit_cost: f64) -> Option<(Vec<Probe>, f64)> {
    let probe = |(offset, &set): (usize, &ByteSet)| {
        let (set, test) = VectorTest::covering(set)?;
        Some((Probe { offset, set, test }, chance(set)))
    };
    let mut unused: Vec<_> = places.iter().enumerate().filter_map(probe).collect();
    let (mut probes, mut work, mut hits): (Vec<Probe>, _, _) = (Vec::new(), 0.0, 1.0);
    while probes.len() < MOST_PROBES {
        let with = |(probe, chance): &(Probe, f64)| {
            // Bytes near each other go together far more often than chance has it.
            let gap = probes
                .iter()
                .map(|other| other.offset.abs_diff(probe.offset))
                .min();
            let doubt = gap.map_or(1.0, |gap| if gap == 1 { 4.0 } else { 2.0 });
            (
                work + f64::from(probe.test.cost() as u32 + 1) / 16.0,
                hits * (chance * doubt).min(chance.sqrt()),
            )
        };
        let total = |(work, hits): (f64, f64)| work + hits * hit_cost;
        let best = (0..unused.len())
            .min_by(|&a, &b| total(with(&unused[a])).total_cmp(&total(with(&unused[b]))));
        let Some(best) = best.filter(|&best| total(with(&unused[best])) < total((work, hits)))
        else {
            break;
        };
        (work, hits) = with(&unused[best]);
        probes.push(unused.remove(best).0);
    }
    probes.order_by(|probe| probe.offset);
    (!probes.is_empty()).then_some((probes, work + hits * hit_cost))
}
