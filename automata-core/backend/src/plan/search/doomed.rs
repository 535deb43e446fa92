//! The bytes that a search need not try again after a failed scan.
//!
//! A set is *doomed* if, once a scan from one of its bytes has failed, so would a scan from each
//! later byte of the same run. For `[a-z]+!` the letters are: all scans from `abc?` stop at the `?`
//! in the same state. For `\b[a-z]{3}` they are too, since no word starts right after a letter.

use crate::plan::byte_dfa::WideEdges;
use crate::plan::byte_set::ByteSet;
use crate::plan::scan::ScanPlan;
use dfagen_theory::{Neighbor, StateId};

/// The larger of the two kinds of doomed set. `entries` are those of `scan` that exist.
pub(super) fn bytes(scan: &ScanPlan, entries: &[StateId]) -> ByteSet {
    let same_state = leading_to_one_loop(scan, entries);
    let no_start = starting_nothing_after_each_other(scan);
    if same_state.len() > no_start.len() {
        same_state
    } else {
        no_start
    }
}

/// The largest set of bytes that all lead from every entry to one state, and keep that as it is.
fn leading_to_one_loop(scan: &ScanPlan, entries: &[StateId]) -> ByteSet {
    let dfa = &scan.dfa;
    let mut largest = ByteSet::EMPTY;
    if entries.len() < scan.entries.len() {
        return largest;
    }
    for (_, to) in dfa.edges(entries[0]).bytes {
        let mut set = dfa.self_loop(to);
        for &entry in entries {
            set = set & dfa.edges(entry).bytes_to(to);
        }
        if set.len() >= largest.len() {
            largest = set;
        }
    }
    largest
}

/// A kind of neighbor.
struct NeighborBytes {
    bytes: ByteSet,
    /// The bytes that can start a match right after one of those.
    starts_after: ByteSet,
}

/// The largest set of bytes of which none starts a match right after another.
fn starting_nothing_after_each_other(scan: &ScanPlan) -> ByteSet {
    let starts_after = |before: Neighbor| {
        // Without look-around there is one entry for all neighbors.
        let Some(entry) = scan.entries[before as usize % scan.entries.len()] else {
            return ByteSet::EMPTY;
        };
        let edges = scan.dfa.edges(entry);
        match edges.wide {
            WideEdges::None => edges.all_bytes(),
            WideEdges::All(_) | WideEdges::Split(_) => edges.all_bytes() | ByteSet::NOT_ASCII,
        }
    };
    let mut kinds = Vec::new();
    let mut first_bytes = ByteSet::EMPTY;
    for &neighbor in &Neighbor::ALL {
        let starts_after = starts_after(neighbor);
        first_bytes = first_bytes | starts_after;
        let mut bytes = ByteSet::EMPTY;
        for byte in ByteSet::ASCII.iter() {
            if Neighbor::of(byte.into()) == neighbor {
                bytes.insert(byte);
            }
        }
        if !bytes.is_empty() {
            kinds.push(NeighborBytes {
                bytes,
                starts_after,
            });
        }
    }
    // A byte does not tell which kind its wide character is, so those count as one.
    kinds.push(NeighborBytes {
        bytes: ByteSet::NOT_ASCII,
        starts_after: starts_after(Neighbor::Other)
            | starts_after(Neighbor::WideWord)
            | starts_after(Neighbor::Invalid),
    });

    // Each union of kinds is tried. Only a byte that can start a match is ever skipped from.
    let worth = |set: ByteSet| ((set & first_bytes & ByteSet::ASCII).len(), set.len());
    let mut best = ByteSet::EMPTY;
    for chosen in 0..1 << kinds.len() {
        let mut bytes = ByteSet::EMPTY;
        let mut starts = ByteSet::EMPTY;
        for (index, kind) in kinds.iter().enumerate() {
            if chosen >> index & 1 == 1 {
                bytes = bytes | kind.bytes;
                starts = starts | kind.starts_after;
            }
        }
        let set = bytes & !starts;
        if !(set & first_bytes).is_empty() && worth(set) >= worth(best) {
            best = set;
        }
    }
    best
}
