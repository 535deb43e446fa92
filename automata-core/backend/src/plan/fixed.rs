//! Languages whose words all have the same length.
//!
//! Their DFA is made of layers. Between two neighboring layers of one state each, the byte is
//! independent of all others, so all such bytes are compared at once. What lies between wider
//! layers, such as the `0[1-9]|1[0-2]` of a date, takes a few table steps.

use super::bytes::ByteSet;
use super::machine::{Machine, WideEdges};
use dfagen_theory::StateId;
use std::ops::Range;

const MAX_LENGTH: usize = 256;
const MOST_RANGES: usize = 6;
/// Below this the shortest vector load does not fit.
const MIN_VECTOR_LENGTH: usize = 4;

pub struct Fixed {
    pub length: usize,
    /// For each block of 16 bytes, the bounds of its ranges, lane by lane.
    pub blocks: Vec<Vec<[[u8; 16]; 2]>>,
    /// The stretches that take table steps, each from one state to another.
    pub stretches: Vec<(StateId, Range<usize>, StateId)>,
    /// Whether wide characters make some words longer in bytes.
    pub has_wide: bool,
}

impl Fixed {
    pub fn new(machine: &Machine) -> Option<Self> {
        let mut layer = vec![StateId(0)];
        let mut sets = Vec::new();
        let mut stretches = Vec::new();
        let mut cut = (StateId(0), 0);
        let mut has_wide = false;
        while layer.iter().all(|&state| machine.tags[state].is_none()) {
            if sets.len() == MAX_LENGTH || layer.len() > MAX_LENGTH {
                return None;
            }
            let edges: Vec<_> = layer.iter().map(|&state| machine.edges(state)).collect();
            has_wide |= edges.iter().any(|edges| edges.wide != WideEdges::None);
            let set = edges
                .iter()
                .flat_map(|edges| &edges.bytes)
                .fold(ByteSet::EMPTY, |set, edge| set | edge.0);
            layer = layer
                .iter()
                .flat_map(|&state| &machine.transitions[state])
                .map(|next| next.to)
                .collect();
            layer.sort_unstable();
            layer.dedup();
            let is_simple = (1..=MOST_RANGES).contains(&set.ranges().len());
            let any = if machine.wide_classes > 0 {
                ByteSet::ASCII
            } else {
                ByteSet::ALL
            };
            sets.push(if is_simple { set } else { any });
            if let [state] = layer[..] {
                if sets.len() - cut.1 > 1 || !is_simple {
                    stretches.push((cut.0, cut.1..sets.len(), state));
                }
                cut = (state, sets.len());
            }
        }
        let length = sets.len();
        let ends_here = matches!(layer[..], [last] if machine.transitions[last].is_empty());
        let stepped: usize = stretches.iter().map(|stretch| stretch.1.len()).sum();
        if !ends_here || length < MIN_VECTOR_LENGTH || stepped * 2 > length {
            return None;
        }
        let blocks = (0..length.div_ceil(16))
            .map(|block| bounds(&sets, block))
            .collect();
        Some(Self {
            length,
            blocks,
            stretches,
            has_wide,
        })
    }
}

/// The lanes are those that the generated `block` function fills.
fn bounds(sets: &[ByteSet], block: usize) -> Vec<[[u8; 16]; 2]> {
    let length = sets.len();
    let position = |lane: usize| match length {
        16.. => (block * 16).min(length - 16) + lane,
        8.. => lane % 8 + lane / 8 * (length - 8),
        _ => lane % 4 + lane / 4 % 2 * (length - 4),
    };
    let lanes: [_; 16] = std::array::from_fn(|lane| sets[position(lane)].ranges());
    // A lane with fewer ranges repeats its last.
    let range = |index: usize| {
        let ranges = lanes
            .each_ref()
            .map(|ranges| &ranges[index.min(ranges.len() - 1)]);
        [
            ranges.map(|range| *range.start()),
            ranges.map(|range| *range.end()),
        ]
    };
    (0..lanes.iter().map(Vec::len).max().unwrap_or(0))
        .map(range)
        .collect()
}
