//! The split of a domain into the classes that a pattern tells apart.
//!
//! The ends of all ranges cut the domain into intervals; each set then splits the classes that it
//! covers in part. Classes are numbered by their least symbol.

use super::id::{ClassId, Id, IdVec};
use super::limits::{Limits, TooLarge};
use super::order::Order;
use super::symbol::{Domain, Symbol, SymbolSet};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    pub domain: Domain,
    /// Where each interval starts, and its class. Gaps in the domain have none.
    intervals: Vec<(Symbol, Option<ClassId>)>,
    classes: IdVec<ClassId, SymbolSet>,
}

/// Consecutive classes, as the label of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassRange {
    pub first: ClassId,
    pub last: ClassId,
}

impl ClassRange {
    pub fn one(class: ClassId) -> Self {
        Self {
            first: class,
            last: class,
        }
    }

    pub fn iter(self) -> impl Iterator<Item = ClassId> {
        (self.first.0..=self.last.0).map(ClassId)
    }
}

/// The symbols at which the domain or one of `sets` starts or stops, in order.
fn cuts(domain: Domain, sets: &[&SymbolSet]) -> Vec<u32> {
    let mut cuts = vec![0];
    for set in sets.iter().chain([&&domain.symbols()]) {
        cuts.extend(
            set.ranges()
                .iter()
                .flat_map(|(first, last)| [first.0, last.0 + 1]),
        );
    }
    cuts.order();
    cuts.dedup();
    cuts
}

impl Alphabet {
    /// The coarsest alphabet in which each of `sets` is a union of classes.
    pub fn new(domain: Domain, sets: &[&SymbolSet]) -> Self {
        Self::from_cuts(domain, sets, &cuts(domain, sets))
    }

    /// The same, unless so many sets overlap that the work would outgrow `limits`.
    pub fn within(domain: Domain, sets: &[&SymbolSet], limits: Limits) -> Result<Self, TooLarge> {
        let (cuts, mut budget) = (cuts(domain, sets), limits.budget(0, 0));
        let index = |symbol: u32| cuts.partition_point(|&cut| cut < symbol);
        for (first, last) in sets.iter().flat_map(|set| set.ranges()) {
            budget.spend(index(last.0 + 1) - index(first.0))?;
        }
        Ok(Self::from_cuts(domain, sets, &cuts))
    }

    fn from_cuts(domain: Domain, sets: &[&SymbolSet], cuts: &[u32]) -> Self {
        let all = domain.symbols();
        let mut group_of = vec![0; cuts.len()];
        // For each group: the last set that took intervals from it, and the group they went to.
        let mut split = vec![(usize::MAX, 0)];
        for (round, set) in sets.iter().enumerate() {
            for (first, last) in set.ranges() {
                let mut interval = cuts.partition_point(|&cut| cut < first.0);
                while cuts[interval] <= last.0 {
                    let group = group_of[interval];
                    if split[group].0 != round {
                        split[group] = (round, split.len());
                        split.push((usize::MAX, 0));
                    }
                    group_of[interval] = split[group].1;
                    interval += 1;
                }
            }
        }

        let mut class_of = vec![None; split.len()];
        let mut members: IdVec<ClassId, Vec<_>> = IdVec::new();
        let mut intervals = Vec::with_capacity(cuts.len());
        for (interval, &cut) in cuts.iter().enumerate() {
            let class = all.contains(Symbol(cut)).then(|| {
                let class =
                    *class_of[group_of[interval]].get_or_insert_with(|| members.push(Vec::new()));
                members[class].push((Symbol(cut), Symbol(cuts[interval + 1] - 1)));
                class
            });
            intervals.push((Symbol(cut), class));
        }
        let classes = members
            .iter()
            .map(|ranges| SymbolSet::from_ranges(ranges.iter().copied()))
            .collect();
        Self {
            domain,
            intervals,
            classes,
        }
    }

    /// The coarsest alphabet that refines both.
    pub fn join(&self, other: &Self) -> Self {
        let domain = match (self.domain, other.domain) {
            (Domain::Numbered(a), Domain::Numbered(b)) => Domain::Numbered(a.max(b)),
            (Domain::Bytes, Domain::Bytes) => Domain::Bytes,
            _ => Domain::Text,
        };
        Self::new(
            domain,
            &self
                .classes
                .iter()
                .chain(other.classes.iter())
                .collect::<Vec<_>>(),
        )
    }

    pub fn len(&self) -> usize {
        self.classes.len()
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + Clone + use<> {
        self.classes.ids()
    }

    /// The id of a pseudo-symbol, by which a pass can lay context into a word.
    pub fn marker(&self, index: usize) -> ClassId {
        ClassId::new(self.len() + index)
    }

    pub fn symbols(&self, class: ClassId) -> &SymbolSet {
        &self.classes[class]
    }

    pub fn least(&self, class: ClassId) -> Symbol {
        self.classes[class].ranges()[0].0
    }

    pub fn class_of(&self, symbol: Symbol) -> Option<ClassId> {
        self.intervals[self.interval_of(symbol)].1
    }

    fn interval_of(&self, symbol: Symbol) -> usize {
        self.intervals
            .partition_point(|interval| interval.0 <= symbol)
            - 1
    }

    /// The intervals in order, each with its class.
    pub fn intervals(&self) -> impl Iterator<Item = (Range<u32>, ClassId)> {
        self.intervals
            .windows(2)
            .filter_map(|pair| Some((pair[0].0.0..pair[1].0.0, pair[0].1?)))
    }

    /// The classes that make up `set`, which the alphabet was built from.
    pub fn cover(&self, set: &SymbolSet) -> Vec<ClassRange> {
        let mut classes = Vec::new();
        for &(first, last) in set.ranges() {
            let intervals = &self.intervals[self.interval_of(first)..=self.interval_of(last)];
            classes.extend(intervals.iter().filter_map(|interval| interval.1));
        }
        classes.sort_unstable();
        classes.dedup();
        classes
            .chunk_by(|a, b| a.0 + 1 == b.0)
            .map(|run| ClassRange {
                first: run[0],
                last: run[run.len() - 1],
            })
            .collect()
    }
}
