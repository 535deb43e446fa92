//! Sorting that is cheap to compile.
//!
//! The standard sorts are compiled anew for each type and key that they are used with, and every
//! user of the macro builds those copies. Here one sort of indices serves all types, and the items
//! are then moved to match. Only the hottest passes use the standard sorts directly, on ids.

use crate::collect::CollectVec;
use std::cmp::Ordering;

/// Stable sorts of a slice.
pub trait Order<T> {
    /// The same as `sort_by_key`.
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    /// The same as `sort`.
    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Order<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let compare = |a: usize, b: usize| key(&self[a]).cmp(&key(&self[b]));
        let sources = sorted_positions(self.len(), &compare);
        permute(sources, &mut |a, b| self.swap(a, b));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        let sources = sorted_positions(self.len(), &|a, b| self[a].cmp(&self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }
}

/// For each position, that of the item which belongs there. `compare` knows the items by position.
fn sorted_positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = (0..count).collect_vec();
    sources.sort_by(|&a, &b| compare(a, b));
    sources
}

/// Brings the item at `sources[place]` to each `place`.
///
/// A permutation is a set of cycles. The first item of each is passed along it by swaps, each of
/// which puts one other item in its place.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..sources.len() {
        let mut place = first;
        while sources[place] != first {
            let source = sources[place];
            swap(place, source);
            sources[place] = place;
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn it_agrees_with_the_standard_sorts(items: Vec<(bool, u8)>) {
        let (mut ours, mut standard) = (items.clone(), items);
        ours.order_by(|item| item.0);
        standard.sort_by_key(|item| item.0);
        assert_eq!(ours, standard);
        ours.order();
        standard.sort_unstable();
        assert_eq!(ours, standard);
    }
}
