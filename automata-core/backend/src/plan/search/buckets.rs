//! A prefilter that keeps a few words apart, by the method known as Teddy.
//!
//! Testing each place by itself passes too much when there are several words: for `cat|dog` it
//! passes `dot` and `cog`. So the beginnings of the words are dealt into eight buckets, and all the
//! places of a candidate must fit the same bucket. A byte shuffle looks up the buckets that each
//! nibble of a byte fits, a bit for each.

use super::byte_graph::{ByteGraph, GOAL, ROOT};
use super::frequency::chance;
use crate::plan::byte_set::ByteSet;
use dfagen_theory::StateId;

const BUCKETS: usize = 8;
const FEWEST_PLACES: usize = 2;
const MAX_PLACES: usize = 4;
const MAX_BEGINNINGS: usize = 200;

pub(crate) struct Buckets {
    /// For each place, for its low and its high nibble, the buckets that each value fits.
    pub tables: Vec<[[u8; 16]; 2]>,
    /// The chance that a position is a candidate.
    pub(super) hit_rate: f64,
}

/// For each place, the values that its low and its high nibble may have, a bit for each.
#[derive(Clone, Copy, Default)]
struct Bucket {
    nibbles: [[u16; 2]; MAX_PLACES],
    hit_rate: f64,
}

impl Bucket {
    /// The bucket that also holds the word with these sets of bytes.
    fn with(mut self, word: &[ByteSet]) -> Self {
        self.hit_rate = 1.0;
        for (place, set) in word.iter().enumerate() {
            let [low, high] = &mut self.nibbles[place];
            for byte in set.iter() {
                *low |= 1 << (byte & 15);
                *high |= 1 << (byte >> 4);
            }
            // Neighboring bytes go together more often than chance has it.
            self.hit_rate *= (chance(bytes_with(*low, *high)) * 1.5).min(1.0);
        }
        self
    }
}

/// The bytes whose nibbles have these values.
fn bytes_with(low: u16, high: u16) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    for high_nibble in 0..16 {
        if high >> high_nibble & 1 == 1 {
            for low_nibble in 0..16 {
                if low >> low_nibble & 1 == 1 {
                    bytes.insert(high_nibble << 4 | low_nibble);
                }
            }
        }
    }
    bytes
}

impl Buckets {
    /// The buckets for the first bytes of a match.
    pub(super) fn new(graph: &ByteGraph) -> Option<Self> {
        let beginnings = beginnings(graph);
        let places = beginnings.first()?.0.len();
        if places < FEWEST_PLACES {
            return None;
        }
        // Each beginning goes where it adds the fewest candidates.
        let mut buckets = [Bucket::default(); BUCKETS];
        for (word, _) in &beginnings {
            let mut best = 0;
            let mut least_growth = f64::INFINITY;
            for (index, bucket) in buckets.iter().enumerate() {
                let growth = bucket.with(word).hit_rate - bucket.hit_rate;
                if growth < least_growth {
                    best = index;
                    least_growth = growth;
                }
            }
            buckets[best] = buckets[best].with(word);
        }

        let mut tables = vec![[[0; 16]; 2]; places];
        let mut hit_rate = 0.0;
        for bucket in &buckets {
            hit_rate += bucket.hit_rate;
            for (place, halves) in tables.iter_mut().enumerate() {
                for (half, table) in halves.iter_mut().enumerate() {
                    for (value, bits) in table.iter_mut().enumerate() {
                        let fits = bucket.nibbles[place][half] >> value & 1 == 1;
                        *bits = *bits << 1 | u8::from(fits);
                    }
                }
            }
        }
        Some(Self { tables, hit_rate })
    }
}

/// The paths from the root, all of one length and as long as they can be while they are few. Each
/// has its sets of bytes and its last node.
fn beginnings(graph: &ByteGraph) -> Vec<(Vec<ByteSet>, StateId)> {
    let mut paths = vec![(Vec::new(), ROOT)];
    for _ in 0..MAX_PLACES {
        let mut longer = Vec::new();
        for (sets, node) in &paths {
            if *node == GOAL || longer.len() + graph.edges[*node].len() > MAX_BEGINNINGS {
                return paths;
            }
            for &(set, to) in &graph.edges[*node] {
                let mut sets = sets.clone();
                sets.push(set);
                longer.push((sets, to));
            }
        }
        paths = longer;
    }
    paths
}
