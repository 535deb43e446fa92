//! Sorting that is cheap to compile.
//!
//! Each type and key that the standard sorts are used with makes a copy of them, and every user of
//! the macro builds those copies. Here one sort of indices serves all. The hottest passes do use
//! the standard ones, on ids.

use std::cmp::Ordering;

pub trait Order<T> {
    /// A stable sort.
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Order<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        permute(
            self,
            sorted(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b]))),
        );
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        permute(self, sorted(self.len(), &|a, b| self[a].cmp(&self[b])));
    }
}

/// For each place, the index of the item that belongs there.
fn sorted(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<_> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    sources
}

fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for first in 0..items.len() {
        // The item that was first is passed along its cycle.
        let mut place = first;
        while sources[place] != first {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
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
