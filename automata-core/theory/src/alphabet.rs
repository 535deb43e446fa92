//! The split of a domain into the classes of symbols that a pattern tells apart.
//!
//! Two symbols are in one class if each set of the pattern holds both or neither. For `[a-z]` and
//! `[a-f0-9]` the classes are `[0-9]`, `[a-f]`, `[g-z]` and all the rest. Automata run over
//! classes, so their size does not depend on how many symbols a set has.
//!
//! The method is partition refinement. The ends of all ranges cut the domain into intervals, which
//! start in one block. Each set then moves the intervals that it covers out of their blocks. The
//! cost is the number of intervals covered, summed over the sets. Classes are numbered in the order
//! of their least symbols.

use crate::collect::CollectVec;
use crate::id::{ClassId, Id, IdVec};
use crate::limits::{Limits, TooLarge};
use crate::order::Order;
use crate::symbol::{Domain, Symbol, SymbolSet};
use std::ops::Range;

/// A partition of a domain into classes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    pub domain: Domain,
    /// They are in order, and the last is the gap that follows the domain.
    intervals: Vec<Interval>,
    classes: IdVec<ClassId, SymbolSet>,
}

/// The symbols from `start` up to the start of the next interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Interval {
    start: Symbol,
    /// A gap in the domain has no class.
    class: Option<ClassId>,
}

/// Consecutive classes, as the label of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassRange {
    pub first: ClassId,
    pub last: ClassId,
}

impl ClassRange {
    pub(crate) fn one(class: ClassId) -> Self {
        Self {
            first: class,
            last: class,
        }
    }

    pub fn iter(self) -> impl Iterator<Item = ClassId> {
        (self.first.0..=self.last.0).map(ClassId)
    }
}

/// The symbols at which an interval starts, in order: the first of each range of the domain or of
/// `sets`, and the one after its last.
fn cuts(domain: Domain, sets: &[&SymbolSet]) -> Vec<u32> {
    let mut cuts = vec![0];
    let mut cut_at_ends = |set: &SymbolSet| {
        for (first, last) in set.ranges() {
            cuts.push(first.0);
            cuts.push(last.0 + 1);
        }
    };
    for set in sets {
        cut_at_ends(set);
    }
    cut_at_ends(&domain.symbols());
    cuts.order();
    cuts.dedup();
    cuts
}

/// The indices of the intervals that make up a range whose ends are among the `cuts`.
fn intervals_within(cuts: &[u32], (first, last): (Symbol, Symbol)) -> Range<usize> {
    let start = cuts.partition_point(|&cut| cut < first.0);
    // Most ranges are one interval, and need no second search.
    if cuts[start + 1] > last.0 {
        return start..start + 1;
    }
    start..cuts.partition_point(|&cut| cut <= last.0)
}

/// For each interval, a number that it shares with just those that are in the same `sets`.
fn refine(cuts: &[u32], sets: &[&SymbolSet]) -> Vec<usize> {
    let mut block_of = vec![0; cuts.len()];
    // For each block, the block to which intervals last moved from it.
    let mut moved_to = vec![0];
    for set in sets {
        // Blocks from here on were made for this set.
        let first_new = moved_to.len();
        for &range in set.ranges() {
            for interval in intervals_within(cuts, range) {
                let block = block_of[interval];
                if moved_to[block] < first_new {
                    moved_to[block] = moved_to.len();
                    moved_to.push(0);
                }
                block_of[interval] = moved_to[block];
            }
        }
    }
    block_of
}

impl Alphabet {
    /// The coarsest alphabet in which each of `sets` is a union of classes.
    pub fn new(domain: Domain, sets: &[&SymbolSet]) -> Self {
        Self::from_cuts(domain, sets, &cuts(domain, sets))
    }

    /// Like [`Alphabet::new`], but gives up if so many sets overlap that the work outgrows
    /// `limits`.
    pub fn within(domain: Domain, sets: &[&SymbolSet], limits: Limits) -> Result<Self, TooLarge> {
        let cuts = cuts(domain, sets);
        let mut budget = limits.budget(0, 0);
        for set in sets {
            for &range in set.ranges() {
                budget.spend(intervals_within(&cuts, range).len())?;
            }
        }
        Ok(Self::from_cuts(domain, sets, &cuts))
    }

    fn from_cuts(domain: Domain, sets: &[&SymbolSet], cuts: &[u32]) -> Self {
        let in_domain = domain.symbols();
        let block_of = refine(cuts, sets);
        let mut class_of_block: Vec<Option<ClassId>> = Vec::new();
        let mut members: Vec<Vec<(Symbol, Symbol)>> = Vec::new();
        let mut intervals = Vec::with_capacity(cuts.len());
        for index in 0..cuts.len() {
            let start = Symbol(cuts[index]);
            if !in_domain.contains(start) {
                intervals.push(Interval { start, class: None });
                continue;
            }
            let block = block_of[index];
            if block >= class_of_block.len() {
                class_of_block.resize(block + 1, None);
            }
            let class = *class_of_block[block].get_or_insert(ClassId::new(members.len()));
            if class.index() == members.len() {
                members.push(Vec::new());
            }
            members[class.index()].push((start, Symbol(cuts[index + 1] - 1)));
            intervals.push(Interval {
                start,
                class: Some(class),
            });
        }
        let mut classes = IdVec::new();
        for ranges in &mut members {
            classes.push(SymbolSet::normalize(std::mem::take(ranges)));
        }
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
        let mut sets = self.classes.iter().collect_vec();
        for set in &*other.classes {
            sets.push(set);
        }
        Self::new(domain, &sets)
    }

    /// The number of classes.
    pub fn len(&self) -> usize {
        self.classes.len()
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + Clone + use<> {
        self.classes.ids()
    }

    /// The id of a marker: a class past the last, which no input holds. A pass puts markers into
    /// words to record context, such as what precedes a match.
    pub fn marker(&self, index: usize) -> ClassId {
        ClassId::new(self.len() + index)
    }

    pub fn symbols(&self, class: ClassId) -> &SymbolSet {
        &self.classes[class]
    }

    /// The least symbol of `class`.
    pub fn least(&self, class: ClassId) -> Symbol {
        self.classes[class].ranges()[0].0
    }

    /// The class of `symbol`, unless it is outside the domain.
    pub fn class_of(&self, symbol: Symbol) -> Option<ClassId> {
        self.intervals[self.interval_of(symbol)].class
    }

    fn interval_of(&self, symbol: Symbol) -> usize {
        let next = self
            .intervals
            .partition_point(|interval| interval.start <= symbol);
        next - 1
    }

    /// The intervals in order, each with its class.
    pub fn intervals(&self) -> impl Iterator<Item = (Range<u32>, ClassId)> {
        self.intervals.windows(2).filter_map(|pair| {
            let symbols = pair[0].start.0..pair[1].start.0;
            Some((symbols, pair[0].class?))
        })
    }

    /// The classes that make up `set`, which must be one that the alphabet was built from.
    pub fn cover(&self, set: &SymbolSet) -> Vec<ClassRange> {
        let mut classes = Vec::new();
        for &(first, last) in set.ranges() {
            for interval in &self.intervals[self.interval_of(first)..=self.interval_of(last)] {
                if let Some(class) = interval.class {
                    classes.push(class);
                }
            }
        }
        classes.sort_unstable();
        let mut ranges: Vec<ClassRange> = Vec::new();
        for &class in &classes {
            match ranges.last_mut() {
                Some(range) if class.0 <= range.last.0 + 1 => range.last = class,
                _ => ranges.push(ClassRange::one(class)),
            }
        }
        ranges
    }
}
