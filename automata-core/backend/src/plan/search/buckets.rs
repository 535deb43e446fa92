//! Probes that keep a few words apart.
//!
//! With several words, each place allows so many bytes that testing the places one by one passes
//! too much. So the starts of the words are dealt into eight buckets, and a hit needs all its
//! places to fit the same bucket. A byte shuffle looks up the buckets for each half of a byte.

use super::frequency::chance;
use super::spelling::{ByteGraph, GOAL, ROOT};
use crate::plan::bytes::ByteSet;

const BUCKETS: usize = 8;
const MOST_PLACES: usize = 4;
const MOST_STARTS: usize = 200;

/// The low and the high halves that a byte may have, a bit for each.
#[derive(Clone, Copy, Default)]
struct Halves(u16, u16);

impl Halves {
    fn with(self, set: ByteSet) -> Self {
        set.iter().fold(self, |Self(low, high), byte| {
            Self(low | 1 << (byte & 15), high | 1 << (byte >> 4))
        })
    }

    fn bytes(self) -> ByteSet {
        let ones = |bits: u16| (0..16u8).filter(move |bit| bits >> bit & 1 == 1);
        ones(self.1)
            .flat_map(|high| ones(self.0).map(move |low| high << 4 | low))
            .collect()
    }
}

pub struct Buckets {
    /// For each place, for the low and the high half of its byte, the buckets that each value fits.
    pub tables: Vec<[[u8; 16]; 2]>,
    /// The chance of a hit.
    pub(super) hits: f64,
}

fn hits(bucket: &[Halves]) -> f64 {
    // Neighboring bytes go together more often than chance has it.
    bucket
        .iter()
        .map(|halves| (chance(halves.bytes()) * 1.5).min(1.0))
        .product()
}

impl Buckets {
    /// For the first bytes of a match.
    pub(super) fn new(graph: &ByteGraph) -> Option<Self> {
        let mut starts = vec![(Vec::new(), ROOT)];
        while starts.first()?.0.len() < MOST_PLACES && starts.iter().all(|start| start.1 != GOAL) {
            let longer = starts.iter().flat_map(|(sets, node): &(Vec<ByteSet>, _)| {
                graph.edges[*node]
                    .iter()
                    .map(move |&(set, to)| ([sets, &[set][..]].concat(), to))
            });
            let longer: Vec<_> = longer.take(MOST_STARTS + 1).collect();
            if longer.len() > MOST_STARTS {
                break;
            }
            starts = longer;
        }
        let places = Some(starts[0].0.len()).filter(|&places| places >= 2)?;
        let mut buckets = vec![(vec![Halves::default(); places], 0.0); BUCKETS];
        for (sets, _) in &starts {
            let grow = |(index, (bucket, before)): (usize, &(Vec<Halves>, f64))| {
                let grown: Vec<_> = bucket
                    .iter()
                    .zip(sets)
                    .map(|(halves, &set)| halves.with(set))
                    .collect();
                let after = hits(&grown);
                (after - before, index, (grown, after))
            };
            let (_, index, grown) = buckets
                .iter()
                .enumerate()
                .map(grow)
                .min_by(|a, b| a.0.total_cmp(&b.0))?;
            buckets[index] = grown;
        }
        let table = |place: usize, half: fn(Halves) -> u16| {
            let fits = |value: usize| {
                buckets.iter().fold(0, |bits, bucket| {
                    bits << 1 | u8::from(half(bucket.0[place]) >> value & 1 == 1)
                })
            };
            std::array::from_fn(fits)
        };
        let tables = (0..places)
            .map(|place| {
                [
                    table(place, |halves| halves.0),
                    table(place, |halves| halves.1),
                ]
            })
            .collect();
        Some(Self {
            tables,
            hits: buckets.iter().map(|bucket| bucket.1).sum(),
        })
    }
}
