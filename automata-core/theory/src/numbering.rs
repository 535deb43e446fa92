//! Hash sets and hash maps that keep the order of insertion, and are cheap to compile.

use crate::hash_index::{HashIndex, SlotSearch};
use crate::id::{Id, IdVec};
use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash, RandomState};

/// Numbers distinct values in order of first appearance.
///
/// A construction that numbers its states this way has its work list for free: the values whose
/// ids are past those that it has dealt with.
#[derive(Clone, Debug)]
pub struct Numbering<I, T> {
    hasher: RandomState,
    index: HashIndex,
    pub values: IdVec<I, T>,
}

/// A set, for when the numbers do not matter.
pub type Set<T> = Numbering<usize, T>;

impl<I: Id, T: Eq + Hash> Default for Numbering<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: Id, T: Eq + Hash> Numbering<I, T> {
    pub fn new() -> Self {
        Self {
            hasher: RandomState::new(),
            index: HashIndex::default(),
            values: IdVec::new(),
        }
    }

    /// The number of `value`, which is the next free one if the value is new.
    pub fn id(&mut self, value: T) -> I {
        match self.search(&value) {
            Ok(known) => known,
            Err(hash) => {
                self.index.insert(hash, self.values.len());
                self.values.push(value)
            }
        }
    }

    /// Adds `value`, and tells whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        let count = self.values.len();
        self.id(value).index() == count
    }

    /// The number of `value`, if it has one.
    pub fn find<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Option<I>
    where
        T: Borrow<Q>,
    {
        self.search(value).ok()
    }

    pub fn contains<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.search(value).is_ok()
    }

    /// The number of `value`, or else its hash.
    fn search<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Result<I, u32>
    where
        T: Borrow<Q>,
    {
        let hash = self.hasher.hash_one(value) as u32;
        let mut probe = SlotSearch::new(hash);
        let values: &[T] = &self.values;
        while let Some(position) = self.index.next_candidate(&mut probe) {
            if *values[position].borrow() == *value {
                return Ok(I::new(position));
            }
        }
        Err(hash)
    }
}

/// `values` without repeats, in order of first appearance.
pub fn distinct<T: Eq + Hash>(values: Vec<T>) -> Vec<T> {
    let mut set = Set::new();
    for value in values {
        set.id(value);
    }
    set.values.into_vec()
}

/// A hash map. Maps with the same type of key share most of their code.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Set<K>,
    values: Vec<V>,
}

impl<K: Eq + Hash, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    pub fn new() -> Self {
        Self {
            keys: Set::new(),
            values: Vec::new(),
        }
    }

    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.find(key)?])
    }

    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.contains(key)
    }

    /// Sets the value of `key`, and gives back the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let position = self.keys.id(key);
        if position < self.values.len() {
            return Some(std::mem::replace(&mut self.values[position], value));
        }
        self.values.push(value);
        None
    }

    /// The value of `key`, which is set to `value` if it has none.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let position = self.keys.id(key);
        if position == self.values.len() {
            self.values.push(value);
        }
        &mut self.values[position]
    }

    /// The value of `key`, which is made from the key if it has none.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let position = self.keys.id(key);
        if position == self.values.len() {
            self.values.push(make(&self.keys.values[position]));
        }
        &mut self.values[position]
    }

    /// The keys, in order of first insertion.
    pub fn keys(&self) -> &[K] {
        &self.keys.values
    }

    /// The values, in the order of their keys.
    pub fn values(&self) -> &[V] {
        &self.values
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn a_map_agrees_with_the_standard_one(entries: Vec<(u8, u16)>) {
        let mut ours = Map::new();
        let mut standard = std::collections::HashMap::new();
        let mut in_order = Vec::new();
        for (key, value) in entries {
            assert_eq!(ours.get(&key), standard.get(&key));
            if !standard.contains_key(&key) {
                in_order.push(key);
            }
            assert_eq!(ours.insert(key, value), standard.insert(key, value));
        }
        assert_eq!(ours.keys(), in_order);
    }
}
