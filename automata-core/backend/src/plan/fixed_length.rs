//! Languages whose words all have the same length.
//!
//! Their DFA is made of layers: layer `n` holds the states that `n` symbols reach. Between two
//! neighboring layers of one state each, the byte is independent of all others, so all such bytes
//! are compared at once. What lies between wider layers, such as the `0[1-9]|1[0-2]` of a date, is
//! a *stretch*, and takes a few steps of the table.

use super::byte_dfa::{ByteDfa, WideEdges};
use super::byte_set::ByteSet;
use dfagen_theory::StateId;
use dfagen_theory::order::Order;
use std::ops::Range;

const MAX_LENGTH: usize = 256;
/// A place whose bytes make more ranges than this is left to the table.
const MAX_RANGES: usize = 6;
/// Below this the shortest vector load does not fit.
const MIN_LENGTH: usize = 4;

pub(crate) struct FixedLength {
    /// In symbols.
    pub length: usize,
    /// For each block of 16 bytes, the bounds that it may fit: each lane must fit one of them.
    pub blocks: Vec<Vec<LaneBounds>>,
    pub stretches: Vec<Stretch>,
    /// Whether wide characters make some words longer in bytes.
    pub has_wide: bool,
}

/// A range of bytes for each lane of a vector.
pub(crate) struct LaneBounds {
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// Places whose bytes must lead from one state to another.
pub(crate) struct Stretch {
    pub from: StateId,
    pub places: Range<usize>,
    pub to: StateId,
}

impl FixedLength {
    /// None if the words differ in length, or if vectors would check less than half of each.
    pub fn new(dfa: &ByteDfa) -> Option<Self> {
        let any_byte = if dfa.is_text() {
            ByteSet::ASCII
        } else {
            ByteSet::ALL
        };
        let mut layer = vec![StateId(0)];
        let mut sets = Vec::new();
        let mut stretches = Vec::new();
        let mut stepped = 0;
        let mut has_wide = false;
        // The last layer that had one state, and its place.
        let mut from = StateId(0);
        let mut from_place = 0;
        while layer.iter().all(|&state| dfa.tags[state].is_none()) {
            if sets.len() == MAX_LENGTH || layer.len() > MAX_LENGTH {
                return None;
            }
            let mut set = ByteSet::EMPTY;
            for &state in &layer {
                let edges = dfa.edges(state);
                has_wide |= edges.wide != WideEdges::None;
                set = set | edges.all_bytes();
            }
            let suits_vectors = (1..=MAX_RANGES).contains(&set.ranges().len());
            sets.push(if suits_vectors { set } else { any_byte });

            layer = next_layer(dfa, &layer);
            if let [to] = layer[..] {
                let places = from_place..sets.len();
                if places.len() > 1 || !suits_vectors {
                    stepped += places.len();
                    stretches.push(Stretch { from, places, to });
                }
                from = to;
                from_place = sets.len();
            }
        }

        let length = sets.len();
        let all_end_here = matches!(layer[..], [last] if dfa.transitions[last].is_empty());
        if !all_end_here || length < MIN_LENGTH || stepped * 2 > length {
            return None;
        }
        let mut blocks = Vec::new();
        for block in 0..length.div_ceil(16) {
            blocks.push(bounds(&sets, block));
        }
        Some(Self {
            length,
            blocks,
            stretches,
            has_wide,
        })
    }
}

fn next_layer(dfa: &ByteDfa, layer: &[StateId]) -> Vec<StateId> {
    let mut next_layer = Vec::new();
    for &state in layer {
        for next in &dfa.transitions[state] {
            next_layer.push(next.to);
        }
    }
    next_layer.order();
    next_layer.dedup();
    next_layer
}

/// The bounds for one block, given the bytes that each place allows.
fn bounds(sets: &[ByteSet], block: usize) -> Vec<LaneBounds> {
    let length = sets.len();
    let mut lanes = Vec::new();
    let mut most_ranges = 0;
    for lane in 0..16 {
        // This is the place that `runtime/block.rs` puts in the lane.
        let place = match length {
            16.. => (block * 16).min(length - 16) + lane,
            8.. => lane % 8 + lane / 8 * (length - 8),
            _ => lane % 4 + lane / 4 % 2 * (length - 4),
        };
        let ranges = sets[place].ranges();
        most_ranges = most_ranges.max(ranges.len());
        lanes.push(ranges);
    }

    let mut all = Vec::new();
    for index in 0..most_ranges {
        let mut bounds = LaneBounds {
            low: [0; 16],
            high: [0; 16],
        };
        for (lane, ranges) in lanes.iter().enumerate() {
            // A lane with fewer ranges repeats its last.
            let range = ranges[index.min(ranges.len() - 1)];
            bounds.low[lane] = range.first;
            bounds.high[lane] = range.last;
        }
        all.push(bounds);
    }
    all
}
